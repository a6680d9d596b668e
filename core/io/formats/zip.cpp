#include "io/formats/zip.hpp"

#include <minizip/unzip.h>

#include "base/error.hpp"
#include "base/limits.hpp"

namespace geoloom {
namespace {

/// Deflate cannot compress by more than this.
constexpr double highestRatio = 1032;

[[noreturn]] void refuseDamaged() {
  refuse("The workbook or archive is damaged, cut short or locked. Save it again.");
}

}  // namespace

ZipArchive::ZipArchive(std::string_view bytes) : bytes_(bytes) {
  static constexpr auto self = [](voidpf handle) -> ZipArchive& {
    return *static_cast<ZipArchive*>(handle);
  };
  zlib_filefunc64_def access{};
  access.opaque = this;
  access.zopen64_file = [](voidpf archive, const void*, int) { return archive; };
  access.zread_file = [](voidpf handle, voidpf, void* target, uLong size) -> uLong {
    ZipArchive& archive = self(handle);
    if (archive.position_ >= archive.bytes_.size()) return 0;
    const size_t count = archive.bytes_.copy(static_cast<char*>(target), size,
                                             static_cast<size_t>(archive.position_));
    archive.position_ += count;
    return count;
  };
  access.ztell64_file = [](voidpf handle, voidpf) -> ZPOS64_T { return self(handle).position_; };
  access.zseek64_file = [](voidpf handle, voidpf, ZPOS64_T offset, int from) -> long {
    ZipArchive& archive = self(handle);
    archive.position_ = offset + (from == ZLIB_FILEFUNC_SEEK_SET   ? 0
                                  : from == ZLIB_FILEFUNC_SEEK_CUR ? archive.position_
                                                                   : archive.bytes_.size());
    return 0;
  };
  access.zclose_file = access.zerror_file = [](voidpf, voidpf) { return 0; };
  zip_ = unzOpen2_64("", &access);
  if (zip_ == nullptr) refuseDamaged();
}

ZipArchive::~ZipArchive() {
  unzClose(zip_);
}

std::optional<std::string> ZipArchive::read(const std::string& name) {
  constexpr int anyCase = 2;
  if (unzLocateFile(zip_, name.c_str(), anyCase) != UNZ_OK) return std::nullopt;
  unz_file_info64 info{};
  if (unzGetCurrentFileInfo64(zip_, &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK)
    refuseDamaged();
  const auto size = static_cast<double>(info.uncompressed_size);
  inflated_ += size;
  if (inflated_ > limits::fileBytes) {
    refuse("The workbook inflates to ", rounded(inflated_ / 0x1p20, 3), " MB, and the limit is ",
           limits::fileBytes >> 20, " MB. Save the sheet as CSV.");
  }
  if (size > highestRatio * static_cast<double>(bytes_.size()) ||
      unzOpenCurrentFile(zip_) != UNZ_OK)
    refuseDamaged();
  // No more is inflated than was declared, whatever the data hold.
  std::string content(static_cast<size_t>(size), '\0');
  const int got = unzReadCurrentFile(zip_, content.data(), content.size());
  if (unzCloseCurrentFile(zip_) != UNZ_OK || got != size) refuseDamaged();
  return content;
}

}  // namespace geoloom
