#include <algorithm>

#include "model/classes.hpp"
#include "model/drawing.hpp"
#include "model/points.hpp"
#include "support/support.hpp"

namespace geoloom {

TEST_CASE("The origin is the first cell's centre, also at UTM coordinates") {
  const Geometry geometry{{5, 3, 1}, {500'000.25, 5'700'000.25, 0}, {0.5, 0.1, 1}};
  CHECK(geometry.locate({500'000.01, 5'700'000.21, 99}) == Int3{0, 0, 0});
  CHECK(geometry.locate({500'002.49, 5'700'000.49, 0}) == Int3{4, 2, 0});
  CHECK_FALSE(geometry.locate({499'999.99, 5'700'000.25, 0}));
  CHECK(geometry.cellCentredOn({500'001.25, 5'700'000.35, 0}) == Int3{2, 1, 0});
  CHECK_FALSE(geometry.cellCentredOn({500'001.26, 5'700'000.35, 0}));
}

TEST_CASE("Impossible sizes are refused by name") {
  CHECK_REFUSED(checkedSize(1e6, 1e6, 1), "1e+12 cells");
  CHECK_REFUSED(checkedSize(0, 5, 1), "0 × 5");
  CHECK_REFUSED(checkedSize(2.5, 5, 1), "whole number");
}

TEST_CASE("Of points in one cell the nearest wins, whatever the order of the rows") {
  PointSet points{{{{1.4, 1}, 5}, {{1.1, 1}, 7}, {{3.25, 0}, 2}, {{2.75, 0}, 1}, {{9, 9}, 3}}};
  for (int turn = 0; turn < 5; ++turn) {
    std::rotate(points.data.begin(), points.data.begin() + 1, points.data.end());
    const Placement placement = placeInCells(points, {{4, 4, 1}});
    REQUIRE(placement.data.size() == 2);
    CHECK(placement.data[0].value == 1);
    CHECK(placement.data[1].value == 7);
    CHECK(placement.outside == 1);
    CHECK(placement.displaced == 2);
  }
}

TEST_CASE("Duplicates are averaged") {
  CHECK(mergeDuplicates({{{1, 1}, 1}, {{0, 0}, 9}, {{1, 1}, 2}, {{1, 1}, 6}}) ==
        std::vector<Datum>{{{0, 0}, 9}, {{1, 1}, 3}});
}

TEST_CASE("Strokes have hard edges, and a fill stops at them") {
  Grid grid = filledGrid({9, 7, 2}, missing);
  drawStroke(grid, {4, -50, 1}, {4, 50, 1}, 1, 2);
  floodFill(grid, {0, 0, 1}, 1);
  const auto count = [&](float value) {
    return std::count(grid.values.begin(), grid.values.end(), value);
  };
  CHECK(count(2) == 21);
  CHECK(count(1) == 21);
  CHECK(std::isnan(grid.at({8, 0, 1})));
  CHECK(std::isnan(grid.at({4, 3, 0})));
  CHECK(distinctValues(grid.values) == std::vector<float>{1, 2});

  const Grid resized = resizedCanvas(grid, {4, 9, 2}, 7);
  CHECK(resized.at({3, 6, 1}) == 2);
  CHECK(resized.at({3, 7, 1}) == 7);
}

}  // namespace geoloom
