#include "io/picture.hpp"

#include <cmath>
#include <cstring>

#include "io/write.hpp"
#include "ramp.hpp"

namespace geoloom {

TEST_CASE("Pictures start in the north, and keep their grey levels") {
  checkRamp(fixture("ramp-grey.png"));
  checkRamp(fixture("ramp-rgb.png"));
  CHECK(readFile(fixture("ramp-16-bit.png"), "").grid().at({4, 2, 0}) == 25'000);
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
  CHECK(std::memcmp(&bytes[128], values.data(), 60) == 0);
}

}  // namespace geoloom
