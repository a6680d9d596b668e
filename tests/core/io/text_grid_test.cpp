#include "io/write.hpp"
#include "ramp.hpp"

namespace geoloom {
namespace {

constexpr Point origin{100, 200, 0};
constexpr const char* northFirst = "21 22 23 24 25\n11 12 13 14 15\n1 2 3 4 5\n";

std::string vtk(const std::string& rest) {
  return "# vtk DataFile Version 3.0\nramp\n" + rest;
}

GridView rampView(const std::vector<float>& values) {
  return {{{5, 3, 1}, origin, {2, 4, 1}}, {{"my ramp", std::span(values)}}};
}

}  // namespace

TEST_CASE("ESRI ASCII starts in the north, and places a corner or a centre") {
  checkRamp(concat("ncols 5\nnrows 3\nxllcorner 99\nyllcorner 199\ncellsize 2\n", northFirst),
            origin, {2, 2, 1});
  checkRamp(concat("NROWS\t3\r\nNCOLS\t5\r\nXLLCENTER 100,0\r\nYLLCENTER 200\r\nDX 2\r\nDY "
                   "4\r\nNODATA_value nan\r\n",
                   northFirst),
            origin, {2, 4, 1});
  const std::string header =
      "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -3.40282e+38\n";
  const Grid grid = readFile(header + "-3,4028234e38 1,5\n", "").grid();
  CHECK(std::isnan(grid.values[0]));
  CHECK(grid.values[1] == 1.5);
  CHECK_REFUSED(readFile(header + "1\n", ""), "2 cells, but the file has only 1 value");
  CHECK_REFUSED(readFile(header + "1 2 3\n", ""), "more values");
  CHECK_REFUSED(readFile("ncols 2\nnrows 1\n1 2\n", ""), "no line for cellsize");
  CHECK_REFUSED(readFile("ncols 1e6\nnrows 1e6\n", ""), "1e+12 cells");
}

TEST_CASE("Written ESRI ASCII starts in the north") {
  const std::vector<float> values = ramp();
  GridView view = rampView(values);
  CHECK(writeFile(view, "a.asc") ==
        concat("ncols 5\nnrows 3\nxllcorner 99\nyllcorner 198\ndx 2\ndy 4\nNODATA_value -9999\n",
               northFirst));
  view.layers.push_back(view.layers[0]);
  CHECK_REFUSED(writeFile(view, "a.asc"), "holds one map");
}

TEST_CASE("Surfer ASCII starts in the south, and gives its outermost nodes") {
  checkRamp("DSAA\n5 3\n100 108\n200 208\n1 25\n1 2 3 4\n5\n\n11 12 13 14\n15\n\n21 22 23 24\n25\n",
            origin, {2, 4, 1});
  CHECK(std::isnan(readFile("DSAA\n2 1\n0 1\n0 0\n0 1\n1.70141e+038 1\n", "").grid().values[0]));
  CHECK_REFUSED(readFile("DSAA\n5 3\n", ""), "cut short");
}

TEST_CASE("geone's comments give the size, the corner and the order") {
  const std::string header =
      "# GRID - NUMBER OF CELLS\n# NX 5\n# NY 3\n# NZ 1\n# SX 2.0\n# SY 4.0\n# OX 99.0\n# OY "
      "198.0\n# OZ -0.5\n";
  checkRamp(header + "# SORTING +X+Y+Z\ncode\n" + rampLines(), origin, {2, 4, 1});
  checkRamp(header + "# Sorting +X-Y+Z\n" + northFirst, origin, {2, 4, 1});
  checkRamp(header + "# Sorting -Y+X\nv\n21 11 1 22 12 2 23 13 3 24 14 4 25 15 5\n", origin,
            {2, 4, 1});
  CHECK(readFile("# nx = 2, ny = 1\na b\n1 2\n3 nan\n", "", {.column = "a"}).grid().values ==
        std::vector{1.F, 3.F});
  CHECK_REFUSED(readFile(header + "# Sorting XYZ\n" + rampLines(), ""), "like +X+Y+Z");
}

TEST_CASE("Legacy VTK starts in the south, with values on points or in cells") {
  checkRamp(vtk("ASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 5 3 1\nORIGIN 100 200 0\nSPACING 2 4 "
                "0\nPOINT_DATA 15\nSCALARS v int 1\nLOOKUP_TABLE default\n" +
                rampLines()),
            origin, {2, 4, 1});
  checkRamp(vtk("ascii\n\ndataset structured_points\ndimensions 6 4 1\naspect_ratio 2 4 1\norigin "
                "99 198 0\ncell_data 15\nscalars v float\n" +
                rampLines()),
            origin, {2, 4, 1});
  checkRamp(vtk("ASCII\nDATASET RECTILINEAR_GRID\nFIELD FieldData 1\nTIME 1 1 "
                "double\n0\nDIMENSIONS 5 3 1\nX_COORDINATES 5 float\n100 102 104 106 108\n"
                "Y_COORDINATES 3 float\n200 204 208\nZ_COORDINATES 1 float\n0\nPOINT_DATA "
                "15\nFIELD f 1\nv 1 15 double\n" +
                rampLines() + "METADATA\nINFORMATION 0\n\n"),
            origin, {2, 4, 1});

  std::string binary =
      vtk("BINARY\nDATASET STRUCTURED_POINTS\nDIMENSIONS 5 3 1\nPOINT_DATA 15\nSCALARS v "
          "unsigned_short\nLOOKUP_TABLE default\n");
  for (const float value : ramp()) binary += {'\0', static_cast<char>(value)};
  checkRamp(binary);
  CHECK_REFUSED(readFile(binary.substr(0, binary.size() - 1), ""), "cut short");
  CHECK_REFUSED(readFile(vtk("ASCII\nDATASET POLYDATA\n"), ""), "only STRUCTURED_POINTS");
  CHECK_REFUSED(readFile(vtk("ASCII\nDIMENSIONS 1000001 1000001 1\n"), ""), "1e+12 cells");
  CHECK_REFUSED(readFile(vtk("ASCII\nX_COORDINATES 3 float\n0 1 5\n"), ""), "not evenly spaced");
}

TEST_CASE("Written VTK has big-endian cell data from the south-west corner") {
  using namespace std::string_literals;
  const std::vector<float> values = ramp();
  const std::string bytes = writeFile(rampView(values), "a.vtk");
  CHECK_THAT(bytes, ContainsSubstring(
                        "DIMENSIONS 6 4 2\nORIGIN 99 198 -0.5\nSPACING 2 4 1\nCELL_DATA 15\n"));
  CHECK(bytes.find("my%20ramp 1 15 float\n\x3F\x80\0\0\x40\0\0\0"s) != std::string::npos);
  checkRamp(bytes, origin, {2, 4, 1});
}

TEST_CASE("A name with spaces and per cent signs comes back from VTK") {
  const std::vector<float> values = ramp();
  const GridView view{{{5, 3, 1}}, {{"Cu % at %20", std::span(values)}}};
  CHECK(readFile(writeFile(view, "a.vtk"), "a.vtk", {}).variableName() == "Cu % at %20");
}

TEST_CASE("A figure has axes and a legend, and its text stays text") {
  const std::vector<float> values = ramp();
  GridView view = rampView(values);
  CHECK_THAT(writeFile(view, "a.svg"), ContainsSubstring(">my ramp<") &&
                                           ContainsSubstring(">104<") &&
                                           ContainsSubstring(">208<") && ContainsSubstring(">25<"));
  view.classes = {{1, "<script>&", 0x123456}};
  CHECK_THAT(writeFile(view, "a.svg"),
             ContainsSubstring(">&lt;script&gt;&amp;<") && ContainsSubstring("#123456"));
}

TEST_CASE("Formats that Geoloom does not read are named, with a way forward") {
  CHECK_REFUSED(readFile("\xD0\xCF\x11\xE0\xA1\xB1", ""), "Excel");
  CHECK_REFUSED(readFile("\n<!DOCTYPE html>\n<p>1 2 3", ""), "web page");
  CHECK_REFUSED(readFile("DSBB\x05", ""), "binary Surfer");
}

}  // namespace geoloom
