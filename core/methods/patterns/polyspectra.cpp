#include "spectral/polyspectra.hpp"

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "methods/all.hpp"
#include "methods/fields/spectra.hpp"
#include "model/classes.hpp"
#include "spectral/sparse_spectrum.hpp"
#include "stats/cumulants.hpp"
#include "stats/summary.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {

enum class Analysed { automatic, image, realization, data };

namespace param {

constexpr IntegerKey reach{"reach"};

constexpr Option<Analysed> analysedOptions[] = {
    {Analysed::automatic, "auto", "Automatic"},
    {Analysed::image, "image", "Image"},
    {Analysed::realization, "realization", "Realization"},
    {Analysed::data, "data", "Data"}};
constexpr ChoiceKey<Analysed> analysed{"source", analysedOptions};

}  // namespace param

namespace {

/// Two directions. A map's cell (i, j) is for i steps along the first and j along the second.
struct LagTemplate {
  const char* name;
  Int3 first;
  Int3 second;
};

/// Those of the source, and two more for a volume, as far as the grid has their axes.
std::vector<LagTemplate> lagTemplates(Int3 size) {
  constexpr Int3 x{1, 0, 0};
  constexpr Int3 y{0, 1, 0};
  constexpr Int3 z{0, 0, 1};
  std::vector<LagTemplate> all{{"L", x, y},           {"xx", x, x}, {"yy", y, y},
                               {"45°", x + y, x + y}, {"xz", x, z}, {"zz", z, z}};
  std::erase_if(all, [&](const LagTemplate& each) {
    return !contains(size, each.first) || !contains(size, each.second);
  });
  return all;
}

/// The grid to analyse, or null if it is to be fitted to the data.
const Grid* analysedGrid(const Job& job, const Arguments& arguments) {
  const Analysed source = arguments.choice(param::analysed);
  const auto allows = [&](Analysed name) {
    return source == Analysed::automatic || source == name;
  };
  if (allows(Analysed::realization) && job.grid("realization") != nullptr)
    return job.grid("realization");
  if (allows(Analysed::image) && job.grid("ti") != nullptr) return job.grid("ti");
  if (allows(Analysed::data) && !job.points("data").data.empty()) return nullptr;
  refuse("polyspectra needs ",
         source == Analysed::automatic
             ? R"("ti", "realization" or "data")"
             : inQuotes(source == Analysed::image ? "ti" : param::analysed.idOf(source)),
         ". Give that, or start from the example.");
}

Grid mapOfData(const Job& job, const Arguments& arguments, const Context& context, Result& result) {
  const Geometry geometry = chooseGeometry(arguments, job.points("data"), usualFieldGrid);
  const Placement placement = placeInCells(job.points("data"), geometry);
  result.warn(placementWarnings(placement));
  recordGeometry(geometry, result.settings);
  return sparseMap(geometry, placement.data, context);
}

int chooseReach(const Arguments& arguments, Int3 size) {
  const int longest = std::max({size.x, size.y, size.z});
  // The fourth point of a template on one line is twice as far.
  const int most = (longest - 1) / 2;
  const auto reach =
      static_cast<int>(arguments.numberOr(param::reach, std::clamp(longest / 4, 1, 24)));
  if (reach > most) {
    refuse("A reach of ", counted(reach, "cell"), " needs a grid of ", 2 * reach + 1,
           " cells in length, but this one is ", sizeText(size), ".");
  }
  return reach;
}

void addLayer(Output& output, const char* name, const Grid& layer) {
  output.geometry = layer.geometry;
  if (output.layers.empty()) output.layers = {AxisKind::variable, {}};
  output.layers.add(name);
  output.values.insert(output.values.end(), layer.values.begin(), layer.values.end());
}

void addCumulantMaps(const Grid& grid, int reach, const Context& context, Result& result) {
  const Cumulants cumulants(grid);
  const std::vector<LagTemplate> templates = lagTemplates(grid.geometry.size);
  Output third{"cumulant3"};
  Output fourth{"cumulant4"};
  for (const auto& [name, first, second] : templates) {
    const Cumulants::Maps maps = cumulants.maps(
        first, second, reach, context.part(1 / static_cast<double>(templates.size())));
    addLayer(third, name, maps.third);
    addLayer(fourth, name, maps.fourth);
  }
  result.outputs.insert(result.outputs.end(), {third, fourth});
}

/// Magnitudes span eight decades, and the weakest lie at their floor.
void takeLogarithms(std::vector<float>& values) {
  const double floor = std::max(1e-8 * summarize(values).max, 1e-37);
  for (float& value : values)
    value = static_cast<float>(std::log10(std::max<double>(value, floor)));
}

void addSpectra(const Polyspectra& spectra, Point cell, int reach, Result& result) {
  const Int3 size = spectra.size();
  Grid power = centredMap(size, size, frequencyStep(size, cell),
                          [&](int i) { return spectra.power(cellAt(size, i)); });
  takeLogarithms(power.values);
  Output magnitude{"bispectrum"};
  Output phase{"biphase"};
  const Int3 plane{4 * reach + 1, 4 * reach + 1, 1};
  for (const LagTemplate& each : lagTemplates(size)) {
    const auto slice = [&](auto part) {
      return centredMap(plane, {reach, reach, 0}, {1, 1, 1}, [&](int i) {
        const Int3 k = signedCell(plane, cellAt(plane, i));
        return part(spectra.bispectrum(each.first * k.x, each.second * k.y));
      });
    };
    addLayer(magnitude, each.name, slice([](std::complex<double> b) { return std::abs(b); }));
    addLayer(phase, each.name, slice([](std::complex<double> b) { return std::arg(b) / degree; }));
  }
  takeLogarithms(magnitude.values);
  result.outputs.insert(result.outputs.end(),
                        {outputOf("power", std::move(power)), magnitude, phase});
}

}  // namespace

