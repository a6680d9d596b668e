#include "io/figure.hpp"

#include <algorithm>
#include <cmath>

#include "base/ticks.hpp"
#include "io/formats/picture.hpp"
#include "io/text/lines.hpp"

namespace geoloom {
namespace {

constexpr double mapSide = Snapshot::side;
constexpr double top = 56;

/// About right for the figure's font, which only the viewer can measure.
double widthOf(std::string_view text) {
  return 9.0 * static_cast<double>(text.size());
}

std::string xmlText(std::string_view text) {
  std::string safe;
  for (const char c : fieldText(firstCharacters(text, 80)))
    safe += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
  return safe;
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (size_t start = 0; start < bytes.size(); start += 3) {
    const size_t count = std::min<size_t>(3, bytes.size() - start);
    uint32_t bits = 0;
    for (size_t i = 0; i < count; ++i)
      bits |= static_cast<uint8_t>(bytes[start + i]) << (16 - 8 * i);
    for (size_t i = 0; i < 4; ++i) text += i <= count ? digits[bits >> (18 - 6 * i) & 63] : '=';
  }
  return text;
}

/// Numbers as the attributes of an element.
std::string place(std::initializer_list<std::pair<const char*, double>> attributes) {
  std::string text;
  for (const auto& [name, value] : attributes)
    text += concat(' ', name, "=\"", rounded(value, 6), '"');
  return text;
}

class Sheet {
 public:
  explicit Sheet(const Figure& figure)
      : figure_(figure),
        corner_(figure.geometry.origin - figure.geometry.cell * 0.5),
        extent_{figure.geometry.size.x * figure.geometry.cell.x,
                figure.geometry.size.y * figure.geometry.cell.y, 0} {
    const double scale = mapSide / std::max(extent_.x, extent_.y);
    size_ = {std::max(12.0, extent_.x * scale), std::max(12.0, extent_.y * scale), 0};
    for (const double tick : ticks(1)) left_ = std::max(left_, 48 + widthOf(rounded(tick, 12)));
  }

  std::string draw() {
    text(left_, 34, "start", figure_.title, R"( font-size="20" font-weight="600")");
    if (figure_.snapshot) {
      drawSnapshot(*figure_.snapshot);
    } else {
      drawMap();
      drawAxes();
      drawData();
    }
    const Point legend = figure_.scale.hasRamp() ? drawColourBar() : drawClasses();
    const double width = std::ceil(
        std::max(left_ + size_.x + 20 + legend.x, left_ + 1.3 * widthOf(xmlText(figure_.title))) +
        20);
    const double height = std::ceil(top + std::max(size_.y + 64, legend.y + 20));
    return concat(
        R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink")",
        place({{"width", width}, {"height", height}}), " viewBox=\"0 0 ", width, ' ', height,
        R"(" font-family="Helvetica, Arial, sans-serif" font-size="16" fill="#1b2430">)",
        "\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", body_, "</svg>\n");
  }

 private:
  std::vector<double> ticks(int axis) const {
    const double room =
        axis == 0 ? std::max(90.0, 30 + widthOf(rounded(corner_.x + extent_.x, 7))) : 70;
    return roundTicks(corner_[axis], corner_[axis] + extent_[axis],
                      extent_[axis] * room / size_[axis]);
  }

  Point toSheet(Point world) const {
    return {left_ + (world.x - corner_.x) / extent_.x * size_.x,
            top + (1 - (world.y - corner_.y) / extent_.y) * size_.y, 0};
  }

  void text(double x, double y, const char* anchor, std::string_view content,
            std::string_view extra = "") {
    body_ += concat("<text", place({{"x", x}, {"y", y}}), " text-anchor=\"", anchor, '"', extra,
                    '>', xmlText(content), "</text>\n");
  }

  void box(double x, double y, double width, double height, std::string_view paint) {
    body_ += concat("<rect", place({{"x", x}, {"y", y}, {"width", width}, {"height", height}}),
                    paint, "/>\n");
  }

  void image(double x, double y, Point size, Int3 pixels, const std::vector<uint32_t>& colours) {
    body_ += concat("<image", place({{"x", x}, {"y", y}, {"width", size.x}, {"height", size.y}}),
                    R"( preserveAspectRatio="none" xlink:href="data:image/png;base64,)",
                    base64(encodePng(pixels.x, pixels.y, colours)), "\"/>\n");
  }

