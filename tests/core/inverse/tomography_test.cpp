#include "inverse/tomography.hpp"

#include "inverse/eikonal.hpp"
#include "kriging/cholesky.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"

using namespace geoloom;

namespace {

constexpr Geometry section{{12, 9, 1}, {101, -3, 0}, {2, 3, 1}};

std::vector<Ray> randomRays(int count, Random random) {
  const auto place = [&] { return Point{random.uniform(100, 124), random.uniform(-4.5, 22.5), 0}; };
  // Along a border, and from corner to corner.
  std::vector<Ray> rays{
      {{100, 1.5, 0}, {124, 1.5, 0}}, {{100, -4.5, 0}, {124, 22.5, 0}}, {{124, 0, 0}, {124, 9, 0}}};
  while (rays.size() < count) rays.push_back({place(), place()});
  return rays;
}

/// The largest relative error, in a medium whose velocity rises linearly with y.
double gradientError(int cells) {
  const Geometry square{
      {cells, cells, 1}, {0.5 / cells, 0.5 / cells, 0}, {1.0 / cells, 1.0 / cells, 1}};
  const auto velocity = [](Point at) { return 1 + 2 * at.y; };
  std::vector<float> slowness;
  Box::of(square.size).forEach([&](Int3 cell) {
    slowness.push_back(static_cast<float>(1 / velocity(square.centre(cell))));
  });
  const Point source{0.11, 0.23, 0};
  const FirstArrivals arrivals(square, slowness, source);
  double largest = 0;
  for (const Point at : {Point{0.9, 0.2, 0}, {0.8, 0.7, 0}, {0.2, 0.9, 0}, {0.6, 0.1, 0}}) {
    const double exact =
        std::acosh(1 + 2 * dot(at - source, at - source) / (velocity(at) * velocity(source))) / 2;
    largest = std::max(largest, std::abs(arrivals.timeAt(at) / exact - 1));
    CHECK_THAT(timeAlong(arrivals.pathFrom(at), slowness), WithinRel(exact, 0.5 / cells));
  }
  return largest;
}

PointsInput asInput(const Table& table, size_t columns) {
  PointSet points{.name = table.columns[3]};
  for (size_t row = 0; row < table.rows(); ++row)
    points.data.push_back(
        {{table.at(row, "x"), table.at(row, "y"), 0}, table.at(row, points.name)});
  for (size_t j = 4; j < columns; ++j)
    points.attributes.push_back({table.columns[j], table.column(j)});
  return std::make_shared<const PointSet>(points);
}

}  // namespace

TEST_CASE("Rays have their lengths, and first arrivals in a uniform medium are straight") {
  const std::vector<Ray> rays = randomRays(60, Random(1));
  const auto model = GENERATE(RayModel::straight, RayModel::eikonal);
  const Numbers times =
      TravelTimes(section, rays, model).through(std::vector(section.cells(), 0.25F));
  for (size_t i = 0; i < rays.size(); ++i)
    CHECK_THAT(times[i], WithinRel(length(rays[i].receiver - rays[i].source) / 4, 1e-6));
}

TEST_CASE("A straight ray spends in each cell what fine steps along it do") {
  for (const auto& [from, to] : randomRays(12, Random(2))) {
    RayPath path;
    addStraightPath(section, from, to, path);
    Numbers lengths(section.cells());
    for (const auto [cell, inCell] : path) lengths[cell] += inCell;
    for (int step = 0; step < 5000 && from.x != to.x; ++step)
      lengths[flatIndex(section.size,
                        section.locate(from + (to - from) * ((step + 0.5) / 5000)).value())] -=
          length(to - from) / 5000;
    if (from.x != to.x) CHECK(largestDifference(lengths, Numbers(lengths.size())) < 0.01);
  }
}

TEST_CASE("First arrivals converge to the closed form of a velocity gradient") {
  const double coarse = gradientError(25);
  const double fine = gradientError(100);
  CHECK(coarse < 0.02);
  CHECK(fine < coarse / 3);
}

TEST_CASE("The incremental misfit equals that of fresh times") {
  Random random(3);
  const TravelTimes forward(section, randomRays(40, random), RayModel::straight);
  const Observations observed{Numbers(40, 8), Numbers(40, 0.5)};
  const std::vector slowness{0.5F, 0.7F, 1.F};
  Band codes(section.cells());
  RayMisfit misfit(forward, observed, slowness);
  double value = misfit.reset(codes);
  for (int step = 0; step < 500; ++step) {
    const int cell = random.below(codes.size());
    const CellChange change{cell, codes[cell], static_cast<uint8_t>(random.below(3))};
    codes[cell] = change.after;
    value = misfit.update({&change, 1}, codes);
  }
  CHECK_THAT(value, WithinRel(observed.misfit(forward.through(byClass(codes, slowness))), 1e-10));
}

