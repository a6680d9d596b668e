#include "patterns/simpat.hpp"

#include <algorithm>
#include <cmath>

#include "io/read.hpp"
#include "model/drawing.hpp"
#include "stats/summary.hpp"
#include "support/support.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {
namespace {

Grid simulate(const Grid& image, Int3 size, const std::vector<CellDatum>& data = {},
              const SimpatOptions& options = {}, uint64_t seed = 1) {
  Grid result = filledGrid(size, 0);
  Simpat(std::make_shared<PatternLibrary>(image, size, options), size, data)
      .realize(Random(seed), result.values);
  return result;
}

std::vector<CellDatum> sample(const Grid& truth, int count, uint64_t seed) {
  Random random(seed);
  PointSet points;
  for (int i = 0; i < count; ++i) {
    const Int3 cell = cellAt(truth.geometry.size, random.below(truth.values.size()));
    points.data.push_back({truth.geometry.centre(cell), truth.at(cell)});
  }
  return placeInCells(points, truth.geometry).data;
}

/// Unlike each of its neighbours along x and y.
bool isIsolated(const Grid& grid, Int3 cell) {
  const Int3 steps[] = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}};
  return std::none_of(std::begin(steps), std::end(steps), [&](Int3 step) {
    return contains(grid.geometry.size, cell + step) && grid.at(cell + step) == grid.at(cell);
  });
}

/// Arpat's algorithm by exhaustive search. It follows a run, and judges each of its steps.
class Referee {
 public:
  Referee(const PatternLibrary& library, Int3 grid, std::vector<CellDatum> data)
      : library_(library), grid_(grid), data_(std::move(data)), origins_(cellCount(grid), -1) {}

  bool allows(const Simpat::Step& step) {
    const Int3 size = library_.image.size();
    const Int3 side = library_.settings.templateSize;
    const Int3 radius = Int3{side.x / 2, side.y / 2, side.z / 2} * step.spacing;
    std::pair best{1 << 30, 0};
    Box{radius, size - radius - Int3{1, 1, 1}}.forEach(
        [&](Int3 centre) { best = std::min(best, score(step, radius, centre)); });
    const bool isBest = score(step, radius, step.source) == best;
    Box::around(step.node, radius).clippedTo(grid_).forEach([&](Int3 cell) {
      origins_[flatIndex(grid_, cell)] = flatIndex(size, cell - step.node + step.source);
    });
    return isBest;
  }

  std::vector<float> result() const {
    std::vector<float> values(origins_.size());
    for (size_t i = 0; i < values.size(); ++i) values[i] = library_.image.values().at(origins_[i]);
    for (const CellDatum& datum : data_)
      values[flatIndex(grid_, datum.cell)] = static_cast<float>(datum.value);
    return values;
  }

 private:
  /// The misfit to the data in the dual box, and then the distance on the sparse template.
  std::pair<int, int> score(const Simpat::Step& step, Int3 radius, Int3 centre) const {
    const CodedImage& image = library_.image;
    std::pair sums{0, 0};
    for (const CellDatum& datum : data_) {
      const Int3 offset = datum.cell - step.node;
      if (!contains(radius * 2 + Int3{1, 1, 1}, offset + radius)) continue;
      const int apart = std::abs(image.codes()[flatIndex(image.size(), centre + offset)] -
                                 image.code(datum.value));
      sums.first += image.isCategorical() ? std::min(apart, 1) : std::max(apart - 3, 0);
    }
    const Int3 side = library_.settings.templateSize;
    Box::around({}, {side.x / 2, side.y / 2, side.z / 2}).forEach([&](Int3 node) {
      const Int3 cell = step.node + node * step.spacing;
      if (!contains(grid_, cell) || origins_[flatIndex(grid_, cell)] < 0) return;
      for (const Band& band : library_.bands) {
        sums.second += std::abs(band[origins_[flatIndex(grid_, cell)]] -
                                band[flatIndex(image.size(), centre + node * step.spacing)]);
      }
    });
    return sums;
  }

  const PatternLibrary& library_;
  Int3 grid_;
  std::vector<CellDatum> data_;
  std::vector<int> origins_;
};

}  // namespace

TEST_CASE("Every step pastes a pattern that an exhaustive two-stage search allows") {
  const std::string id = GENERATE("channels", "multi-facies", "continuous", "channels-3d");
  const bool isVolume = id == "channels-3d";
  const Grid image =
      resizedCanvas(galleryImage(id), isVolume ? Int3{20, 24, 8} : Int3{45, 50, 1}, 0);
  const Int3 size = isVolume ? Int3{12, 11, 6} : Int3{27, 22, 1};
  const std::vector<CellDatum> data = sample(resizedCanvas(image, size, 0), GENERATE(0, 25), 3);
  const auto library = std::make_shared<PatternLibrary>(
      image, size, SimpatOptions{.templateSize = {5, 5, 3}, .levels = 2});
  Referee referee(*library, size, data);
  int fouls = 0;
  std::vector<float> values(cellCount(size));
  Simpat(library, size, data).realize(Random(9), values, {}, {[&](const Simpat::Step& step) {
                                        fouls += referee.allows(step) ? 0 : 1;
                                      }});
  CHECK(fouls == 0);
  CHECK(values == referee.result());
}

TEST_CASE("An empty event draws each pattern as often as it occurs") {
  Grid image = filledGrid({10, 1, 1}, 0);
  image.values[2] = image.values[3] = image.values[7] = 1;
  double sum = 0;
  for (int seed = 0; seed < 2000; ++seed) sum += simulate(image, {1, 1, 1}, {}, {}, seed).values[0];
  CHECK_THAT(sum / 2000, WithinAbs(0.3, 4 * std::sqrt(0.21 / 2000)));
}

