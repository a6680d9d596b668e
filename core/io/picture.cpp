#include "io/picture.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <new>

#include <stb_image.h>
#include <stb_image_write.h>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/rows.hpp"
#include "model/colour_map.hpp"

namespace geoloom {
namespace {

/// Rec. 601 luma, in the samples' own scale.
double brightness(double red, double green, double blue) {
  return (299 * red + 587 * green + 114 * blue) / 1000;
}

double brightness(uint32_t colour) {
  return brightness(colour >> 16, colour >> 8 & 0xFF, colour & 0xFF);
}

template <class Sample>
class Pixels {
 public:
  Pixels(const Sample* samples, size_t count, int channels)
      : samples_(samples), count_(count), channels_(channels) {}

  void convert(Dataset& dataset) const {
    std::vector<double>& values = dataset.columns.emplace_back().values;
    values.resize(count_);
    const std::vector<uint32_t> palette = isGrey() ? std::vector<uint32_t>{} : fewColours();
    for (size_t i = 0; i < count_; ++i) {
      if (!isVisible(i)) {
        values[i] = NAN;
      } else if (palette.empty()) {
        values[i] = brightness(channel(i, 0), channel(i, 1), channel(i, 2));
      } else {
        values[i] = static_cast<double>(std::find(palette.begin(), palette.end(), colour(i)) -
                                        palette.begin());
      }
    }
    for (const uint32_t each : palette) {
      const size_t index = dataset.classes.size();
      dataset.classes.push_back({static_cast<float>(index), concat("Class ", index), each});
    }
    if (palette.empty() && !isGrey()) {
      dataset.notes.push_back(
          concat("The picture has more than ", limits::classes,
                 " colours, so its brightness was taken as a continuous value."));
    }
  }

 private:
  static constexpr int spareBits = 8 * (sizeof(Sample) - 1);

  Sample channel(size_t i, int c) const {
    return samples_[i * channels_ + (channels_ < 3 ? 0 : c)];
  }

  bool isVisible(size_t i) const {
    return channels_ % 2 == 1 || samples_[(i + 1) * channels_ - 1] >> spareBits >= 128;
  }

  uint32_t colour(size_t i) const {
    return (channel(i, 0) >> spareBits) << 16 | (channel(i, 1) >> spareBits) << 8 |
           channel(i, 2) >> spareBits;
  }

  bool isGrey() const {
    for (size_t i = 0; i < count_ && channels_ >= 3; ++i) {
      if (isVisible(i) && (channel(i, 0) != channel(i, 1) || channel(i, 0) != channel(i, 2))) {
        return false;
      }
    }
    return true;
  }

  /// The colours from dark to light, or none if they are too many to be classes.
  std::vector<uint32_t> fewColours() const {
    std::vector<uint32_t> colours;
    for (size_t i = 0; i < count_; ++i) {
      if (!isVisible(i) || std::count(colours.begin(), colours.end(), colour(i)) > 0) continue;
      if (colours.size() == limits::classes) return {};
      colours.push_back(colour(i));
    }
    std::sort(colours.begin(), colours.end(), [](uint32_t a, uint32_t b) {
      return std::pair(brightness(a), a) < std::pair(brightness(b), b);
    });
    return colours;
  }

  const Sample* samples_;
  size_t count_;
  int channels_;
};

ColourScale scaleFor(const GridView& grid) {
  ColourScale scale{grid.classes, HUGE_VAL, -HUGE_VAL};
  for (const Layer& layer : grid.layers) {
    for (size_t i = 0; i < grid.geometry.cells(); ++i) {
      scale.low = std::fmin(scale.low, layer[i]);
      scale.high = std::fmax(scale.high, layer[i]);
    }
  }
  return scale;
}

}  // namespace

std::string_view pictureFormat(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG")) return "PNG";
  if (bytes.starts_with("\xFF\xD8\xFF")) return "JPEG";
  if (bytes.starts_with("BM") && bytes.size() > 26 && bytes[17] == 0) return "BMP";
  return {};
}

Dataset readPicture(std::string_view bytes) {
  Dataset dataset{std::string(pictureFormat(bytes))};
  const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
  const auto length = static_cast<int>(bytes.size());
  const auto damaged = [&] {
    refuse("The ", dataset.format, " picture cannot be decoded (", stbi_failure_reason(),
           "). It may be damaged or cut short: save it again.");
  };
  int width = 0;
  int height = 0;
  int channels = 0;
  if (stbi_info_from_memory(data, length, &width, &height, &channels) == 0) damaged();
  const Int3 size = checkedSize(width, std::abs(1.0 * height), 1);

  const auto decode = [&](auto load) {
    const auto samples = load(data, length, &width, &height, &channels, 0);
    const std::unique_ptr<void, void (*)(void*)> owner(samples, stbi_image_free);
    if (samples == nullptr || width != size.x || height != size.y) damaged();
    Pixels(samples, cellCount(size), channels).convert(dataset);
  };
  if (stbi_is_16_bit_from_memory(data, length) != 0) {
    decode(stbi_load_16_from_memory);
  } else {
    decode(stbi_load_from_memory);
  }
  flipNorthToSouth(size, dataset.columns[0].values);
  dataset.geometry = Geometry{size};
  return dataset;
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