Method PolyspectraMethod::describe() {
  const std::vector<Parameter> own{
      {.signature = param::analysed,
       .label = "Source",
       .help =
           "What to analyse. Automatic is the realization, else the training image, else the data.",
       .defaultValue = param::analysed.encode(Analysed::automatic),
       .group = "Analysis",
       .chosenFor = "ti"},
      {.signature = param::reach,
       .label = "Reach",
       .help = "The longest lag of the cumulant maps, in cells, and the highest frequency of the "
               "bispectrum's slices, in cycles per side.",
       .min = 1,
       .max = 200,
       .group = "Analysis",
       .sliderLow = 4,
       .sliderHigh = 48,
       .chosenFor = "ti"}};
  std::vector<Parameter> grid = gridParameters();
  for (Parameter& parameter : grid)
    parameter.relevantIf = when(param::analysed, {Analysed::automatic, Analysed::data});
  std::vector<StatisticSpec> statistics = shapeStatistics();
  statistics.insert(
      statistics.end(),
      {{"skewness", "Skewness", "The third cumulant at lag 0, over the deviation cubed."},
       {"feature", "Shape feature",
        "The phase of the bispectrum's integral along slope 1, in radians."},
       {"lowFeature", "", "The same along slope 1/16."}});
  return {
      "polyspectra",
      "Polyspectra",
      "Patterns",
      "Measures what a variogram cannot see: the spectra and cumulants of orders three and four.",
      "M. Elahi Naraghi, PhD dissertation on higher-order spectra in reservoir modelling",
      {{"ti", "Training image", "A grid to analyse. Classes count as their values.",
        Role::trainingImage},
       {"realization", "Realization", "A realization or any other grid, to analyse in its place.",
        Role::realization},
       {"data", "Data", "At least ten points, whose sparse-spectrum map is analysed."}},
      joined({own, grid}),
      {{"cumulant3", "Third cumulant",
        "For each template, the third-order cumulant by its two lags in cells.",
        OutputKind::diagram, "", OutputRole::none, DiagramColours::aboutZero},
       {"cumulant4", "Fourth cumulant",
        "Likewise the fourth-order one, whose last point is at the sum of the lags.",
        OutputKind::diagram, "", OutputRole::none, DiagramColours::aboutZero},
       {"power", "Power", "log₁₀ of the power spectrum, by frequency in cycles per unit of length.",
        OutputKind::diagram},
       {"bispectrum", "Bispectrum",
        "For each template, log₁₀ of the bispectrum's magnitude by its two frequencies, in "
        "cycles per side.",
        OutputKind::diagram},
       {"biphase", "Biphase", "Its phase, in degrees.", OutputKind::diagram, "", OutputRole::none,
        DiagramColours::phase},
       {"correlation", "Correlation", "The correlation, by lag.", OutputKind::diagram},
       {"analysed", "Analysed", "The grid that was analysed."}},
      statistics};
}

