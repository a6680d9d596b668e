#include <algorithm>
#include <numeric>

#include "patterns/shifted_copy.hpp"
#include "patterns/windowed.hpp"
#include "support/patterns.hpp"

namespace geoloom {

TEST_CASE("Each window is among the best by the source's misfit, summed over indicators") {
  const Grid image = cutOut(galleryImage("channels"), {}, {50, 60, 1});
  const Int3 size{30, 26, 1};
  const Scene scene = sceneOf(image, size, sampleData(cutOut(image, {9, 20, 0}, size), 25, 1));
  const WindowOptions options{.path = GENERATE(WindowPath::raster, WindowPath::random),
                              .best = GENERATE(1, 10),
                              .cutsSeams = false};
  Grid state = filledGrid(size, missing);
  int fouls = 0;
  const auto judge = [&](const SimulationStep& step) {
    const Box box = Box::around(step.node, step.radius).clippedTo(size);
    const auto misfit = [&](Int3 centre) {
      int sum = 0;
      box.forEach([&](Int3 cell) {
        const float value = image.at(cell - step.node + centre);
        const uint8_t datum = scene.datumAt(flatIndex(size, cell));
        sum += (std::abs(state.at(cell) - value) > 0 ? 1 : 0) + (datum == 1 - value ? 50 : 0);
      });
      return sum;
    };
    const int chosen = misfit(step.source);
    int better = 0;
    Box{step.radius, image.geometry.size - step.radius - Int3{1, 1, 1}}.forEach(
        [&](Int3 centre) { better += misfit(centre) < chosen ? 1 : 0; });
    fouls += better >= options.best ? 1 : 0;
    box.forEach([&](Int3 cell) { state.at(cell) = image.at(cell - step.node + step.source); });
  };
  std::vector<float> values(cellCount(size));
  WindowedSimulation(scene, std::make_shared<const WindowLibrary>(*scene.atlas, Int3{11, 11, 1}, 1),
                     options)
      .realize(Random(3), values, {}, {.afterStep = judge});
  CHECK(fouls == 0);
  // So each patch occurs in the image.
  scene.stamp(state.values);
  CHECK(values == state.values);
}

TEST_CASE("Windows match nearly all data before stamping, and no one shift does") {
  const Grid truth = cutOut(galleryImage("channels", 2), {}, {100, 100, 1});
  const Job job = withInput(patternJob("bispectrum", galleryImage("channels"),
                                       {{"grid", Numbers{100, 100}}, {"replay", true}}),
                            "data", std::make_shared<const PointSet>(sampleCells(truth, 100)));
  const auto missed = [&](const char* mode) {
    const Result result = runJob(with(job, {{"mode", word(mode)}}));
    const Table& copies = *result.table("copies");
    Grid unstamped = filledGrid({100, 100, 1}, missing);
    for (size_t row = 0; row < copies.rows(); ++row) {
      std::copy_n(&result.find("atlas")->values[static_cast<size_t>(copies.at(row, "from"))],
                  static_cast<int>(copies.at(row, "length")),
                  &unstamped.values[static_cast<size_t>(copies.at(row, "cell"))]);
    }
    return std::inner_product(unstamped.values.begin(), unstamped.values.end(),
                              result.outputs[0].values.begin(), 0, std::plus(),
                              std::not_equal_to());
  };
  CHECK(missed("windowed") <= 2);
  CHECK(missed("global") >= 10);
}

TEST_CASE("Cutting the seams brings the patterns nearer to the image's") {
  const Job job = patternJob("bispectrum", galleryImage("channels"),
                             {{"realizations", 3.0}, {"diagnostics", true}});
  CHECK(meanScore(runJob(job), "divergence") <
        0.7 * meanScore(runJob(with(job, {{"seams", false}})), "divergence"));
}

TEST_CASE("The global recursion finds the shift that the data came from, and says what it is") {
  const Grid image = cutOut(galleryImage(GENERATE("channels", "continuous")), {}, {64, 45, 1});
  const Int3 size = image.geometry.size;
  const Grid truth = gridOf(
      size, [&](Int3 cell) { return image.values[wrappedIndex(size, cell + Int3{17, 30, 0})]; });
  const Result result = runJob(
      withInput(patternJob("bispectrum", image,
                           {{"mode", word("global")}, {"best", 1.0}, {"grid", Numbers{64, 45}}}),
                "data", std::make_shared<const PointSet>(sampleCells(truth, 400))));
  CHECK(result.outputs[0].values == truth.values);
  CHECK_THAT(join(result.warnings), ContainsSubstring("shifted"));
}

TEST_CASE("The global recursion refuses an image that it cannot rebuild") {
  const Values global{{"mode", word("global")}};
  Grid stripes = gridOf({32, 32, 1}, [](Int3 cell) { return cell.x / 4 % 2; });
  CHECK_REFUSED(runJob(patternJob("bispectrum", stripes, global)), "recursion breaks");
  stripes.values[5] = missing;
  CHECK_REFUSED(runJob(patternJob("bispectrum", stripes, global)), "no unknown cell");
}

}  // namespace geoloom
