#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace geoloom {

/// A zip archive in memory.
class ZipArchive {
 public:
  /// Refuses a damaged archive. The bytes must outlive it.
  explicit ZipArchive(std::string_view bytes);
  ~ZipArchive();
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;

  /// A member's content, or nothing if there is none of that name. All members read together may
  /// not inflate beyond the limit for one file.
  std::optional<std::string> read(const std::string& name);

 private:
  std::string_view bytes_;
  uint64_t position_ = 0;
  double inflated_ = 0;
  void* zip_ = nullptr;
};

}  // namespace geoloom
