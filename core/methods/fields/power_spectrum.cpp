#include "spectral/power_spectrum.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "catalog/grid_parameters.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "methods/all.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/diagnostics.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/ensemble_charts.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/field_presentation.hpp"
#include "methods/fields/keys.hpp"
#include "methods/fields/spectra.hpp"
#include "spectral/sparse_spectrum.hpp"
#include "stats/normal_scores.hpp"
#include "synthetic/gallery.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

namespace param {

constexpr FlagKey finish{"finish"};
constexpr IntegerKey steps{"steps"};
constexpr NumberKey tolerance{"tolerance"};
constexpr IntegerKey population{"population"};
constexpr IntegerKey phases{"phases"};

constexpr Option<PhaseSearch> conditioningOptions[] = {
    {PhaseSearch::kriged, "kriged", "Kriged"},
    {PhaseSearch::iteration, "iteration", "Iteration"},
    {PhaseSearch::genetic, "genetic", "Genetic"},
    {PhaseSearch::none, "none", "None"}};
constexpr ChoiceKey<PhaseSearch> conditioning{"conditioning", conditioningOptions};

}  // namespace param

namespace {

std::vector<Parameter> phaseParameters() {
  Parameter transform = transformParameter(
      "Simulate normal scores, so that realizations take the source's histogram. Automatic does so "
      "for data, and not for an image.");
  transform.family = "";
  const Condition searching = when(
      param::conditioning, {PhaseSearch::kriged, PhaseSearch::iteration, PhaseSearch::genetic});
  const Condition genetic = when(param::conditioning, {PhaseSearch::genetic});
  return {
      sourceParameter("Whose spectrum to use. Automatic is the training image's if there is one."),
      transform,
      {.signature = param::conditioning,
       .label = "Search",
       .help = "How phases are brought to fit the data: by iteration that kriges the misfit, by "
               "plain iteration, by a genetic search, or not at all.",
       .defaultValue = param::conditioning.encode(PhaseSearch::kriged),
       .group = "Conditioning"},
      {.signature = param::finish,
       .label = "Krige what is left",
       .help = "Honour the data exactly after the search, at some cost to the amplitudes.",
       .defaultValue = true,
       .group = "Conditioning"},
      {.signature = param::steps,
       .label = "Steps",
       .help = "The most passes or generations.",
       .defaultValue = 300.0,
       .min = 1,
       .max = 200'000,
       .group = "Conditioning",
       .relevantIf = searching,
       .sliderLow = 1,
       .sliderHigh = 500},
      {.signature = param::tolerance,
       .label = "Tolerance",
       .help = "The root mean square misfit, in standard deviations, that ends the search.",
       .defaultValue = 0.01,
       .min = 0,
       .max = 10,
       .group = "Conditioning",
       .advanced = true,
       .relevantIf = searching},
      {.signature = param::population,
       .label = "Population",
       .help = "Sets of phases in each generation.",
       .defaultValue = 100.0,
       .min = 4,
       .max = 2000,
       .group = "Conditioning",
       .advanced = true,
       .relevantIf = genetic},
      {.signature = param::phases,
       .label = "Phases",
       .help = "How many of the strongest waves evolve.",
       .defaultValue = 64.0,
       .min = 1,
       .max = 1024,
       .group = "Conditioning",
       .advanced = true,
       .relevantIf = genetic},
      padParameter("Conditioning"),
  };
}

Geometry spectrumGeometry(const Job& job, const Arguments& arguments) {
  const Grid* image = sourceImage(job, arguments);
  const Geometry geometry = chooseGeometry(arguments, job.points("data"),
                                           image != nullptr ? image->geometry : usualFieldGrid);
  if (image != nullptr && geometry.isVolume() && !image->geometry.isVolume())
    refuse(
        "The grid is a volume, but the training image is a map. Use a grid of one layer, or an "
        "image in 3-D.");
  return geometry;
}

/// What is learned from the image or the data, in the units that are simulated.
struct Source {
  Source(const Grid* image, const Geometry& geometry, std::vector<CellDatum> cells,
         const Arguments& arguments, const Context& context) {
    if (image != nullptr)
      std::copy_if(image->values.begin(), image->values.end(), std::back_inserter(sample),
                   [](float v) { return !std::isnan(v); });
    for (size_t i = 0; image == nullptr && i < cells.size(); ++i) sample.push_back(cells[i].value);
    const Summary summary = summarize(sample);
    const bool varies = summary.max > summary.min;
    if (image != nullptr && !varies)
      refuse(
          "The training image needs at least two different values to have a spectrum. Paint some.");
    const Transform transform = arguments.choice(param::transform);
    if (varies &&
        (transform == Transform::automatic ? image == nullptr : transform != Transform::none))
      scores.emplace(sample);
    std::vector<double> simulated = sample;
    for (double& value : simulated) value = score(value);
    mean = summarize(simulated).mean;
    const Int3 torus = torusOf(geometry, arguments);
    if (image == nullptr) {
      spectrum = dataSpectrum(torus, geometry.size, scored(std::move(cells)), context);
      return;
    }
    // Equal values share a score, so those of classes fall short of the standard normal that the
    // way back assumes. Without this, the rarer class would shrink.
    const double deviation = scores ? std::sqrt(summarize(simulated).variance) : 1;
    if (scores) mean = 0;
    Grid grid = *image;
    for (float& value : grid.values)
      value = std::isnan(value) ? value : static_cast<float>(score(value) / deviation);
    spectrum = imageSpectrum(torus, grid, context);
    if (!(spectrum.variance() > 0))
      refuse("The grid is too small to hold any wave of the training image. Use a larger one.");
  }

