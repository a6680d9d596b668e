#pragma once

#include <stdexcept>
#include <utility>

#include "base/text.hpp"

namespace geoloom {

/// Values of a setting that may get past a refusal, for the app to offer.
struct Suggestion {
  std::string key;
  std::vector<std::string> values;
};

/// The user's file or parameters cannot be used. The message names the thing, the value and the
/// limit, and says what to do next.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message, Suggestion offered = {})
      : std::runtime_error(message), suggestion(std::move(offered)) {}

  Suggestion suggestion;
};

class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("Cancelled.") {}
};

template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  throw InputError(concat(parts...));
}

/// Refuses input that lacks a choice which only the user can make.
template <class... Parts>
[[noreturn]] void ask(Suggestion suggestion, const Parts&... parts) {
  throw InputError(concat(parts...), std::move(suggestion));
}

/// Runs `work`, and puts a file's name, if it has one, before any refusal.
template <class Work>
auto withFileName(std::string_view name, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    if (name.empty()) throw;
    ask(error.suggestion, name, ": ", error.what());
  }
}

}  // namespace geoloom
