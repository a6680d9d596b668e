#pragma once

#include <stdexcept>

#include "base/text.hpp"

namespace geoloom {

/// The user's file or parameters cannot be used. The message names the thing, the value and the
/// limit, and says what to do next.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("Cancelled.") {}
};

template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  throw InputError(concat(parts...));
}

/// Runs `work`, and puts a file's name, if it has one, before any refusal.
template <class Work>
auto withFileName(std::string_view name, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    if (name.empty()) throw;
    refuse(name, ": ", error.what());
  }
}

}  // namespace geoloom