  void outline(double x, Point size) {
    box(x, top, size.x, size.y, R"( fill="none" stroke="#5d6879")");
  }

  void drawSnapshot(const Snapshot& snapshot) {
    image(left_, top, size_, Snapshot::pixels, snapshot.picture);
    body_ +=
        concat("<svg", place({{"x", left_}, {"y", top}, {"width", size_.x}, {"height", size_.y}}),
               " stroke-linecap=\"round\">\n");
    for (const auto& [from, to, width, pixel] : snapshot.sketch.strokes)
      body_ += concat("<line",
                      place({{"x1", from.x},
                             {"y1", from.y},
                             {"x2", to.x},
                             {"y2", to.y},
                             {"stroke-width", width},
                             {"opacity", (pixel >> 24) / 255.0}}),
                      " stroke=\"", hexColour(opaquePixel(pixel)), "\"/>\n");
    for (const auto& [centre, words] : snapshot.sketch.labels)
      text(centre.x, centre.y + 5, "middle", words);
    body_ += "</svg>\n";
  }

  /// Slide programs smooth a picture as they enlarge it, so each cell gets several pixels.
  void drawMap() {
    const Int3 size = figure_.geometry.size;
    const auto enlarged = [](int cells) {
      return cells > 2400 ? 2400 : cells * std::max(1, 1200 / cells);
    };
    const Int3 pixels{enlarged(size.x), enlarged(size.y), 1};
    std::vector<uint32_t> colours;
    Box::of(pixels).forEach([&](Int3 pixel) {
      const Int3 cell{pixel.x * size.x / pixels.x, size.y - 1 - pixel.y * size.y / pixels.y,
                      figure_.slice};
      colours.push_back(figure_.scale.pixel(figure_.layer[flatIndex(size, cell)]));
    });
    image(left_, top, size_, pixels, colours);
    outline(left_, size_);
  }

  void drawAxes() {
    const double bottom = top + size_.y;
    for (const double x : ticks(0)) {
      box(toSheet({x, 0, 0}).x - 0.5, bottom, 1, 6, "");
      text(toSheet({x, 0, 0}).x, bottom + 24, "middle", rounded(x, 12));
    }
    for (const double y : ticks(1)) {
      box(left_ - 6, toSheet({0, y, 0}).y - 0.5, 6, 1, "");
      text(left_ - 10, toSheet({0, y, 0}).y + 5, "end", rounded(y, 12));
    }
    text(left_ + size_.x / 2, bottom + 48, "middle", "x");
    text(20, top + size_.y / 2 + 5, "middle", "y");
  }

  void drawData() {
    const std::vector<Datum>& data = figure_.data.data;
    for (size_t i = 0; i < data.size(); i += data.size() / 5000 + 1) {
      const std::optional<Int3> cell = figure_.geometry.locate(data[i].position);
      if (!cell || cell->z != figure_.slice) continue;
      const Point at = toSheet(data[i].position);
      body_ +=
          concat("<circle", place({{"cx", at.x}, {"cy", at.y}, {"r", data.size() > 60 ? 2.5 : 5}}),
                 " fill=\"#fff\" stroke=\"#000\"/>\n");
    }
  }

  /// Each returns the size of what it drew.
  Point drawClasses() {
    Point used;
    for (const Category& category : figure_.scale.classes) {
      box(left_ + size_.x + 20, top + used.y, 18, 18,
          concat(" fill=\"", hexColour(category.colour), R"(" stroke="#5d6879")"));
      text(left_ + size_.x + 46, top + used.y + 15, "start", category.name);
      used = {std::max(used.x, 26 + widthOf(firstCharacters(category.name, 80))), used.y + 28, 0};
    }
    return used;
  }

  Point drawColourBar() {
    const ColourScale& scale = figure_.scale;
    Point used{16, std::max(size_.y, 160.0), 0};
    std::vector<uint32_t> colours;
    for (int i = 255; i >= 0; --i)
      colours.push_back(opaquePixel(rampColour(scale.ramp, i / 255.0)));
    image(left_ + size_.x + 20, top, used, {1, 256, 1}, colours);
    outline(left_ + size_.x + 20, used);
    for (const double tick :
         roundTicks(scale.low, scale.high, (scale.high - scale.low) * 50 / used.y)) {
      text(left_ + size_.x + 44, top + 5 + used.y * (scale.high - tick) / (scale.high - scale.low),
           "start", rounded(tick));
      used.x = std::max(used.x, 24 + widthOf(rounded(tick)));
    }
    return used;
  }

  const Figure& figure_;
  Point corner_;
  Point extent_;
  Point size_;
  double left_ = 60;
  std::string body_;
};

}  // namespace

std::string writeFigure(const Figure& figure) {
  return Sheet(figure).draw();
}

std::string writeSvg(const GridView& grid) {
  const Layer& layer = grid.layers.front();
  const int slice = grid.geometry.size.z / 2;
  const std::string height =
      grid.geometry.isVolume() ? concat(", z = ", grid.geometry.centre({0, 0, slice}).z) : "";
  return writeFigure({layer.name + height, grid.geometry, layer, slice, scaleFor(grid)});
}

}  // namespace geoloom
