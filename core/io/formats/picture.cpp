#include "io/formats/picture.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <new>

#include <stb_image.h>
#include <stb_image_write.h>

#include "base/error.hpp"
#include "io/formats/binary.hpp"
#include "io/formats/pixels.hpp"
#include "model/colour_map.hpp"

// In stb.c.
extern "C" void limitPictureGrowth(size_t bytes);

namespace geoloom {
namespace {

/// How a camera was held, from a JPEG's EXIF block: 1 is upright.
int exifOrientation(std::string_view jpeg) {
  using namespace std::string_view_literals;
  constexpr uint64_t orientationTag = 0x0112;
  size_t segment = 2;
  while (segment + 10 < jpeg.size() && jpeg[segment] == '\xFF' &&
         jpeg.substr(segment + 4, 6) != "Exif\0\0"sv) {
    segment += 2 + unsignedAt(jpeg, segment + 2, 2, true);
  }
  if (segment + 10 >= jpeg.size() || jpeg[segment] != '\xFF') return 1;
  const std::string_view exif = jpeg.substr(segment + 10, 1 << 16);
  const bool big = exif.starts_with("MM");
  const size_t directory = std::min<uint64_t>(unsignedAt(exif, 4, 4, big), exif.size());
  for (size_t i = 0; i < unsignedAt(exif, directory, 2, big); ++i) {
    const size_t entry = directory + 2 + 12 * i;
    if (unsignedAt(exif, entry, 2, big) != orientationTag) continue;
    return std::clamp(static_cast<int>(unsignedAt(exif, entry + 8, 2, big)), 1, 8);
  }
  return 1;
}

/// stb fills a BMP that ends early with black, and says nothing.
bool isCutShort(std::string_view bmp, Int3 size) {
  const bool old = unsignedAt(bmp, 14, 4, false) == 12;
  const uint64_t rowBytes = (size.x * unsignedAt(bmp, old ? 24 : 28, 2, false) + 31) / 32 * 4;
  return unsignedAt(bmp, 10, 4, false) + rowBytes * size.y > bmp.size() + 3;
}

}  // namespace

std::string_view pictureFormat(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG")) return "PNG";
  if (bytes.starts_with("\xFF\xD8\xFF")) return "JPEG";
  if (bytes.starts_with("BM") && bytes.size() > 26 && bytes[17] == 0) return "BMP";
  return {};
}

FileContent readPicture(std::string_view bytes) {
  FileContent file{.format = std::string(pictureFormat(bytes)), .isPicture = true};
  const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
  const auto length = static_cast<int>(bytes.size());
  const auto damaged = [&] {
    const char* reason = stbi_failure_reason();
    refuse("The ", file.format, " picture cannot be decoded (",
           inQuotes(reason != nullptr ? reason : "no reason given"),
           "). It may be damaged or cut short: save it again.");
  };
  int width = 0;
  int height = 0;
  int channels = 0;
  if (stbi_info_from_memory(data, length, &width, &height, &channels) == 0) damaged();
  const Int3 size = checkedSize(width, std::abs(1.0 * height), 1);

  if (file.format == "BMP" && isCutShort(bytes, size))
    refuse("The BMP picture is cut short. Save it again.");
  limitPictureGrowth(2 * bytes.size() + 20 * cellCount(size) + (1 << 20));
  const int orientation = file.format == "JPEG" ? exifOrientation(bytes) : 1;
  const auto decode = [&](auto load) {
    const auto* samples = load(data, length, &width, &height, &channels, 0);
    const std::unique_ptr<const void, void (*)(const void*)> owner(
        samples, [](const void* block) { stbi_image_free(const_cast<void*>(block)); });
    if (samples == nullptr || width != size.x || height != size.y) damaged();
    takePixels(std::span(samples, cellCount(size) * channels), size, channels, orientation, file);
  };
  if (stbi_is_16_bit_from_memory(data, length) != 0) {
    decode(stbi_load_16_from_memory);
  } else {
    decode(stbi_load_from_memory);
  }
  return file;
}

std::string writePng(const GridView& grid) {
  const Int3 size = grid.geometry.size;
  const auto tiles = static_cast<int>(grid.layers.size()) * size.z;
  const auto across = static_cast<int>(std::ceil(std::sqrt(tiles)));
  const int down = (tiles + across - 1) / across;
  const Int3 sheet = checkedSize(across * (size.x + 1.0) - 1, down * (size.y + 1.0) - 1, 1);
  const ColourScale scale = scaleFor(grid);
  std::vector<uint32_t> pixels(cellCount(sheet));
  Box::of({size.x, size.y, tiles}).forEach([&](Int3 cell) {
    const Int3 at{cell.z % across * (size.x + 1) + cell.x,
                  cell.z / across * (size.y + 1) + size.y - 1 - cell.y, 0};
    pixels[flatIndex(sheet, at)] = scale.pixel(
        grid.layers[cell.z / size.z][flatIndex(size, {cell.x, cell.y, cell.z % size.z})]);
  });
  return encodePng(sheet.x, sheet.y, pixels);
}

std::string encodePng(int width, int height, std::span<const uint32_t> pixels) {
  std::string bytes;
  const auto collect = [](void* target, void* data, int length) {
    static_cast<std::string*>(target)->append(static_cast<const char*>(data), length);
  };
  if (stbi_write_png_to_func(collect, &bytes, width, height, 4, pixels.data(), 4 * width) == 0) {
    throw std::bad_alloc();
  }
  return bytes;
}

}  // namespace geoloom
