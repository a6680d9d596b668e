#include <array>
#include <cstring>
#include <vector>

#include "base/error.hpp"
#include "io/formats/tiff.hpp"
#include "io/formats/tiff_file.hpp"

namespace geoloom {
namespace {

void setPlacement(TIFF* tiff, const Geometry& geometry) {
  const auto list = [](uint32_t id, TIFFDataType type) {
    return TIFFFieldInfo{id,
                         TIFF_VARIABLE,
                         TIFF_VARIABLE,
                         type,
                         FIELD_CUSTOM,
                         1,
                         type != TIFF_ASCII,
                         const_cast<char*>("GeoTIFF")};
  };
  const std::array fields{list(geotag::pixelScale, TIFF_DOUBLE),
                          list(geotag::tiePoints, TIFF_DOUBLE), list(geotag::keys, TIFF_SHORT),
                          list(geotag::noData, TIFF_ASCII)};
  TIFFMergeFieldInfo(tiff, fields.data(), fields.size());

  const Point cell = geometry.cell;
  const Point corner =
      geometry.centre({0, geometry.size.y - 1, 0}) + Point{-cell.x / 2, cell.y / 2, 0};
  const std::array scale{cell.x, cell.y, geometry.isVolume() ? cell.z : 0};
  const std::array<double, 6> tie{0, 0, 0, corner.x, corner.y, corner.z};
  const std::array<uint16_t, 8> keys{1, 1, 0, 1, geotag::rasterTypeKey, 0, 1, 1};
  TIFFSetField(tiff, geotag::pixelScale, 3, scale.data());
  TIFFSetField(tiff, geotag::tiePoints, 6, tie.data());
  TIFFSetField(tiff, geotag::keys, 8, keys.data());
  TIFFSetField(tiff, geotag::noData, "nan");
}

void setLayout(TIFF* tiff, Int3 size, int bands, int bits) {
  const std::pair<uint32_t, int> tags[] = {
      {TIFFTAG_IMAGEWIDTH, size.x},
      {TIFFTAG_IMAGELENGTH, size.y},
      {TIFFTAG_SAMPLESPERPIXEL, bands},
      {TIFFTAG_BITSPERSAMPLE, bits},
      {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP},
      {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK},
      {TIFFTAG_PLANARCONFIG, bands > 1 ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG},
      {TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE},
      {TIFFTAG_ROWSPERSTRIP, 64}};
  for (const auto& [id, value] : tags) TIFFSetField(tiff, id, value);
  const std::vector<uint16_t> extras(bands - 1, EXTRASAMPLE_UNSPECIFIED);
  if (bands > 1) TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, bands - 1, extras.data());
}

}  // namespace

std::string writeGeoTiff(const GridView& grid) {
  if (grid.layers.size() > UINT16_MAX) {
    refuse("A TIFF file holds up to ", UINT16_MAX, " bands, but there are ", grid.layers.size(),
           ". Write .npy.");
  }
  const Int3 size = grid.geometry.size;
  const auto bands = static_cast<int>(grid.layers.size());
  const int bytes = grid.layers.front().isSingle() ? 4 : 8;
  std::vector<char> row(size.x * bytes);
  TiffFile file;
  for (int z = 0; z < size.z; ++z) {
    setLayout(file.get(), size, bands, 8 * bytes);
    if (z == 0) setPlacement(file.get(), grid.geometry);
    for (int line = 0; line < bands * size.y; ++line) {
      const int start = flatIndex(size, {0, size.y - 1 - line % size.y, z});
      std::visit([&](auto values) { std::memcpy(row.data(), &values[start], row.size()); },
                 grid.layers[line / size.y].values);
      file.check(TIFFWriteScanline(file.get(), row.data(), line % size.y, line / size.y) == 1);
    }
    file.check(TIFFWriteDirectory(file.get()) == 1);
  }
  return file.finish();
}

}  // namespace geoloom