  double score(double value) const { return scores ? scores->score(value) : value; }

  std::vector<CellDatum> scored(std::vector<CellDatum> cells) const {
    for (CellDatum& datum : cells) datum.value = score(datum.value);
    return cells;
  }

  std::vector<double> sample;
  std::optional<NormalScores> scores;
  double mean = 0;
  Spectrum spectrum;
};

PowerSpectrumOptions phaseOptions(const Arguments& arguments, double mean) {
  return {mean,
          arguments.choice(param::conditioning),
          {arguments.number(param::tolerance), arguments.integer(param::steps),
           arguments.integer(param::population), arguments.integer(param::phases)},
          arguments.flag(param::finish)};
}

void warnOfStrayData(const Source& source, const Placement& placement, Result& result) {
  const Summary range = summarize(source.sample);
  const double slack = (range.max - range.min) / 2;
  const size_t stray =
      std::count_if(placement.data.begin(), placement.data.end(), [&](const CellDatum& datum) {
        return datum.value < range.min - slack || datum.value > range.max + slack;
      });
  if (stray == 0) return;
  result.warnings.push_back(concat(
      "The training image's values run from ", rounded(range.min, 4), " to ", rounded(range.max, 4),
      ", and the data lie far beyond that at ", counted(stray, "point"),
      R"(. Use an image in the data's units, or set "source" to data.)"));
}

/// A long search is thinned to a few hundred rows, and keeps its last.
Table misfitTable(const std::vector<Numbers>& misfits, double first) {
  Table table("misfit", {"realization", "step", "misfit"});
  for (size_t k = 0; k < misfits.size(); ++k) {
    const size_t steps = misfits[k].size();
    for (size_t i = 0; i < steps; ++i) {
      if (i % (steps / 400 + 1) == 0 || i + 1 == steps)
        table.add({first + k, 1.0 * i, misfits[k][i]});
    }
  }
  return table;
}

}  // namespace

Method PowerSpectrumMethod::describe() {
  std::vector<OutputSpec> outputs = ensembleOutputs(false);
  outputs.insert(outputs.end(),
                 {{"amplitude", "Amplitude",
                   "log₁₀ of each wave's amplitude, by frequency in cycles per unit of length. All "
                   "realizations share it.",
                   OutputKind::diagram},
                  {"phase", "Phase", "Each wave's phase in the first realization, in degrees.",
                   OutputKind::diagram, "", OutputRole::none, DiagramColours::phase},
                  {"misfit", "Misfit",
                   "For each realization and step of the search, the root mean square misfit in "
                   "standard deviations.",
                   OutputKind::table, "", OutputRole::perRealization}});
  return {"power-spectrum",
          "Power spectrum",
          "Fields",
          "Keeps the amplitudes of an image or of the data, with no variogram model, and searches "
          "for phases that fit.",
          "M. Elahi Naraghi, PhD dissertation on higher-order spectra in reservoir modelling",
          {{"ti", "Training image", "A grid whose spectrum the realizations take, cell for cell.",
            Role::trainingImage},
           {"data", "Data",
            "Points whose cells the realizations honour. Without an image, they give the spectrum "
            "too."}},
          joined({phaseParameters(), gridParameters(), ensembleParameters()}),
          outputs};
}

Presentation PowerSpectrumMethod::present() {
  const ReferenceName reference = [](const Result& result) {
    return result.settings.get(param::source) == SourceChoice::data ? "Data" : "Training image";
  };
  Presentation presentation =
      fieldPresentation({diagramCharts, ensembleVariogramChart, ensembleHistogramChart(reference),
                         momentChart, searchMisfitChart});
  presentation.suggest = suggestImageGrid;
  presentation.followUps = {floodFollowUp};
  return presentation;
}

