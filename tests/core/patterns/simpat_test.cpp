#include "patterns/simpat.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "model/drawing.hpp"
#include "patterns/ranking/data_fit.hpp"
#include "stats/summary.hpp"
#include "support/patterns.hpp"
#include "support/support.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {
namespace {

Grid simulate(const Grid& image, Int3 size, const std::vector<CellDatum>& data = {},
              const SimpatOptions& options = {}, uint64_t seed = 1, const Observer& observer = {}) {
  const Scene scene = sceneOf(image, size, data);
  Grid result = filledGrid(size, 0);
  Simpat(scene, std::make_shared<PatternLibrary>(*scene.atlas, size, options))
      .realize(Random(seed), result.values, {}, observer);
  return result;
}

/// Arpat's algorithm by exhaustive search. It follows a run, and judges each of its steps.
class Referee {
 public:
  Referee(const PatternLibrary& library, const Scene& scene)
      : library_(library), scene_(scene), origins_(cellCount(scene.grid), -1) {}

  bool allows(const SimulationStep& step) {
    const Int3 size = scene_.image().size();
    const Int3 side = library_.settings.templateSize;
    const Int3 radius = Int3{side.x / 2, side.y / 2, side.z / 2} * step.spacing;
    std::pair best{1 << 30, 0};
    Box{radius, size - radius - Int3{1, 1, 1}}.forEach(
        [&](Int3 centre) { best = std::min(best, score(step, radius, centre)); });
    const bool isBest = score(step, radius, step.source) == best;
    Box::around(step.node, radius).clippedTo(scene_.grid).forEach([&](Int3 cell) {
      origins_[flatIndex(scene_.grid, cell)] = flatIndex(size, cell - step.node + step.source);
    });
    return isBest;
  }

  std::vector<float> result() const {
    std::vector<float> values(origins_.size());
    for (size_t i = 0; i < values.size(); ++i) values[i] = scene_.image().values().at(origins_[i]);
    for (const CellDatum& datum : scene_.data)
      values[flatIndex(scene_.grid, datum.cell)] = static_cast<float>(datum.value);
    return values;
  }

 private:
  /// The misfit to the data in the dual box, and then the distance on the sparse template.
  std::pair<int, int> score(const SimulationStep& step, Int3 radius, Int3 centre) const {
    const CodedImage& image = scene_.image();
    std::pair sums{0, 0};
    for (const CellDatum& datum : scene_.data) {
      const Int3 offset = datum.cell - step.node;
      if (!contains(radius * 2 + Int3{1, 1, 1}, offset + radius)) continue;
      const int apart = std::abs(image.codes()[flatIndex(image.size(), centre + offset)] -
                                 image.code(datum.value));
      sums.first += image.isCategorical() ? std::min(apart, 1) : std::max(apart - 3, 0);
    }
    const Int3 side = library_.settings.templateSize;
    Box::around({}, {side.x / 2, side.y / 2, side.z / 2}).forEach([&](Int3 node) {
      const Int3 cell = step.node + node * step.spacing;
      if (!contains(scene_.grid, cell) || origins_[flatIndex(scene_.grid, cell)] < 0) return;
      for (const Band& band : library_.bands) {
        const int apart = std::abs(band[origins_[flatIndex(scene_.grid, cell)]] -
                                   band[flatIndex(image.size(), centre + node * step.spacing)]);
        sums.second = accumulated(library_.settings.norm, sums.second, apart, 1);
      }
    });
    return sums;
  }

  const PatternLibrary& library_;
  const Scene& scene_;
  std::vector<int> origins_;
};

}  // namespace

