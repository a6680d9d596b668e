#include <cmath>

#include "io/write.hpp"
#include "ramp.hpp"

namespace geoloom {

TEST_CASE("GSLIB grids start in the south-west, wherever they give their size") {
  checkRamp("5 3 1\n1\nv\n" + rampLines());
  checkRamp("5 3\n1\nv\n" + rampLines());
  checkRamp("ramp (5x3x1)\n1\nv\n" + rampLines());
  checkRamp("A ramp of 5 by 3 cells, made in 1998\n1\nv\n" + rampLines());
  checkRamp("ramp\n1 5 3 1\nv\n" + rampLines());
  checkRamp("ramp\n1 5 3 1 100 200 0 2 4 1 1\nv\n" + rampLines(), {100, 200, 0}, {2, 4, 1});
  checkRamp("5 3 1 2.0 4.0 1.0 99.0 198.0 -0.5\n1\nv\n" + rampLines(), {100, 200, 0}, {2, 4, 1});
  checkRamp("ramp\ngrid\n5 3\n100.0 200.0\n2.0 4.0\n1\nv\n" + rampLines(), {100, 200, 0},
            {2, 4, 1});
  checkRamp("nx = 5, ny = 3, xmn = 0.5, ymn = -2, xsiz = 2\n1\nv\n" + rampLines(), {0.5, -2, 0},
            {2, 1, 1});
  checkRamp("ramp\n1\nv\n" + rampLines(), {}, {1, 1, 1}, {.size = Int3{5, 3, 1}});
  checkRamp("5 3 1\r\n1\r\nv\r\n1 2 3 4 5 11 12\r\n13 14 1.5D+01 21 22 23 24 2.5e+001\r\n\r");
}

TEST_CASE("Several variables, or realizations one below another, become columns") {
  CHECK(readFile("2 1 1\n2\nfacies\nporosity\n0 .1\n1 .25\n", "", {.column = "POROSITY"})
            .grid()
            .values == std::vector{0.1F, 0.25F});
  CHECK(readFile("2 1 1\n1\nv\n1\n2\n3\n4\n", "", {.column = "2"}).grid().values ==
        std::vector{3.F, 4.F});
}

TEST_CASE("GSLIB points are found by their names, and missing codes left out") {
  const std::string text =
      "3\n5\nIdentification Number\nXlocation in meter\nYlocation in meter\nV variable, "
      "ppm\nU\n1\t11\t8\t0.\t1E31\n2 8 30 .5 7\n3 9 48 224.4 -999\n";
  CHECK(readFile(text, "").points().data.at(1) == Datum{{8, 30}, 0.5});
  CHECK(readFile(text, "", {.column = "v"}).variableName() == "V variable, ppm");
  const Import sparse = readFile(text, "", {.column = "U"});
  CHECK(sparse.points().values() == std::vector{7.0});
  CHECK_THAT(join(sparse.content.notes), ContainsSubstring("Took -999 to mean no data"));
  CHECK(readFile(text, "", {.column = "U", .missing = "none"}).points().data.size() == 3);
}

TEST_CASE("Faulty GSLIB files are refused by their fault") {
  CHECK_REFUSED(readFile("5 3 1\n1\nv\n1\n2\n", "a.dat"),
                "a.dat: The size is given as 5 × 3 = 15 cells, but the file has 2 rows");
  CHECK_REFUSED(readFile("2 2 1\n1\nv\n1\n2\n3x\n4\n", ""), "Line 6 has \"3x\"");
  CHECK_REFUSED(readFile("1000000 1000000 1\n1\nv\n1\n", ""), "1e+12 cells");
  CHECK_REFUSED(readFile("ramp\n1\nv\n" + rampLines(), ""), "perhaps 5x3, 3x5");
  CHECK_REFUSED(readFile("5 3 1\n1\nv\n", ""), "no values");
  CHECK_REFUSED(readFile("wells\n3\nx\ny\nv\n1 2 3\n4 5\n6 7 8\n", ""), "Line 7 has 2 values");
}

TEST_CASE("A written GSLIB grid has its size as the title, and starts in the south-west") {
  std::vector<float> values = ramp();
  GridView view{{{5, 3, 1}}, {{"v", std::span<const float>(values)}}};
  CHECK(writeFile(view, "a.GSLIB") == "5 3 1\n1\nv\n" + rampLines());
  view.geometry = {{5, 3, 1}, {500'000.25, 5'700'000.25, 0}, {0.5, 2, 1}};
  view.layers[0].name = "2\n3";
  checkRamp(writeFile(view, "a.gslib"), view.geometry.origin, view.geometry.cell);
  values[3] = missing;
  CHECK(std::isnan(readFile(writeFile(view, "a.gslib"), "").grid().values[3]));
  CHECK_REFUSED(writeFile(view, "a.docx"), "End it in one of .npy");
}

}  // namespace geoloom
