#include "app/document/settings.hpp"
#include "app/ui/volume/volume_scene.hpp"
#include "base/random.hpp"
#include "support/jobs.hpp"
#include "web/rig.hpp"

using namespace geoloom;
using namespace geoloom::app;

namespace {

std::pair<double, double> spanIn(Int3 cell, Point from, Point direction) {
  std::pair span{-HUGE_VAL, HUGE_VAL};
  for (int a = 0; a < 3; ++a) {
    const double low = (cell[a] - from[a]) / direction[a];
    const double high = low + 1 / direction[a];
    span = {std::max(span.first, std::min(low, high)), std::min(span.second, std::max(low, high))};
  }
  return span;
}

}  // namespace

TEST_CASE("A ray meets the voxel that a test of every one finds") {
  Random random(GENERATE(1, 2, 3));
  const Geometry grid{{9, 7, 5}, {}, {2, 1, 0.3}};
  std::vector<float> values(grid.cells());
  for (float& value : values) value = static_cast<float>(random.below(5) == 0);
  const Voxels voxels = voxelsOf(grid.size, values, {{{0}, {1}}}, {.only = 1});
  const Camera camera({random.uniform(0, 360), random.uniform(-80, 80)}, grid, grid.size,
                      {200, 200, 0});
  const VolumeScene scene{
      grid, voxels, {GENERATE(Shape::block, Shape::cutAway), {4.5, 2.5, 2.5}}, camera};
  for (int i = 0; i < 40; ++i) {
    const Point pixel{random.uniform(50, 150), random.uniform(50, 150), 0};
    CHECK(length(camera.toPixel(camera.toVoxel(pixel) + camera.direction() * 3) - pixel) < 1e-6);
    const Point from = camera.toVoxel(pixel);
    const auto isCut = [&](double t) {
      const auto isNear = [&](int a) {
        return (from[a] - scene.cutting.planes[a]) / camera.direction()[a] + t < 0;
      };
      return scene.cutting.shape == Shape::cutAway && isNear(0) && isNear(1) && isNear(2);
    };
    std::optional<Int3> expected;
    double nearest = HUGE_VAL;
    Box::of(grid.size).forEach([&](Int3 cell) {
      const auto [enters, leaves] = spanIn(cell, from, camera.direction());
      if (values[flatIndex(grid.size, cell)] == 1 && enters < std::min(leaves, nearest) &&
          !isCut(leaves))
        std::tie(expected, nearest) = std::pair(cell, enters);
    });
    CHECK(scene.cellUnder(pixel) == expected);
  }
}

TEST_CASE("Bodies get a colour each, the largest first") {
  const std::vector<float> values{1, 0, 1, 1, 1, 0, missing, 1, 1};
  const Voxels voxels = voxelsOf({1, 1, 9}, values, {{{0}, {1}}}, {"", 1, true});
  CHECK(voxels.codes == std::vector<uint8_t>{3, 0, 1, 1, 1, 0, 0, 2, 2});
  CHECK(voxels.note == "3 bodies, the largest with 50%");
}

TEST_CASE("A rock is turned, cut, saved and measured") {
  Rig rig;
  setParameter(*rig.session().workspaces[rig.session().indexOf("Rock")], "grid", Numbers{24});
  rig.click("Rock");
  rig.settle();
  rig.drag("result", {0.5F, 0.5F}, {0.7F, 0.4F});
  CHECK(rig.controls().contains("result fit"));
  rig.choose("result part", "Pore by body");
  rig.choose("result shape", "Slices");
  CHECK(rig.savedAndLoaded().view().volume == VolumeLook{"slices", 1, true});
  rig.choose("result figure", "SVG");
  CHECK_THAT(rig.page.downloads.at("volume-figure.svg"),
             ContainsSubstring("x 0 to 240") && ContainsSubstring("<line"));
  rig.visitEveryView();

  const double porosity = rig.workspace().runner.result()->statistics.at("porosity");
  rig.choose("method", "Rock properties");
  CHECK(rig.workspace().runner.result()->statistics.at("porosity") == porosity);
  rig.visitEveryView();
  rig.choose("method", "Volume from a section");
  CHECK(rig.workspace().valueOf("grid") == Value(Numbers{24}));
}
