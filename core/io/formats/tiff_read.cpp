#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/cells.hpp"
#include "io/formats/binary.hpp"
#include "io/formats/pixels.hpp"
#include "io/formats/tiff.hpp"
#include "io/formats/tiff_file.hpp"
#include "io/layers.hpp"
#include "io/text/numbers.hpp"

namespace geoloom {
namespace {

template <class T>
T tag(TIFF* tiff, uint32_t id, T otherwise = 0) {
  TIFFGetFieldDefaulted(tiff, id, &otherwise);
  return otherwise;
}

/// The values of a tag that libtiff does not know, if they are of this type.
template <class T>
std::span<const T> listTag(TIFF* tiff, uint32_t id, TIFFDataType type) {
  const TIFFField* field = TIFFFindField(tiff, id, TIFF_ANY);
  uint32_t count = 0;
  const T* values = nullptr;
  const bool found =
      field != nullptr && TIFFFieldDataType(field) == type && TIFFFieldPassCount(field) != 0 &&
      TIFFFieldReadCount(field) == TIFF_VARIABLE2 && TIFFGetField(tiff, id, &count, &values) != 0;
  return found && values != nullptr ? std::span(values, count) : std::span<const T>();
}

struct Page {
  uint32_t width;
  uint32_t height;
  uint16_t samples;
  uint16_t bits;
  uint16_t format;
  uint16_t photometric;
  uint16_t orientation;

  explicit Page(TIFF* tiff)
      : width(tag<uint32_t>(tiff, TIFFTAG_IMAGEWIDTH)),
        height(tag<uint32_t>(tiff, TIFFTAG_IMAGELENGTH)),
        samples(tag<uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL)),
        bits(tag<uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE)),
        format(tag<uint16_t>(tiff, TIFFTAG_SAMPLEFORMAT)),
        photometric(tag<uint16_t>(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK)),
        orientation(std::clamp<uint16_t>(tag<uint16_t>(tiff, TIFFTAG_ORIENTATION), 1, 8)) {}

  bool operator==(const Page&) const = default;

  bool isColour() const {
    return samples >= 3 && bits <= 16 && format == SAMPLEFORMAT_UINT &&
           photometric >= PHOTOMETRIC_RGB;
  }

  SampleType type() const {
    using Kind = SampleType::Kind;
    return {format == SAMPLEFORMAT_IEEEFP ? Kind::real
            : format == SAMPLEFORMAT_INT  ? Kind::signedInteger
                                          : Kind::unsignedInteger,
            bits / 8U};
  }
};

