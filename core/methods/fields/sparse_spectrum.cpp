#include "spectral/sparse_spectrum.hpp"

#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/data_charts.hpp"
#include "methods/fields/field_presentation.hpp"
#include "methods/fields/spectra.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

namespace param {

constexpr NumberKey penalty{"penalty"};
constexpr ListKey cutoff{"cutoff"};
constexpr NumberKey holdOut{"holdOut"};

}  // namespace param

namespace {

std::vector<Parameter> sparseParameters() {
  return {
      {.signature = param::penalty,
       .label = "Penalty",
       .help = "The weight λ of the L1 norm, as a share of the least that leaves no wave. Near 0 "
               "is basis pursuit. Automatic chooses by hold-out.",
       .min = 1e-6,
       .max = 1,
       .group = "Fit",
       .sliderLow = 0.005,
       .sliderHigh = 0.6},
      {.signature = param::cutoff,
       .label = "Cutoff",
       .help = "The highest frequency along each axis, in cycles per cell. 0.5 allows all. "
               "Automatic chooses by hold-out.",
       .min = 0,
       .max = 0.5,
       .parts = {"x", "y", "z"},
       .group = "Fit",
       .sliderLow = 0.01,
       .sliderHigh = 0.5},
      {.signature = param::holdOut,
       .label = "Hold out",
       .help = "The share of the data that judges each choice. The final fit uses all.",
       .defaultValue = 0.2,
       .min = 0.01,
       .max = 0.5,
       .group = "Fit",
       .advanced = true,
       .sliderLow = 0.05,
       .sliderHigh = 0.5},
      seedParameter("Picks the data that are held out.", "Fit"),
      {.signature = param::iterations,
       .label = "Iterations",
       .help = "Steps of the final fit. A small penalty needs more.",
       .defaultValue = 200.0,
       .min = 1,
       .max = 100'000,
       .group = "Fit",
       .advanced = true},
      padParameter("Fit"),
  };
}

HoldOutOptions holdOutOptions(const Arguments& arguments) {
  HoldOutOptions options{.share = arguments.number(param::holdOut), .seed = arguments.seed()};
  if (arguments.has(param::penalty)) options.penalty = arguments.number(param::penalty);
  if (arguments.has(param::cutoff)) options.cutoff = arguments.triple(param::cutoff);
  return options;
}

}  // namespace

Method SparseSpectrumMethod::describe() {
  std::vector<StatisticSpec> statistics = shapeStatistics();
  statistics.insert(statistics.begin(), {{"holdOutError", "Hold-out error",
                                          "The root mean square error of the chosen parameters."},
                                         {"waves", "Waves", "How many the fit has."}});
  return {
      "sparse-spectrum",
      "Sparse spectrum",
      "Fields",
      "Fits as few waves as will do to scattered data, and reads the bodies' direction and size "
      "from them.",
      "M. Elahi Naraghi, PhD dissertation on higher-order spectra in reservoir modelling",
      {{"data", "Data", "At least ten points. Each counts at its cell's centre.", Role::data,
        true}},
      joined({sparseParameters(), gridParameters()}),
      {{"estimate", "Estimate",
        "The sum of the waves. It is smoother than the truth, and does not pass through the data."},
       {"amplitude", "Amplitude",
        "log₁₀ of each wave's amplitude, by frequency in cycles per unit of length.",
        OutputKind::diagram},
       {"correlation", "Correlation", "The estimate's correlation, by lag.", OutputKind::diagram},
       {"trials", "Trials",
        "Each penalty and box that was tried, and its root mean square error at the data held out.",
        OutputKind::table}},
      statistics};
}

Presentation SparseSpectrumMethod::present() {
  return fieldPresentation(
      {diagramCharts, choiceChart("trials", {"Trials", "Penalty", "Hold-out error"},
                                  {"penalty", "error", "Each penalty and box", Series::Style::dots},
                                  param::penalty)});
}

Chain SparseSpectrumMethod::example() {
  return Job{"sparse-spectrum",
             {param::grid({128, 128})},
             {{"data", std::make_shared<const PointSet>(oreSamples())}}};
}

Cost SparseSpectrumMethod::cost(const Job& job, const Arguments& arguments) {
  const Int3 torus =
      torusOf(chooseGeometry(arguments, job.points("data"), usualFieldGrid), arguments);
  return {200 * volume(torus), 0,
          sparseFitSeconds(torus) + 3e-8 * arguments.number(param::iterations) * volume(torus)};
}

Result SparseSpectrumMethod::run(const Job& job, const Arguments& arguments,
                                 const Runtime& runtime) {
  const Geometry geometry = chooseGeometry(arguments, job.points("data"), usualFieldGrid);
  const Int3 torus = torusOf(geometry, arguments);
  const Placement placement = placeInCells(job.points("data"), geometry);
  const double choosing =
      arguments.has(param::penalty) && arguments.has(param::cutoff) ? 0.2 : 0.85;
  const SparseChoice choice = chooseSparse(torus, placement.data, holdOutOptions(arguments),
                                           runtime.context.part(choosing));
  const auto& [penalty, cutoff] = choice.best.parameters;
  const SparseFit fit =
      fitSparse(torus, placement.data, choice.best.parameters, arguments.integer(param::iterations),
                runtime.context.part(1 - choosing));

  Result result{.settings = arguments.values(), .warnings = placementWarnings(placement)};
  recordGeometry(geometry, result.settings);
  result.settings.set(param::penalty, penalty);
  result.settings.set(param::cutoff, Numbers{cutoff.x, cutoff.y, cutoff.z});
  result.outputs.push_back({"estimate", geometry, {}, std::vector<float>(geometry.cells())});
  cropTorus(torus, fit.field(), fit.mean, geometry.size, result.outputs.back().values);
  const Spectrum spectrum = fit.spectrum();
  Int3 radius;
  for (int axis = 0; axis < 3; ++axis)
    radius[axis] =
        static_cast<int>(1.25 * std::max({cutoff[axis], cutoff.x, cutoff.y}) * torus[axis]) + 2;
  result.outputs.push_back(amplitudeMap(spectrum, radius, geometry.cell));
  addShapes(spectrum, geometry, result);
  result.statistics["holdOutError"] = choice.best.error;
  result.statistics["waves"] = std::ceil(
      std::count_if(spectrum.power.begin(), spectrum.power.end(), [](double p) { return p > 0; }) /
      2.0);
  Table& trials = result.tables.emplace_back(
      Table("trials", {"penalty", "cutoffX", "cutoffY", "cutoffZ", "error"}));
  for (const auto& [tried, error] : choice.trials)
    trials.add({tried.penalty, tried.cutoff.x, tried.cutoff.y, tried.cutoff.z, error});
  return result;
}

}  // namespace geoloom
