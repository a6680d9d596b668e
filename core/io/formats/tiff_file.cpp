#include "io/formats/tiff_file.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <new>

#include "base/error.hpp"
#include "base/limits.hpp"

namespace geoloom {

TiffFile::TiffFile(std::string_view bytes) : content_(bytes) {
  open("rm");
}

TiffFile::TiffFile() {
  open("wl");
}

void TiffFile::open(const char* mode) {
  static constexpr auto self = [](void* handle) -> TiffFile& {
    return *static_cast<TiffFile*>(handle);
  };
  const auto read = [](thandle_t handle, void* target, tmsize_t size) {
    TiffFile& file = self(handle);
    if (file.position_ >= file.content_.size() || size <= 0) return tmsize_t{0};
    const size_t count =
        file.content_.copy(static_cast<char*>(target), size, static_cast<size_t>(file.position_));
    file.position_ += count;
    return static_cast<tmsize_t>(count);
  };
  const auto write = [](thandle_t handle, void* source, tmsize_t size) {
    TiffFile& file = self(handle);
    const auto start = static_cast<size_t>(file.position_);
    try {
      file.written_.resize(std::max<size_t>(file.written_.size(), start + size));
    } catch (const std::bad_alloc&) {
      return tmsize_t{-1};  // An exception must not pass through C.
    }
    std::copy_n(static_cast<const char*>(source), size, &file.written_[start]);
    file.content_ = file.written_;
    file.position_ += size;
    return size;
  };
  const auto seek = [](thandle_t handle, toff_t offset, int from) -> toff_t {
    TiffFile& file = self(handle);
    return file.position_ = offset + (from == SEEK_SET   ? 0
                                      : from == SEEK_CUR ? file.position_
                                                         : file.content_.size());
  };
  const auto complain = [](TIFF*, void* handle, const char*, const char* format,
                           va_list arguments) {
    std::array<char, 160> text{};
    std::vsnprintf(text.data(), text.size(), format, arguments);
    self(handle).complaint_ = text.data();
    return 1;
  };
  const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                             TIFFOpenOptionsFree);
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), complain, this);
  TIFFOpenOptionsSetWarningHandlerExtR(
      options.get(), [](TIFF*, void*, const char*, const char*, va_list) { return 1; }, nullptr);
  TIFFOpenOptionsSetMaxCumulatedMemAlloc(options.get(), limits::fileBytes);
  tiff_.reset(TIFFClientOpenExt(
      "TIFF", mode, this, read, write, seek, [](thandle_t) { return 0; },
      [](thandle_t handle) -> toff_t { return self(handle).content_.size(); }, nullptr, nullptr,
      options.get()));
  check(tiff_ != nullptr);
}

void TiffFile::check(bool ok) const {
  if (!ok)
    refuse("The TIFF file is damaged or cut short",
           complaint_.empty() ? "" : ": " + inQuotes(complaint_), ".");
}

std::string TiffFile::finish() {
  tiff_.reset();
  return std::move(written_);
}

}  // namespace geoloom