TEST_CASE("Every step pastes a pattern that an exhaustive two-stage search allows") {
  const std::string id = GENERATE("channels", "multi-facies", "continuous", "channels-3d");
  const bool isVolume = id == "channels-3d";
  const Grid image =
      resizedCanvas(galleryImage(id), isVolume ? Int3{20, 24, 8} : Int3{45, 50, 1}, 0);
  const Int3 size = isVolume ? Int3{12, 11, 6} : Int3{27, 22, 1};
  const std::vector<CellDatum> data = sampleData(resizedCanvas(image, size, 0), GENERATE(0, 25), 3);
  const Scene scene = sceneOf(image, size, data);
  const SimpatOptions options{.templateSize = {5, 5, 3},
                              .levels = 2,
                              .norm = GENERATE(Norm::manhattan, Norm::euclidean, Norm::chessboard)};
  const PatternLibrary library(*scene.atlas, size, options);
  Referee referee(library, scene);
  int fouls = 0;
  const auto judge = [&](const SimulationStep& step) { fouls += referee.allows(step) ? 0 : 1; };
  const std::vector<float> values =
      simulate(image, size, data, options, 9, {.afterStep = judge}).values;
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

TEST_CASE("On a binary image, Minkowski's orders 1 and 2 give the same realization") {
  const auto withNorm = [](Norm norm) {
    return simulate(galleryImage("channels"), {60, 50, 1}, {}, {.proximity = 1, .norm = norm})
        .values;
  };
  CHECK(withNorm(Norm::euclidean) == withNorm(Norm::manhattan));
  CHECK(withNorm(Norm::chessboard) != withNorm(Norm::manhattan));
}

TEST_CASE("After the coarsest level, dual and plain multiple grids agree on its lattice") {
  const Int3 size{61, 50, 1};
  const auto afterCoarsest = [&](GridMode mode) {
    std::vector<int> origins(cellCount(size), -1);
    std::vector<int> first;
    simulate(galleryImage("channels"), size, {}, {.levels = 3, .mode = mode}, 1,
             {.onCopy = [&](int cell, int length,
                            int from) { std::iota(&origins[cell], &origins[cell] + length, from); },
              .afterLevel = [&] { first = first.empty() ? origins : first; }});
    return first;
  };
  const std::vector<int> dual = afterCoarsest(GridMode::dual);
  const std::vector<int> plain = afterCoarsest(GridMode::multiple);
  Box::of(size).forEach([&](Int3 cell) {
    const int i = flatIndex(size, cell);
    REQUIRE(dual[i] >= 0);
    REQUIRE(plain[i] == (cell.x % 4 == 0 && cell.y % 4 == 0 ? dual[i] : -1));
  });
}

TEST_CASE("The variety of patterns is that of a plain count") {
  Grid grid = resizedCanvas(galleryImage("multi-facies"), {50, 40, 1}, 0);
  grid.at({20, 20, 0}) = missing;
  const CodedImage image(grid, VariableKind::automatic);
  std::map<Band, double> counts;
  double total = 0;
  Box::of({42, 36, 1}).forEach([&](Int3 corner) {
    Band pattern;
    Box::of({5, 3, 1}).forEach([&](Int3 node) {
      pattern.push_back(image.codes()[flatIndex(image.size(), corner + node * 2)]);
    });
    if (std::count(pattern.begin(), pattern.end(), CodedImage::unknown) > 0) return;
    ++counts[pattern];
    ++total;
  });
  double entropy = 0;
  for (const auto& [pattern, count] : counts) entropy -= count / total * std::log2(count / total);
  const PatternVariety variety = patternVariety(image, {5, 3, 1}, 2);
  CHECK(variety.patterns == total);
  CHECK(variety.distinct == counts.size());
  CHECK_THAT(variety.entropy, WithinAbs(entropy, 1e-9));
}

TEST_CASE("Coarse levels select smaller templates, and noise the smallest") {
  const TemplateRule rule = GENERATE(TemplateRule::unique, TemplateRule::entropy);
  const CodedImage channels(galleryImage("channels"), VariableKind::automatic);
  const Int3 largest{21, 21, 1};
  CHECK(selectTemplate(channels, rule, largest, 8).x <
        selectTemplate(channels, rule, largest, 1).x);
  Grid noise = filledGrid({40, 40, 1}, 0);
  Random random(1);
  for (float& value : noise.values) value = static_cast<float>(random.normal());
  CHECK(selectTemplate(CodedImage(noise, VariableKind::automatic), rule, largest, 1) ==
        Int3{3, 3, 1});
}

TEST_CASE("Data that the image cannot explain are honoured and counted") {
  const Int3 size{40, 40, 1};
  std::vector<CellDatum> checkers;
  Box::of({3, 3, 1}).forEach(
      [&](Int3 cell) { checkers.push_back({cell + Int3{9, 9, 0}, (cell.x + cell.y) % 2 * 1.0}); });
  checkers.push_back({{30, 30, 0}, 1});
  CHECK(conflictingData(sceneOf(galleryImage("channels"), size, checkers)) == 9);
  const Grid result = simulate(galleryImage("channels"), size, checkers);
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
    return chooseSettings(CodedImage(image, VariableKind::automatic), image.geometry.size, {});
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
  CHECK_REFUSED(Atlas(galleryImage("continuous"), VariableKind::categorical), "more than 16");
}

}  // namespace geoloom