/// Calls `visit` on each page that is no thumbnail, overview or mask.
template <class Visit>
void forEachPage(const TiffFile& file, Visit visit) {
  file.check(TIFFSetDirectory(file.get(), 0) != 0);
  for (bool first = true;; first = false) {
    if (first || (tag<uint32_t>(file.get(), TIFFTAG_SUBFILETYPE) &
                  (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) == 0)
      visit();
    if (TIFFLastDirectory(file.get()) != 0) return;
    file.check(TIFFReadDirectory(file.get()) != 0);
  }
}

void checkReadable(TIFF* tiff, const Page& page) {
  const auto compression = tag<uint16_t>(tiff, TIFFTAG_COMPRESSION);
  if (TIFFIsCODECConfigured(compression) == 0) {
    const TIFFCodec* codec = TIFFFindCODEC(compression);
    refuse("The TIFF file is compressed with ",
           codec != nullptr ? codec->name : "an unknown scheme",
           ", which Geoloom does not read. Save it with Deflate, LZW or no compression.");
  }
  const bool packed = page.bits == 1 || page.bits == 2 || page.bits == 4;
  if (page.format > SAMPLEFORMAT_VOID ||
      !(packed || (page.bits % 8 == 0 && page.type().isSupported()))) {
    refuse("The TIFF file has ", page.bits, "-bit",
           page.format > SAMPLEFORMAT_VOID ? " complex" : "",
           " samples, which Geoloom does not read. Save it with 8, 16, 32 or 64 bits.");
  }
}

/// Decodes the current page's strips or tiles, and calls put(pixel, sample, value).
template <class Put>
void decodePage(const TiffFile& file, const Page& page, Put put) {
  TIFF* tiff = file.get();
  const bool tiled = TIFFIsTiled(tiff) != 0;
  const bool planar = tag<uint16_t>(tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
  const uint32_t width = tiled ? tag<uint32_t>(tiff, TIFFTAG_TILEWIDTH) : page.width;
  const uint32_t height = tiled ? tag<uint32_t>(tiff, TIFFTAG_TILELENGTH)
                                : std::min(tag<uint32_t>(tiff, TIFFTAG_ROWSPERSTRIP), page.height);
  const int perPixel = planar ? 1 : page.samples;
  // A tile may overhang the image, but not by so much that decoding it is the larger job.
  file.check(width > 0 && height > 0 && width <= std::max(page.width + 256, 1024U) &&
             height <= std::max(page.height + 256, 1024U));
  checkValueCount(1.0 * width * height * perPixel);
  const size_t rowBytes = (size_t{width} * perPixel * page.bits + 7) / 8;
  std::string block(rowBytes * height, '\0');
  const SampleType type = page.type();
  const Int3 blocks{static_cast<int>((page.width - 1) / width + 1),
                    static_cast<int>((page.height - 1) / height + 1), planar ? page.samples : 1};
  Box::of(blocks).forEach([&](Int3 at) {
    const Int3 used{perPixel, static_cast<int>(std::min(width, page.width - at.x * width)),
                    static_cast<int>(std::min(height, page.height - at.y * height))};
    const tmsize_t got = (tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(
        tiff, flatIndex(blocks, at), block.data(), std::ssize(block));
    file.check(got >= static_cast<tmsize_t>(rowBytes * used.z));
    Box::of(used).forEach([&](Int3 item) {
      const size_t bit = (static_cast<size_t>(item.y) * perPixel + item.x) * page.bits;
      const char* data = &block[item.z * rowBytes + bit / 8];
      const double value =
          page.bits >= 8
              ? type.read(data)
              : static_cast<uint8_t>(*data) >> (8 - page.bits - bit % 8) & ((1 << page.bits) - 1);
      put(Int3{static_cast<int>(at.x * width) + item.y, static_cast<int>(at.y * height) + item.z,
               0},
          at.z + item.x, value);
    });
  });
}

void readSamples(const TiffFile& file, const Page& page, Int3 stored, FileContent& content) {
  const Int3 size = uprightSize(stored, page.orientation);
  for (int s = 0; s < page.samples; ++s) {
    content.columns.push_back(
        {page.samples > 1 ? concat("band ", s + 1) : "", std::vector<double>(cellCount(size))});
  }
  int z = 0;
  forEachPage(file, [&] {
    decodePage(file, page, [&](Int3 pixel, int sample, double value) {
      content.columns[sample]
          .values[flatIndex(size, uprightCell({pixel.x, pixel.y, z}, stored, page.orientation))] =
          value;
    });
    ++z;
  });
  content.geometry = Geometry{size};
}

void readColours(const TiffFile& file, const Page& page, Int3 stored, FileContent& content) {
  std::vector<uint32_t> pixels(cellCount(stored));
  size_t start = 0;
  forEachPage(file, [&] {
    // Asking for the file's own orientation leaves the turning to takePixels.
    file.check(TIFFReadRGBAImageOriented(file.get(), page.width, page.height, &pixels[start],
                                         page.orientation, 1) != 0);
    start += size_t{page.width} * page.height;
  });
  takePixels(std::span(reinterpret_cast<const uint8_t*>(pixels.data()), 4 * pixels.size()), stored,
             4, page.orientation, content);
  content.isPicture = true;
}

bool isGreyWithAlpha(TIFF* tiff, const Page& page) {
  uint16_t count = 0;
  const uint16_t* kinds = nullptr;
  return page.samples == 2 && TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds) != 0 &&
         count == 1 && kinds[0] != EXTRASAMPLE_UNSPECIFIED;
}

void hideTransparent(FileContent& content, int bits) {
  std::vector<double> values = std::move(content.columns[0].values);
  for (size_t i = 0; i < values.size(); ++i) {
    if (content.columns[1].values[i] < std::ldexp(0.5, bits)) values[i] = NAN;
  }
  content.columns = {{"", std::move(values)}};
}

/// The colours of the entries that a paletted image uses, if they are few enough to be classes.
void readPalette(TIFF* tiff, const Page& page, FileContent& content) {
  const uint16_t* red = nullptr;
  const uint16_t* green = nullptr;
  const uint16_t* blue = nullptr;
  if (page.photometric != PHOTOMETRIC_PALETTE || page.bits > 16 ||
      page.format != SAMPLEFORMAT_UINT ||
      TIFFGetField(tiff, TIFFTAG_COLORMAP, &red, &green, &blue) == 0) {
    return;
  }
  std::vector<bool> used(size_t{1} << page.bits);
  for (const double value : content.columns[0].values) {
    if (!std::isnan(value)) used[static_cast<size_t>(value)] = true;
  }
  if (std::count(used.begin(), used.end(), true) > limits::classes) return;
  for (size_t i = 0; i < used.size(); ++i) {
    if (used[i])
      content.classes.push_back(
          {static_cast<float>(i), concat("Class ", i),
           static_cast<uint32_t>((red[i] >> 8) << 16 | (green[i] >> 8) << 8 | blue[i] >> 8)});
  }
}

/// Returns whether the file is georeferenced.
bool readPlacement(TIFF* tiff, FileContent& content, Geometry& geometry) {
  const auto scale = listTag<double>(tiff, geotag::pixelScale, TIFF_DOUBLE);
  const auto tie = listTag<double>(tiff, geotag::tiePoints, TIFF_DOUBLE);
  const auto matrix = listTag<double>(tiff, geotag::transformation, TIFF_DOUBLE);
  Point step{1, 1, 1};  // From one pixel to the next; y is negative for a north-up image.
  Point first;
  if (scale.size() >= 3 && tie.size() >= 6) {
    step = {scale[0], -scale[1], scale[2] > 0 ? scale[2] : 1};
    first = {tie[3] - tie[0] * step.x, tie[4] - tie[1] * step.y, tie[5]};
  } else if (matrix.size() >= 16 && matrix[1] == 0 && matrix[4] == 0) {
    step = {matrix[0], matrix[5], 1};
    first = {matrix[3], matrix[7], 0};
  } else {
    if (!matrix.empty() || !tie.empty())
      content.notes.emplace_back(
          "The GeoTIFF is rotated or warped, so its place on the map was left out.");
    return false;
  }
  const auto keys = listTag<uint16_t>(tiff, geotag::keys, TIFF_SHORT);
  bool isCentre = false;
  for (size_t i = 4; i + 3 < keys.size(); i += 4)
    isCentre = isCentre || (keys[i] == geotag::rasterTypeKey && keys[i + 3] == 2);
  if (!isCentre) first = first + Point{step.x / 2, step.y / 2, 0};
  geometry.origin = {first.x, step.y < 0 ? first.y + (geometry.size.y - 1) * step.y : first.y,
                     first.z};
  geometry.cell = {step.x, std::abs(step.y), step.z};
  if (step.y > 0) {
    for (Column& column : content.columns) flipNorthToSouth(geometry.size, column.values);
    flipNorthToSouth(geometry.size, content.colours);
  }
  return true;
}

}  // namespace

bool isTiff(std::string_view bytes) {
  using namespace std::string_view_literals;
  const std::string_view start = bytes.substr(0, 4);
  return start == "II*\0"sv || start == "MM\0*"sv || start == "II+\0"sv || start == "MM\0+"sv;
}

FileContent readTiff(std::string_view bytes) {
  const TiffFile file(bytes);
  const Page page(file.get());
  double pages = 0;
  forEachPage(file, [&] {
    checkedSize(page.width, page.height, ++pages);
    checkValueCount(pages * page.width * page.height * (page.isColour() ? 1 : page.samples));
    checkReadable(file.get(), page);
    if (Page(file.get()) != page)
      refuse("Page ", pages,
             " of the TIFF file differs from the first in size or type, so they make no volume.");
  });
  const Int3 stored = checkedSize(page.width, page.height, pages);
  FileContent content{.format = "TIFF"};
  page.isColour() ? readColours(file, page, stored, content)
                  : readSamples(file, page, stored, content);

  file.check(TIFFSetDirectory(file.get(), 0) != 0);
  const auto noData = listTag<char>(file.get(), geotag::noData, TIFF_ASCII);
  const std::string_view code(noData.data(),
                              std::find(noData.begin(), noData.end(), '\0') - noData.begin());
  if (const std::optional<double> number = parseNumber(trim(code)); number && !page.isColour()) {
    for (Column& column : content.columns) dropDeclaredCode(column.values, *number);
  }
  readPalette(file.get(), page, content);
  Geometry geometry{uprightSize(stored, page.orientation)};
  if (readPlacement(file.get(), content, geometry)) {
    content.format = "GeoTIFF";
    content.geometry = geometry;
    content.isPicture = false;
    content.mayHoldMissingCodes = code.empty();
  } else if (page.bits <= 16 && isGreyWithAlpha(file.get(), page)) {
    hideTransparent(content, page.bits);
  } else {
    arrangeLayers(content, LayerMeaning::volume);
  }
  return content;
}

}  // namespace geoloom
