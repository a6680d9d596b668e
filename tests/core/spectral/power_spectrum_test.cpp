#include "spectral/power_spectrum.hpp"

#include "catalog/grid_parameters.hpp"
#include "spectral/orientation.hpp"
#include "spectral/sparse_spectrum.hpp"
#include "stats/summary.hpp"
#include "stats/variogram/grid_variogram.hpp"
#include "support/jobs.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

namespace {

Grid smoothField(Numbers size, Numbers range, double azimuth = 0, double seed = 1) {
  return gaussianField({{"grid", size},
                        {"model", word("cubic")},
                        {"range", range},
                        {"azimuth", azimuth},
                        {"seed", seed}});
}

std::vector<CellDatum> cellsOf(const Grid& grid, int count) {
  return placeInCells(sampleCells(grid, count), grid.geometry).data;
}

/// By the definition, with no fast transform.
double powerAt(const Grid& grid, Int3 frequency) {
  const Int3 size = grid.geometry.size;
  std::complex<double> sum;
  Box::of(size).forEach([&](Int3 c) {
    const double turns = 1.0 * c.x * frequency.x / size.x + 1.0 * c.y * frequency.y / size.y +
                         1.0 * c.z * frequency.z / size.z;
    sum += std::polar(1.0, -360 * degree * turns) * static_cast<double>(grid.at(c));
  });
  return std::norm(sum / volume(size));
}

double largestPowerChange(const Grid& image, std::span<const float> values) {
  const Grid field{image.geometry, {values.begin(), values.end()}};
  double largest = 0;
  Box::of(image.geometry.size).forEach([&](Int3 f) {
    largest = std::max(largest, std::abs(powerAt(field, f) - powerAt(image, f)));
  });
  return largest;
}

std::vector<float> mapOf(const SparseFit& fit) {
  std::vector<float> values(cellCount(fit.torus));
  cropTorus(fit.torus, fit.field(), fit.mean, fit.torus, values);
  return values;
}

}  // namespace

TEST_CASE(
    "Unpadded, each realization has exactly the image's power spectrum, with or without data") {
  const Grid image = smoothField(GENERATE(Numbers{18, 15}, Numbers{7, 6, 5}), {5});
  Job job{"power-spectrum",
          {{"pad", false}, {"finish", false}},
          {{"ti", std::make_shared<const Grid>(image)}}};
  const Output free = runJob(job).outputs[0];
  CHECK(largestPowerChange(image, free.values) < 1e-6);
  CHECK(rootMeanSquareDifference(free.values, image.values) > 0.5);
  job.inputs["data"] = pointsOf(sampleCells(image, 12).data);
  recordGeometry(image.geometry, job.parameters);
  for (const char* search : {"kriged", "iteration", "genetic"})
    CHECK(largestPowerChange(image,
                             runJob(with(job, {{"conditioning", word(search)}, {"steps", 30.0}}))
                                 .outputs[0]
                                 .values) < 1e-6);
}

TEST_CASE("Neither of the source's searches ever raises the misfit, and kriging finishes exactly") {
  const Grid image = smoothField({48, 48}, {12});
  const Spectrum spectrum = imageSpectrum(image.geometry.size, image);
  const std::vector<CellDatum> data = cellsOf(smoothField({48, 48}, {12}, 0, 2), 20);
  for (const PhaseSearch search : {PhaseSearch::iteration, PhaseSearch::genetic}) {
    for (const bool finish : {false, true}) {
      std::vector<float> field(image.values.size());
      const Numbers misfits = PowerSpectrumSimulation(image.geometry.size, spectrum, data,
                                                      {0, search, {.steps = 200}, finish})
                                  .realize(Random(1), field)
                                  .misfits;
      for (size_t i = 1; i < misfits.size(); ++i) REQUIRE(misfits[i] <= misfits[i - 1] + 1e-6);
      CHECK(misfits.back() < misfits.front() / 5);
      Numbers errors;
      for (const CellDatum& datum : data)
        errors.push_back(field[flatIndex(image.geometry.size, datum.cell)] - datum.value);
      CHECK_THAT(summarize(errors).rootMeanSquare() / std::sqrt(spectrum.variance()),
                 WithinAbs(finish ? 0 : misfits.back(), 1e-4));
    }
  }
}

TEST_CASE("More data bring a phase search nearer to the truth") {
  const Grid truth = smoothField({48, 48}, {16});
  const auto errorWith = [&](int count, const char* search) {
    const Job job{"power-spectrum",
                  {{"grid", Numbers{48, 48}}, {"conditioning", word(search)}, {"steps", 100.0}},
                  {{"ti", std::make_shared<const Grid>(truth)},
                   {"data", pointsOf(sampleCells(truth, count).data)}}};
    return rootMeanSquareDifference(runJob(job).outputs[0].values, truth.values);
  };
  for (const char* search : {"kriged", "iteration", "genetic"}) {
    CHECK(errorWith(200, search) < errorWith(50, search));
    CHECK(errorWith(50, search) < errorWith(12, search));
  }
}

