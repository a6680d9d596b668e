#pragma once

#include <map>
#include <memory>
#include <string>

#include "catalog/fingerprint.hpp"

namespace geoloom {

/// Keeps the latest piece of prepared work in each named slot.
class Cache {
 public:
  /// A slot must always be used with the same type.
  template <class T, class Make>
  std::shared_ptr<const T> get(const std::string& slot, Fingerprint key, Make make) {
    Entry& entry = entries_[slot];
    if (entry.work == nullptr || entry.key != key) {
      entry = {key, nullptr};  // The old work goes first, so that both are never held at once.
      entry.work = std::make_shared<const T>(make());
    }
    return std::static_pointer_cast<const T>(entry.work);
  }

 private:
  struct Entry {
    Fingerprint key;
    std::shared_ptr<const void> work;
  };

  std::map<std::string, Entry> entries_;
};

}  // namespace geoloom