Presentation PolyspectraMethod::present() {
  return {.charts = {diagramCharts},
          .grid =
              [](const Job& job, const Arguments& arguments) {
                return chooseGeometry(arguments, job.points("data"),
                                      job.has("ti") ? job.grid("ti")->geometry : usualFieldGrid);
              },
          // A realization that the user came with is one more source to choose.
          .suggest =
              [](const Job& job) {
                return job.has("realization") && job.has("ti")
                           ? Values{param::analysed(Analysed::image)}
                           : Values{};
              },
          .tabbedInputs = true};
}

Chain PolyspectraMethod::example() {
  return Job{"polyspectra", {}, {{"ti", std::make_shared<const Grid>(galleryImage("channels"))}}};
}

Cost PolyspectraMethod::cost(const Job& job, const Arguments& arguments) {
  const Grid* grid = analysedGrid(job, arguments);
  const Int3 size = grid != nullptr
                        ? grid->geometry.size
                        : chooseGeometry(arguments, job.points("data"), usualFieldGrid).size;
  return {(grid != nullptr ? 160 : 400) * volume(size), 0,
          1e-8 * volume(size) * std::pow(arguments.numberOr(param::reach, 24), 2) +
              (grid != nullptr ? 0 : sparseFitSeconds(size))};
}

Result PolyspectraMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  Result result{.settings = arguments.values()};
  const Grid* given = analysedGrid(job, arguments);
  const double fitting = given != nullptr ? 0 : 0.6;
  Grid grid =
      given != nullptr ? *given : mapOfData(job, arguments, runtime.context.part(fitting), result);
  const Summary summary = summarize(grid.values);
  if (!(summary.max > summary.min))
    refuse("The grid to analyse needs at least two different values to have a spectrum.");
  if (std::pow(summary.max - summary.min, 4) * volume(grid.geometry.size) > 1e37)
    refuse("The values span ", rounded(summary.max - summary.min, 3),
           ", too much for their fourth powers. Rescale them.");
  const int reach = chooseReach(arguments, grid.geometry.size);
  result.settings.set(param::reach, reach);
  result.settings.set(param::analysed, given == nullptr          ? Analysed::data
                                       : given == job.grid("ti") ? Analysed::image
                                                                 : Analysed::realization);

  const Context context = runtime.context.part(1 - fitting);
  addCumulantMaps(grid, reach, context.part(0.9), result);
  addSpectra(Polyspectra(grid, context.part(0.05)), grid.geometry.cell, reach, result);
  addShapes(imageSpectrum(paddedTorus(grid.geometry.size), grid, context.part(0.05)), grid.geometry,
            result);
  result.statistics["skewness"] =
      result.outputs.front().values[0] / std::pow(summary.variance, 1.5);
  result.statistics["feature"] = shapeFeature(grid, 1);
  result.statistics["lowFeature"] = shapeFeature(grid, 1. / 16);
  if (grid.classes.empty()) grid.classes = paletteOf(grid);
  result.outputs.push_back(outputOf("analysed", std::move(grid)));
  return result;
}

}  // namespace geoloom
