#include "io/formats/pixels.hpp"

#include <cmath>
#include <utility>

namespace geoloom {
namespace {

double luma(double red, double green, double blue) {
  return (299 * red + 587 * green + 114 * blue) / 1000;
}

}  // namespace

double brightness(uint32_t colour) {
  return luma(colour >> 16, colour >> 8 & 0xFF, colour & 0xFF);
}

Int3 uprightSize(Int3 stored, int orientation) {
  return orientation >= 5 ? Int3{stored.y, stored.x, stored.z} : stored;
}

Int3 uprightCell(Int3 pixel, Int3 stored, int orientation) {
  const Int3 size = uprightSize(stored, orientation);
  if (orientation >= 5) std::swap(pixel.x, pixel.y);
  // Numbers 1 to 4, and again 5 to 8, start at the top left and go round clockwise.
  const int corner = (orientation - 1) % 4;
  return {corner == 1 || corner == 2 ? size.x - 1 - pixel.x : pixel.x,
          corner >= 2 ? pixel.y : size.y - 1 - pixel.y, pixel.z};
}

template <class Sample>
void takePixels(std::span<const Sample> samples, Int3 size, int channels, int orientation,
                FileContent& file) {
  constexpr int spareBits = 8 * (sizeof(Sample) - 1);
  const Int3 upright = uprightSize(size, orientation);
  const int step = channels >= 3 ? 1 : 0;
  std::vector<double> values(cellCount(size));
  std::vector<uint32_t> colours(step * values.size());
  bool grey = true;
  const Sample* pixel = samples.data();
  Box::of(size).forEach([&](Int3 at) {
    const int index = flatIndex(upright, uprightCell(at, size, orientation));
    const uint32_t red = pixel[0];
    const uint32_t green = pixel[step];
    const uint32_t blue = pixel[2 * step];
    const bool visible = channels % 2 == 1 || pixel[channels - 1] >> spareBits >= 128;
    values[index] = visible ? luma(red, green, blue) : NAN;
    if (step > 0)
      colours[index] = (red >> spareBits) << 16 | (green >> spareBits) << 8 | blue >> spareBits;
    grey = grey && (!visible || (red == green && red == blue));
    pixel += channels;
  });
  file.geometry = Geometry{upright};
  file.columns = {{"", std::move(values)}};
  if (!grey) file.colours = std::move(colours);
}

template void takePixels(std::span<const uint8_t>, Int3, int, int, FileContent&);
template void takePixels(std::span<const uint16_t>, Int3, int, int, FileContent&);

}  // namespace geoloom