TEST_CASE("Least squares equals the Gaussian formula with dense matrices") {
  constexpr int count = 25;
  Random random(4);
  const TravelTimes forward(section, randomRays(count, random), RayModel::straight);
  const GaussianPrior prior{1, 0.1, {15, 8, 1}};
  std::vector<RayPath> paths;
  Observations observed{forward.through(std::vector(section.cells(), 1.F), {}, &paths),
                        Numbers(count, 0.3)};
  Numbers weights(count);
  Matrix spread(static_cast<int>(section.cells()), count);  // C Gᵀ
  for (int ray = 0; ray < count; ++ray) {
    observed.values[ray] += weights[ray] = 0.5 * random.normal();
    for (const auto [cell, inCell] : paths[ray]) {
      for (int other = 0; other < spread.rows(); ++other) {
        const Point lag = section.lag(cellAt(section.size, cell) - cellAt(section.size, other));
        spread(other, ray) +=
            inCell * 0.01 * std::exp(-3 * std::abs(lag.x) / 15 - 3 * std::abs(lag.y) / 8);
      }
    }
  }
  const auto entry = [&](int a, int b) {
    double sum = a == b ? 0.09 : 0;
    for (const auto [cell, inCell] : paths[a]) sum += inCell * spread(cell, b);
    return sum;
  };
  Cholesky(count, entry, 1e-12).solve(weights);
  Numbers expected = times(spread, weights);
  for (double& value : expected) value += 1;
  CHECK(largestDifference(leastSquaresSlowness(forward, observed, prior).slowness, expected) <
        1e-5);
}

TEST_CASE("The thesis's crosshole case is recovered, to the level of its noise") {
  const Values start = GENERATE(Values{}, Values{{"from", word("snesim")}});
  const Result result = runJob(with(exampleJob("tomography"), start));
  const Table& scores = *result.table("comparison");
  CHECK(result.outputs[0].geometry.size == Int3{50, 120, 1});
  CHECK(result.table("times")->rows() == 1152);
  CHECK(result.settings.at("iterations") == Value(3000.0));
  CHECK(1 - std::pow(rootMeanSquareDifference(result.find("model")->values,
                                              result.find("truth")->values),
                     2) >=
        0.85);
  CHECK_THAT(scores.at(0, "misfit"), WithinRel(scores.at(2, "misfit"), 0.1));
  CHECK_THAT(scores.at(0, "misfit"), WithinAbs(1, 0.1));
  CHECK(result.warnings.empty());
}

TEST_CASE("The frequency prior gives samples truer patterns, and less spread") {
  const Job job =
      with(exampleJob("tomography"), {{"solver", word("sampling")}, {"iterations", 3000.0}});
  const Result combined = runJob(job);
  const Result alone = runJob(with(job, {{"frequencyPrior", false}}));
  CHECK(combined.find("samples")->layerCount() == 20);
  CHECK(combined.statistics.at("chiSquare") < alone.statistics.at("chiSquare"));
  CHECK(summarize(combined.find("variance")->values).mean <
        summarize(alone.find("variance")->values).mean);
}

TEST_CASE("A table of times gives what the truth that made it does") {
  const Job made = with(exampleJob("tomography"), {{"iterations", 100.0}});
  const Result first = runJob(made);
  Job job = with(made, first.settings);
  job.inputs = {{"ti", made.inputs.at("ti")}, {"times", asInput(*first.table("times"), 7)}};
  CHECK(runJob(job).outputs[0].values == first.outputs[0].values);

  CHECK_REFUSED(runJob(with(job, {{"velocities", Numbers{1.6, 2}}})), "in the units of the table");
  CHECK_REFUSED(runJob(with(job, {{"grid", Numbers{20, 120}}})), "lies outside the section");
  job.inputs["times"] = asInput(*first.table("times"), 5);
  CHECK_REFUSED(runJob(job), "No column has that name");
  job = made;
  job.inputs["stations"] = pointsOf({{{5, 5}, 1}, {{5, 500}, 0}});
  CHECK_REFUSED(runJob(job), "There is no ray");
}