Chain PowerSpectrumMethod::example() {
  const Grid image = galleryImage("channels");
  return Job{
      "power-spectrum",
      {param::grid({200, 200}), param::realizations(8)},
      {{"ti", std::make_shared<const Grid>(image)},
       {"data", std::make_shared<const PointSet>(sampleCells(galleryImage("channels", 2), 40))}}};
}

Cost PowerSpectrumMethod::cost(const Job& job, const Arguments& arguments) {
  const Geometry geometry = spectrumGeometry(job, arguments);
  const Grid* image = sourceImage(job, arguments);
  const Int3 torus = torusOf(geometry, arguments);
  const double data = std::min<size_t>(job.points("data").data.size(), limits::krigingData);
  const double steps = data > 0 ? arguments.number(param::steps) : 0;
  const double search = arguments.choice(param::conditioning) == PhaseSearch::genetic
                            ? steps * arguments.number(param::population) *
                                  arguments.number(param::phases) * (data + 10) * 1e-9
                            : std::min(steps, 20 + data / 4) * 3e-8 * volume(torus);
  return {ensembleBytes(geometry, arguments, 0) + 8 * data * data +
              (image != nullptr ? 48 : 160) * volume(torus) +
              (image != nullptr ? 60.0 * image->values.size() : 0),
          48 * volume(torus) + 16 * data * arguments.number(param::phases),
          (image != nullptr ? 0 : sparseFitSeconds(torus)) +
              arguments.number(param::realizations) * (search + 1e-7 * volume(torus))};
}

Result PowerSpectrumMethod::run(const Job& job, const Arguments& arguments,
                                const Runtime& runtime) {
  const Geometry geometry = spectrumGeometry(job, arguments);
  const Grid* image = sourceImage(job, arguments);
  const Placement placement = placeInCells(job.points("data"), geometry);
  Fingerprint key = Fingerprint()
                        .add(geometry)
                        .add(arguments.choiceId(param::transform))
                        .add(arguments.flag(param::pad) ? 1 : 0);
  const double learning = image != nullptr ? 0 : 20 / (20 + arguments.number(param::realizations));
  const auto source = runtime.cache.get<Source>(
      "source", image != nullptr ? key.add(*image) : key.add(job.points("data")), [&] {
        return Source(image, geometry, placement.data, arguments, runtime.context.part(learning));
      });
  const auto simulation = runtime.cache.get<PowerSpectrumSimulation>(
      "phases", key.add(job.points("data")).add(arguments.upTo(Stage::model)), [&] {
        return PowerSpectrumSimulation(
            geometry.size, source->spectrum, source->scored(placement.data),
            phaseOptions(arguments, source->mean), runtime.context.part(0));
      });

  Result result{.settings = arguments.values(), .warnings = placementWarnings(placement)};
  warnOfStrayData(*source, placement, result);
  recordGeometry(geometry, result.settings);
  recordTransform(source->scores.has_value(), result.settings);
  result.settings.set(param::source, image != nullptr ? SourceChoice::image : SourceChoice::data);
  const Int3 torus = source->spectrum.torus;
  std::vector<Numbers> misfits(arguments.integer(param::realizations));
  Output phase;
  result.outputs.push_back(simulateEnsemble(
      geometry, {}, arguments, runtime.part(1 - learning), [&](const Realization& each) {
        const PowerSpectrumSimulation::Trace trace =
            simulation->realize(each.random, each.values, each.context);
        misfits[each.index] = trace.misfits;
        if (each.index == 0) {
          phase = outputOf("phase",
                           centredMap(torus, torus, frequencyStep(torus, geometry.cell),
                                      [&](int i) { return std::arg(trace.spectrum[i]) / degree; }));
        }
        if (source->scores) {
          for (float& value : each.values) value = static_cast<float>(source->scores->value(value));
        }
        for (size_t i = 0; arguments.flag(param::finish) && i < placement.data.size(); ++i)
          each.values[flatIndex(geometry.size, placement.data[i].cell)] =
              static_cast<float>(placement.data[i].value);
      }));
  result.outputs.push_back(amplitudeMap(source->spectrum, torus, geometry.cell));
  result.outputs.push_back(std::move(phase));
  result.tables.push_back(misfitTable(misfits, arguments.number(param::first)));
  addDiagnostics(arguments, runtime.context, result, [&] {
    return ReferenceStatistics{.sample = source->sample,
                               .staysInSample = source->scores.has_value(),
                               .image = image,
                               .reach = 0.25};
  });
  return result;
}

}  // namespace geoloom
