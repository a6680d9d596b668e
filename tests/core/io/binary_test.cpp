#include <algorithm>

#include "io/write.hpp"
#include "ramp.hpp"

namespace geoloom {

TEST_CASE("TIFF starts in the north, however it is stored") {
  for (const char* name : {"ramp-big-endian.tif", "ramp-tiled.tif", "ramp-rgb.tif"})
    checkRamp(fixture(name));
  CHECK(readFile(fixture("bilevel.tif"), "").grid().values ==
        std::vector<float>{0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1});
  CHECK(readFile(fixture("palette.tif"), "").grid().classes.at(1).colour == 0x0000FF);
}

TEST_CASE("A TIFF's pages or samples are slices, or on request variables") {
  const std::string bytes =
      fixture(GENERATE("ramp-pages.tif", "ramp-planes.tif", "ramp-samples.tif"));
  const Grid volume = readFile(bytes, "").grid();
  CHECK(volume.geometry.size == Int3{5, 3, 2});
  CHECK(volume.at({4, 0, 0}) == 5);
  CHECK(volume.at({0, 2, 1}) == 121);
  checkRamp(bytes, {}, {1, 1, 1}, {.column = "1", .layers = LayerMeaning::variables});
}

TEST_CASE("GeoTIFF gives the origin, from a pixel's corner or its centre") {
  checkRamp(fixture("ramp-geo.tif"), {100, 200, 0}, {2, 4, 1});
  const Grid grid = readFile(fixture("ramp-geo-point.tif"), "").grid();
  CHECK(grid.geometry.origin == Point{100, 200, 0});
  CHECK(std::isnan(grid.at({2, 1, 0})));
}

TEST_CASE("A written GeoTIFF keeps its place, its bands and its slices") {
  std::vector<float> values = ramp();
  GridView view{{{5, 3, 1}, {100, 200, 0}, {2, 4, 1}}, {{"v", std::span<const float>(values)}}};
  checkRamp(writeFile(view, "a.tif"), {100, 200, 0}, {2, 4, 1});
  const std::vector<float> backward(values.rbegin(), values.rend());
  view.geometry = {{5, 1, 3}, {1, 2, -7}, {1, 1, 0.5}};
  view.layers.push_back({"w", std::span(backward)});
  const Grid second = readFile(writeFile(view, "a.tif"), "", {.column = "band 2"}).grid();
  CHECK(second.geometry == view.geometry);
  CHECK(second.values == backward);
}

TEST_CASE("A TIFF that cannot be read says why") {
  CHECK_REFUSED(readFile(fixture("ramp-zstd.tif"), ""), "compressed with ZSTD");
  const std::string bytes = fixture("ramp-big-endian.tif");
  CHECK_REFUSED(readFile(bytes.substr(0, bytes.size() - 9), ""), "cut short");
}

TEST_CASE("A .npy array has row 0 in the south, in either order and any real type") {
  checkRamp(fixture("ramp.npy"));
  checkRamp(fixture("ramp-fortran.npy"));
  CHECK(readFile(fixture("ramp-stack.npy"), "", {.column = "2"}).grid().at({1, 2, 0}) == 122);
  CHECK_REFUSED(readFile(fixture("complex.npy"), ""), "<c16");
  std::string bytes = fixture("ramp.npy");
  CHECK_REFUSED(readFile(bytes.substr(0, bytes.size() - 1), ""), "cut short");
  CHECK_REFUSED(readFile(bytes.replace(bytes.find("(3, 5)"), 19, "(1000000, 1000000)}"), ""),
                "the limit");
}

TEST_CASE("A workbook gives the table that its sheet shows") {
  const Import import = readFile(fixture(GENERATE("wells.xlsx", "wells-inline.xlsx")), "");
  CHECK(import.variableName() == "Zinc <ppm>");
  CHECK(import.points().data ==
        std::vector<Datum>{{{500'100.5, 5'700'200}, 1.234}, {{500'300, 5'700'400.25}, -0.75}});
}

TEST_CASE("A workbook that cannot be read says why") {
  std::string bytes = fixture("wells.xlsx");
  CHECK_REFUSED(readFile(bytes, "", {.sheet = "Cores"}), "The sheets are Read me, Wells");
  CHECK_REFUSED(readFile(bytes.substr(0, bytes.size() / 2), ""), "cut short");
  // The directory at the end now claims 2 GB for the sheet.
  bytes[bytes.rfind("xl/worksheets/sheet2.xml") - 46 + 27] = 0x7F;
  CHECK_REFUSED(readFile(bytes, ""), "inflates to 2030 MB");
}

}  // namespace geoloom
