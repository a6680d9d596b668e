#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/read_options.hpp"

namespace geoloom {

/// A file's bytes as UTF-8, whether they were that, UTF-16, UTF-32 or a Windows code page.
class DecodedText {
 public:
  /// Refers to `bytes` where it can, so they must outlive it.
  explicit DecodedText(std::string_view bytes, CodePage page = CodePage::automatic);

  std::string_view text() const { return converted_ ? *converted_ : original_; }
  bool usedCodePage() const { return usedCodePage_; }

  /// False if the content has control characters that no text file would.
  bool isText() const;

 private:
  std::string_view original_;
  std::optional<std::string> converted_;
  bool usedCodePage_ = false;
};

}  // namespace geoloom
