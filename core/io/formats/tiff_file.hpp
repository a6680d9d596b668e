#pragma once

// libtiff on bytes in memory, for tiff_read.cpp and tiff_write.cpp.

#include <memory>
#include <string>
#include <string_view>

#include <tiffio.h>

namespace geoloom {

/// GeoTIFF's and GDAL's tags, which libtiff does not know by name.
namespace geotag {
constexpr uint32_t pixelScale = 33550;
constexpr uint32_t tiePoints = 33922;
constexpr uint32_t transformation = 34264;
constexpr uint32_t keys = 34735;
constexpr uint32_t noData = 42113;

/// The key that says whether a tie point is a pixel's corner (1) or its centre (2).
constexpr uint16_t rasterTypeKey = 1025;
}  // namespace geotag

class TiffFile {
 public:
  /// For reading. Refuses bytes that libtiff cannot open.
  explicit TiffFile(std::string_view bytes);

  /// For writing.
  TiffFile();

  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;
  ~TiffFile() = default;

  TIFF* get() const { return tiff_.get(); }

  /// Refuses the file with libtiff's last complaint, unless `ok`.
  void check(bool ok) const;

  /// Closes a written file and gives its bytes.
  std::string finish();

 private:
  void open(const char* mode);

  std::string written_;
  std::string_view content_;
  uint64_t position_ = 0;
  std::string complaint_;
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

}  // namespace geoloom
