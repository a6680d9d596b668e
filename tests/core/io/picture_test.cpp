#include "io/formats/picture.hpp"

#include <cmath>
#include <cstring>

#include "io/write.hpp"
#include "ramp.hpp"

namespace geoloom {

TEST_CASE("Pictures start in the north, and keep their grey levels") {
  checkRamp(fixture("ramp-grey.png"));
  checkRamp(fixture("ramp-rgb.png"));
  checkRamp(fixture("ramp.bmp"));
  CHECK(readFile(fixture("ramp-16-bit.png"), "").grid().at({4, 2, 0}) == 25'000);
}

TEST_CASE("A JPEG is turned the way its camera was held") {
  const Grid grid =
      readFile(fixture(GENERATE("ramp.jpg", "ramp-turned.jpg")), "", {.resize = Int3{5, 3, 0}})
          .grid();
  for (size_t i = 0; i < 15; ++i) CHECK_THAT(grid.values[i], WithinAbs(10 * ramp()[i], 1));
}

TEST_CASE("A smoothed drawing is reduced to its flat colours, without a rim of a third") {
  const std::string bytes = fixture("drawing.png");
  CHECK_THAT(join(readFile(bytes, "").content.notes), ContainsSubstring("brightness"));
  const Grid grid = readFile(bytes, "", {.classes = 3}).grid();
  REQUIRE(grid.classes.size() == 3);
  Box::of(grid.geometry.size).forEach([&](Int3 cell) {
    const bool inSquare = cell.x >= 40 && cell.x < 55 && cell.y >= 10 && cell.y < 30;
    const double fromDisc = std::hypot(cell.x - 15.8, cell.y - 19.45) - 12.55;
    CAPTURE(cell);
    CHECK((grid.at(cell) == 1) == inSquare);
    if (std::abs(fromDisc) > 0.25) CHECK((grid.at(cell) == 0) == (fromDisc < 0));
  });
}

TEST_CASE("Cropping and resizing keep a grid in its place, and invent no class") {
  const std::string bytes = fixture("ramp-geo.tif");
  const Grid window = readFile(bytes, "", {.crop = Box{{3, 1, 0}, {4, 2, 0}}}).grid();
  CHECK(window.values == std::vector<float>{14, 15, 24, 25});
  CHECK(window.geometry.origin == Point{106, 204, 0});
  const Grid halves = readFile(bytes, "", {.classes = 3, .resize = Int3{2, 6, 0}}).grid();
  CHECK(halves.values == std::vector<float>{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2});
  CHECK(halves.geometry == Geometry{{2, 6, 1}, {101.5, 199, 0}, {5, 2, 1}});
  CHECK_REFUSED(readFile(bytes, "", {.crop = Box{{3, 1, 0}, {5, 2, 0}}}),
                "within the grid's 5 × 3");
}

TEST_CASE("Colours become classes from dark to light, and transparency is unknown") {
  const Grid grid = readFile(fixture("palette.png"), "").grid();
  REQUIRE(grid.classes.size() == 2);
  CHECK(grid.classes[0].colour == 0x0000FF);
  CHECK(grid.classes[1].colour == 0xFFFF00);
  CHECK(grid.values[0] == 1);
  CHECK(grid.values[1] == 0);
  CHECK(std::isnan(grid.values[2]));
}

TEST_CASE("A damaged or enormous picture is refused") {
  std::string bytes = fixture("ramp-grey.png");
  CHECK_REFUSED(readFile(bytes.substr(0, 50), ""), "cut short");
  CHECK_REFUSED(readFile(fixture("bomb.png"), ""), "cannot be decoded");
  CHECK_REFUSED(readFile(fixture("ramp.bmp").substr(0, 1085), ""), "cut short");
  bytes[18] = bytes[22] = 0x7F;
  CHECK_REFUSED(readFile(bytes, ""), "the limit is");
}

TEST_CASE("A written PNG is north up, in the classes' colours") {
  const std::vector<float> values{0, 0, 0, 7, 0, missing};
  const GridView view{
      {{3, 2, 1}}, {{"v", std::span(values)}}, false, {{0, "a", 0x102030}, {7, "b", 0xFFEE00}}};
  const Grid grid = readFile(writeFile(view, "a.png"), "").grid();
  CHECK(grid.classes.at(1).colour == 0xFFEE00);
  CHECK(grid.at({0, 1, 0}) == 1);
  CHECK(std::isnan(grid.at({2, 1, 0})));
}

TEST_CASE("A written .npy has NumPy's header, and row 0 in the south") {
  const std::vector<float> values = ramp();
  const std::string bytes = writeFile({{{5, 3, 1}}, {{"v", std::span(values)}}, true}, "a.npy");
  using namespace std::string_literals;
  CHECK(bytes.starts_with(
      "\x93NUMPY\x01\x00\x76\x00{'descr': '<f4', 'fortran_order': False, 'shape': (1, 3, 5), }"s));
  REQUIRE(bytes.size() == 128 + 60);
  CHECK(bytes[127] == '\n');
  std::vector<float> stored(15);
  std::memcpy(stored.data(), &bytes[128], 60);
  CHECK(stored == values);
}

}  // namespace geoloom