TEST_CASE("The kriged iteration puts data inside bodies, where the plain one leaves spikes") {
  const auto fieldWith = [](double seed) {
    return gaussianField({{"grid", Numbers{96, 96}}, {"range", 40.0}, {"seed", seed}});
  };
  const Grid image = fieldWith(1);
  const std::vector<CellDatum> data = cellsOf(fieldWith(2), 30);
  const auto stepAtData = [&](PhaseSearch search) {
    Grid field = image;
    const Numbers misfits = PowerSpectrumSimulation({96, 96, 1}, imageSpectrum({96, 96, 1}, image),
                                                    data, {0, search, {}, false})
                                .realize(Random(1), field.values)
                                .misfits;
    CHECK(misfits.back() <= 0.01);
    double sum = 0;
    for (const CellDatum& datum : data) {
      const Int3 beside = datum.cell + Int3{datum.cell.x > 0 ? -1 : 1, 0, 0};
      sum += std::pow(field.at(datum.cell) - field.at(beside), 2) / 2;
    }
    return sum / data.size() / gridVariogram({96, 96, 1}, field.values, {1, 0, 0});
  };
  CHECK(stepAtData(PhaseSearch::kriged) < 2);
  CHECK(stepAtData(PhaseSearch::iteration) > 4);
}

TEST_CASE("From data alone, realizations honour them and keep their variance") {
  const Grid truth = smoothField({48, 48}, {16});
  const PointSet data = sampleCells(truth, 120);
  const Result result = runJob({"power-spectrum",
                                {{"grid", Numbers{48, 48}}, {"realizations", 4.0}},
                                {{"data", pointsOf(data.data)}}});
  for (const CellDatum& datum : cellsOf(truth, 120))
    REQUIRE(result.outputs[0].layer(3)[flatIndex({48, 48, 1}, datum.cell)] ==
            static_cast<float>(datum.value));
  CHECK_THAT(summarize(result.outputs[0].values).variance,
             WithinRel(summarize(data.values()).variance, 0.2));
  CHECK_REFUSED(runJob({"power-spectrum"}), "needs \"data\" or the grid");
}

TEST_CASE("Basis pursuit recovers a few sinusoids exactly") {
  Grid waves = filledGrid({32, 32, 1}, 0);
  Box::of({32, 32, 1}).forEach([&](Int3 c) {
    const double step = 360 * degree / 32;
    waves.at(c) = static_cast<float>(3 + std::cos(step * (2 * c.x + c.y)) +
                                     0.6 * std::sin(step * (7 * c.y - 3 * c.x)) +
                                     0.3 * std::cos(step * 11 * c.x + 1));
  });
  CHECK(largestDifference(mapOf(fitSparse({32, 32, 1}, cellsOf(waves, 100), {1e-4}, 3000)),
                          waves.values) < 2e-3);
}

TEST_CASE(
    "The sparse fit's error falls with more data, and with a box, and is least at a middling "
    "penalty") {
  const Grid truth = smoothField({48, 48}, {14});
  const auto errorOf = [&](int count, double cutoff) {
    return rootMeanSquareDifference(
        mapOf(fitSparse({48, 48, 1}, cellsOf(truth, count), {0.05, {cutoff, cutoff, 0.5}}, 200)),
        truth.values);
  };
  CHECK(errorOf(400, 0.5) < errorOf(150, 0.5));
  CHECK(errorOf(150, 0.5) < errorOf(40, 0.5));
  CHECK(errorOf(150, 0.15) < errorOf(150, 0.5));

  std::vector<CellDatum> noisy = cellsOf(truth, 300);
  Random random(1);
  for (CellDatum& datum : noisy) datum.value += 0.5 * random.normal();
  const SparseChoice choice = chooseSparse({48, 48, 1}, noisy, {.cutoff = Point{0.2, 0.2, 0.5}});
  const auto [least, most] = std::minmax_element(
      choice.trials.begin(), choice.trials.end(),
      [](const auto& a, const auto& b) { return a.parameters.penalty < b.parameters.penalty; });
  CHECK(choice.best.error < least->error);
  CHECK(choice.best.error < most->error);
}

TEST_CASE("A spectrum gives the direction and the size of bodies") {
  double before = 0;
  for (const double scale : {0.5, 1.0, 2.0}) {
    const Spectrum spectrum = modelSpectrum(
        {192, 192, 1}, {},
        Covariance({0, {{StructureType::gaussian, 1, Point{36, 12, 12} * scale, 30}}}));
    // exp(-3 r²) is 0.4 at this share of the range.
    const double share = std::sqrt(-std::log(0.4) / 3);
    const BodyShape shape = shapeFromCorrelation(spectrum, {1, 1, 1});
    CHECK_THAT(shape.azimuth, WithinAbs(30, 1.5));
    CHECK_THAT(shape.length, WithinRel(2 * share * 36 * scale, 0.04));
    CHECK_THAT(shape.width, WithinRel(2 * share * 12 * scale, 0.04));
    const BodyShape band = shapeFromBandwidth(spectrum, {1, 1, 1});
    CHECK_THAT(band.azimuth, WithinAbs(30, 5));
    CHECK(band.length > 1.8 * std::exchange(before, band.length));
  }
  // One small field has a direction of its own, some degrees from its model's.
  const Grid field = smoothField({64, 64}, {36, 10}, 45);
  const double azimuth = shapeFromCorrelation(imageSpectrum({80, 80, 1}, field), {1, 1, 1}).azimuth;
  const Job job{"sparse-spectrum",
                {{"grid", Numbers{64, 64}}},
                {{"data", pointsOf(sampleCells(field, 400).data)}}};
  CHECK_THAT(runJob(job).statistics.at("azimuth"), WithinAbs(azimuth, 10));
}

TEST_CASE("Data in other units than the image are warned of, and the search gives up early") {
  Job job = with(exampleJob("power-spectrum"), {{"realizations", 1.0}});
  std::vector<Datum> data = job.points("data").data;
  for (Datum& datum : data) datum.value += 1000;
  job.inputs["data"] = pointsOf(data);
  const Result result = runJob(job);
  CHECK_THAT(join(result.warnings), ContainsSubstring("far beyond that at 40 points"));
  CHECK(result.table("misfit")->rows() < 150);
}

}  // namespace geoloom
