#include <numeric>

#include "inverse/reservoir.hpp"
#include "inverse/spectral_walk.hpp"
#include "methods/common/attributes.hpp"
#include "model/drawing.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"
#include "synthetic/gallery.hpp"

using namespace geoloom;

namespace {

/// The mean error of the saturation in a row, after 0.4 pore volumes.
double buckleyLeverettError(int cells) {
  const Geometry row{{cells, 1, 1}, {}, {100.0 / cells, 1, 1}};
  const std::vector permeability(cells, 100.F);
  Reservoir reservoir(row, lineDrive(row.size, 0));
  FlowOptions options{.fluids = {3}, .substeps = cells / 10, .pressureSolves = 20};
  const double days = 0.4 * 20 / reservoir.run(permeability, options).initialRate;
  for (int i = 1; i <= 20; ++i) options.times.push_back(days * i / 20);
  const FlowRun run = reservoir.run(permeability, options);

  // Behind Welge's front, at s = 1 / √(1 + M), each saturation has moved by Q f'(s).
  const auto reach = [&](double s) {
    return run.injected / 20 * 2 * s * (1 - s) / 3 / std::pow(s * s + (1 - s) * (1 - s) / 3, 2);
  };
  double error = 0;
  for (int i = 0; i < cells; ++i) {
    double s = 1;
    while (s >= 0.5 && reach(s) < (i + 0.5) / cells) s -= 1e-3;
    error += std::abs(run.saturations[i] - (s < 0.5 ? 0 : s)) / cells;
  }
  return error;
}

Job smallMatch(const char* search, double iterations) {
  Job job = with(exampleJob("history-match"),
                 {{"search", word(search)}, {"iterations", iterations}, {"reports", 12.0}});
  job.inputs["truth"] =
      std::make_shared<const Grid>(resizedCanvas(*job.grid("truth"), {24, 32, 1}, 0));
  job.inputs.erase("wells");
  return job;
}

}  // namespace

TEST_CASE("Layers in parallel and in series have the arithmetic and the harmonic mean") {
  // The second is too thick to be factorized.
  const Int3 size = GENERATE(Int3{7, 12, 1}, Int3{21, 24, 21});
  Grid layers = filledGrid(size, 0);
  layers.geometry.cell = {3, 2, 5};
  Box::of(size).forEach(
      [&](Int3 cell) { layers.at(cell) = std::array{10.F, 200.F, 3000.F}[cell.y % 3]; });
  const auto along = [&](const char* axis) {
    const Job job{"flow",
                  {{"along", word(axis)}, {"reports", 1.0}},
                  {{"truth", std::make_shared<const Grid>(layers)}}};
    return runJob(job).statistics.at("permeability");
  };
  CHECK_THAT(along("x"), WithinRel(3210.0 / 3, 1e-6));
  CHECK_THAT(along("y"), WithinRel(3 / (0.1 + 0.005 + 1.0 / 3000), 1e-6));
}