TEST_CASE("Hard data from a like image hold, and lie inside bodies") {
  const std::string id = GENERATE("channels", "multi-facies", "lenses", "Strebelle");
  const auto read = [](const char* name) { return readFile(publicData(name), name).grid(); };
  const Grid image = id == "Strebelle" ? read("ti_strebelle_250_250_1.dat") : galleryImage(id);
  Grid truth = id == "Strebelle" ? image : galleryImage(id, 2);
  if (id == "Strebelle") std::reverse(truth.values.begin(), truth.values.end());
  double isolated = 0;
  double total = 0;
  for (int seed = 0; seed < 5; ++seed) {
    const std::vector<CellDatum> data = sample(truth, 100, seed);
    const Grid result = simulate(image, truth.geometry.size, data, {}, seed);
    for (const CellDatum& datum : data) {
      REQUIRE(result.at(datum.cell) == datum.value);
      isolated += isIsolated(result, datum.cell) ? 1 : 0;
      ++total;
    }
  }
  CHECK(isolated / total < 0.02);
}

TEST_CASE("Data that the image cannot explain are honoured and counted") {
  const Int3 size{40, 40, 1};
  std::vector<CellDatum> checkers;
  Box::of({3, 3, 1}).forEach([&](Int3 cell) {
    checkers.push_back({cell + Int3{9, 9, 0}, (cell.x + cell.y) % 2 * 1.0});
  });
  checkers.push_back({{30, 30, 0}, 1});
  const Simpat simulation(
      std::make_shared<PatternLibrary>(galleryImage("channels"), size, SimpatOptions{}), size,
      checkers);
  CHECK(simulation.conflictingData() == 9);
  Grid result = filledGrid(size, 0);
  simulation.realize(Random(1), result.values);
  for (const CellDatum& datum : checkers) CHECK(result.at(datum.cell) == datum.value);
}

TEST_CASE("Unknown cells are never copied, and are no class") {
  Grid image = galleryImage("channels");
  for (float& value : image.values) value += 5;
  drawStroke(image, {40, 60, 0}, {170, 120, 0}, 18, missing);
  const Summary summary = summarize(simulate(image, {90, 70, 1}).values);
  CHECK(summary.count == 6300);
  CHECK(summary.min == 5);
  CHECK(summary.max == 6);
}

TEST_CASE("Sixteen classes keep their order") {
  Grid image = filledGrid({96, 40, 1}, 0);
  Box::of(image.geometry.size).forEach([&](Int3 cell) {
    image.at(cell) = static_cast<float>(cell.x / 2 % 16 * 10);
  });
  const Grid result = simulate(image, {70, 30, 1});
  Box::of({68, 30, 1}).forEach([&](Int3 cell) {
    REQUIRE(std::fmod(result.at(cell) + 10, 160) == result.at(cell + Int3{2, 0, 0}));
  });
}

TEST_CASE("Defaults adapt to the image") {
  const auto settingsFor = [](const Grid& image) {
    return chooseSettings(CodedImage(image, Variable::automatic), image.geometry.size, {});
  };
  const SimpatSettings usual = settingsFor(galleryImage("channels"));
  CHECK(usual.coarsestBox() == Int3{33, 33, 1});
  CHECK(usual.sweep == Int3{1, 0, 0});
  CHECK(settingsFor(resizedCanvas(galleryImage("channels"), {12, 30, 1}, 0)).coarsestBox().x <= 6);
  CHECK(settingsFor(galleryImage("channels-3d")).coarsestBox() == Int3{33, 33, 9});

  Grid stripes = filledGrid({60, 60, 1}, 0);
  for (int x = 5; x < 60; x += 14) drawStroke(stripes, {1.0 * x, 0, 0}, {1.0 * x, 60, 0}, 2, 1);
  CHECK(settingsFor(stripes).path == PathOrder::raster);

  Grid pitted = galleryImage("channels");
  Box::of({14, 14, 1}).forEach([&](Int3 pit) { pitted.at(pit * 15) = missing; });
  CHECK(settingsFor(pitted).coarsestBox().x < 15);
}

TEST_CASE("Images and settings that cannot work are refused by name") {
  const Grid image = galleryImage("channels");
  const Int3 size{20, 20, 1};
  CHECK_REFUSED(simulate(filledGrid(size, missing), size),
                "Every cell of the training image is unknown");
  CHECK_REFUSED(simulate(filledGrid(size, 3), size), "at least two classes");
  CHECK_REFUSED(simulate(image, {20, 20, 5}), "no pattern along z");
  CHECK_REFUSED(simulate(image, size, {{{1, 1, 0}, 7}}),
                "the value 7, but the training image's classes are 0, 1");
  CHECK_REFUSED(simulate(image, size, {}, {.templateSize = {31, 31, 0}, .levels = 4}),
                "spans 241 × 241 cells");
  CHECK_REFUSED(simulate(image, size, {}, {.templateSize = {4, 4, 0}}), "must be odd");
  CHECK_REFUSED(simulate(image, size, {}, {.templateSize = {5, 5, 0}, .skip = 7}), "The skip is 7");
  CHECK_REFUSED(simulate(galleryImage("continuous"), size, {}, {.variable = Variable::categorical}),
                "more than 16");
}

}  // namespace geoloom