TEST_CASE("A millidarcy carries what Darcy's law says") {
  const Geometry block{{5, 2, 1}, {}, {2, 1, 1}};
  const double rate = Reservoir(block, lineDrive(block.size, 0))
                          .run(std::vector(10, 1000.F), {.pressure = 1.01325})
                          .initialRate;
  // A darcy passes 1 cm/s at 1 atm/cm. Here the area is 2 m², and the gradient a thousandth of
  // that.
  CHECK_THAT(rate, WithinRel(2 * 1e-5 * 86'400, 1e-6));
}

TEST_CASE("A flood conserves water and oil, also round sealed cells") {
  const Int3 size = GENERATE(Int3{20, 15, 1}, Int3{21, 22, 21});
  Random random(size.z);
  std::vector<float> permeability(cellCount(size));
  for (float& value : permeability)
    value = random.below(6) == 0 ? 0 : static_cast<float>(100 * std::exp(random.normal()));
  const auto column = [&](int x, int y) {
    permeability[flatIndex(size, {x, y, 0})] = 100;
    return Box{{x, y, 0}, {x, y, size.z - 1}};
  };
  const std::vector<Well> wells{{column(2, 2), true}, {column(17, 4)}, {column(10, 13)}};
  const FlowRun run =
      Reservoir({size, {}, {10, 10, 2}}, wells)
          .run(permeability,
               {.fluids = {5}, .times = {50, 400, 900}, .substeps = 3, .pressureSolves = 3});
  const double stored =
      0.2 * 200 * std::accumulate(run.saturations.begin(), run.saturations.end(), 0.0);
  CHECK(run.converged);
  CHECK(run.water > 0.05 * run.injected);
  CHECK_THAT(run.injected - run.water, WithinRel(stored, 1e-9));
  CHECK_THAT(run.oil, WithinRel(stored, 1e-6));
  const Summary range = summarize(run.saturations);
  CHECK((range.min >= 0 && range.max <= 1));
}

TEST_CASE("The front converges to Buckley and Leverett's") {
  const double coarse = buckleyLeverettError(100);
  const double fine = buckleyLeverettError(400);
  CHECK(coarse < 0.03);
  CHECK(fine < coarse / 2.5);
}

TEST_CASE("Each model of an ensemble is flooded as it would be alone") {
  std::vector<Grid> models;
  for (const uint64_t seed : {1, 2, 3})
    models.push_back(resizedCanvas(galleryImage("channels", seed), {20, 30, 1}, 0));
  const Values settings{{"duration", 3.0}, {"reports", 4.0}};
  const Result all = runJob(
      {"flow", settings, {{"ensemble", std::make_shared<const Output>(stackGrids(models))}}});
  const Result last =
      runJob({"flow", settings, {{"truth", std::make_shared<const Grid>(models[2])}}});
  CHECK(largestDifference(all.outputs[0].layer(2), last.outputs[0].values) == 0);
  CHECK(all.table("summary")->at(2, "recovery") == last.statistics.at("recovery"));
}

TEST_CASE("A flood that cannot run says why") {
  Job job{
      "flow", {}, {{"truth", std::make_shared<const Grid>(Grid{{{3, 1, 1}}, {50, missing, 50}})}}};
  CHECK_REFUSED(runJob(job), "Nothing flows");
  job.inputs["wells"] = pointsOf({{{0, 0}, 0}, {{2, 0}, 0}});
  CHECK_REFUSED(runJob(job), "no injector");
  job.inputs["wells"] = pointsOf({{{0, 0}, 1}, {{9, 0}, 0}});
  CHECK_REFUSED(runJob(job), "at 9, 0 lies outside");
}

TEST_CASE("Phases and windows keep the image's histogram") {
  const Grid image = galleryImage("lenses");
  Random random(1);
  for (const ModelFamily& family :
       {phaseFamily(image, {40, 30, 1}), windowFamily(image, {40, 30, 1}, 3)}) {
    ModelFamily::Numbers numbers = family.draw(random);
    const std::vector<float> first = family.model(numbers);
    for (int i = 0; i < 20; ++i) family.perturb(numbers, random);
    CHECK(family.model(numbers) != first);
    CHECK_THAT(summarize(first).mean, WithinAbs(summarize(image.values).mean, 0.01));
  }
}

TEST_CASE("One shift recovers a truth that is the training image") {
  Job job = with(smallMatch("shift", 1200), {{"logs", false}, {"noise", 0.01}, {"reports", 4.0}});
  job.inputs["ti"] = job.inputs.at("truth");
  CHECK(runJob(job).statistics.at("agreement") == 1);
}

TEST_CASE("Every search lowers the misfit, and predicts better than the prior") {
  const Result result =
      runJob(smallMatch(GENERATE("frequency-matching", "windows", "phases"), 250));
  CHECK(result.statistics.at("misfit") < result.statistics.at("priorMisfit") / 3);
  CHECK(result.statistics.at("forecast") < result.statistics.at("priorForecast"));
}

TEST_CASE("The search never sees the period that is held back") {
  Job flood = exampleJob("flow");
  flood.inputs = {{"truth", smallMatch("shift", 0).inputs.at("truth")},
                  {"wells", pointsOf({{{37, 37}, 1}, {{322, 427}, 0}, {{307, 52}, 0}})}};
  flood.parameters["reports"] = 6.0;
  const Table rates = *runJob(flood).table("history");
  const auto matchWith = [&](double lateFactor) {
    PointSet table{.name = "Time (days)",
                   .attributes = {{"oil", rates.column("oil")}, {"water", rates.column("water")}}};
    for (size_t row = 0; row < rates.rows(); ++row)
      table.data.push_back({{rates.at(row, "x"), rates.at(row, "y")}, rates.at(row, "time")});
    table.attributes[0].values.back() *= lateFactor;
    return runJob({"history-match",
                   {{"iterations", 30.0}, {"cell", Numbers{15, 15, 10}}, {"pressureSolves", 1.0}},
                   {{"ti", std::make_shared<const Grid>(galleryImage("channels"))},
                    {"history", std::make_shared<const PointSet>(table)}}});
  };
  const Result plain = matchWith(1);
  const Result changed = matchWith(50);
  CHECK(plain.statistics.at("misfit") == changed.statistics.at("misfit"));
  CHECK(plain.statistics.at("forecast") != changed.statistics.at("forecast"));
}
