#include <numeric>
#include <optional>

#include "base/error.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "methods/all.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/integrate/class_scores.hpp"
#include "methods/integrate/integrate_examples.hpp"
#include "methods/integrate/integrate_presentation.hpp"
#include "methods/integrate/keys.hpp"
#include "methods/integrate/tau_choice.hpp"

namespace geoloom {
namespace {

constexpr size_t mostSources = 64;

Parameter tauParameter(const Signature& key, const char* label, const char* help) {
  return {.signature = key,
          .label = label,
          .help = help,
          .min = -100,
          .max = 100,
          .group = "Merging",
          .relevantIf = when(param::rule, {MergeRule::tauModel}),
          .sliderLow = 0,
          .sliderHigh = 3};
}

std::vector<Parameter> mergingParameters() {
  Parameter further =
      tauParameter(param::furtherTaus, "Further τ", "The weight of each further source.");
  further.mostItems = mostSources;
  further.shownIf = [](const Job& job) { return job.has("further"); };
  Parameter seed = seedParameter("Picks the folds, and the draws from the mixture.", "Merging");
  seed.advanced = true;
  return {
      {.signature = param::rule,
       .label = "Rule",
       .help = "The tau model weights each source's odds. The permanence of ratios gives each a "
               "weight of 1. Full independence multiplies probabilities, and may exceed 1.",
       .defaultValue = param::rule.encode(MergeRule::tauModel),
       .group = "Merging"},
      {.signature = param::tauFrom,
       .label = "Weights",
       .help = "As typed; 1 - ρ² from the sources' correlation; from a Gaussian mixture, averaged "
               "or cell by cell; or fitted by log loss. Automatic fits them if there are held-out "
               "wells and none is typed.",
       .defaultValue = param::tauFrom.encode(TauSource::automatic),
       .group = "Merging",
       .relevantIf = when(param::rule, {MergeRule::tauModel})},
      tauParameter(param::primaryTau, "Primary τ",
                   "The weight of the primary source. In the source it is always 1."),
      tauParameter(param::tau, "Secondary τ",
                   "The weight of the secondary source: 1 if it is independent of the primary, and "
                   "0 if it only repeats it."),
      further,
      proportionsParameter("The share of each class that all sources started from, in rising "
                           "order. Automatic is the mean of the secondary source.",
                           "Merging", "secondary"),
      {.signature = param::doubt,
       .label = "Doubt",
       .help = "No source is taken to be nearer than this to 0 or 1. For the mean of N "
               "realizations, 1 / 2N suits. With 0, a source that is certain wins.",
       .defaultValue = 0.0,
       .min = 0,
       .max = 0.5,
       .group = "Merging",
       .sliderLow = 0,
       .sliderHigh = 0.1},
      seed,
      codesParameter(),
      classParameter(),
  };
}

Geometry mergedGrid(const Job& job) {
  Geometry grid = gridOfProbabilities(*job.layers("primary"));
  for (const char* key : {"secondary", "further"}) {
    if (const Output* maps = job.layers(key))
      grid = sharedGrid(grid, "primary", gridOfProbabilities(*maps), key);
  }
  for (const char* key : {"primaryVariables", "secondaryVariables"}) {
    if (const Output* maps = job.layers(key))
      grid = sharedGrid(grid, "primary", maps->geometry, key);
  }
  return grid;
}

Matrix variablesByPlace(const Output* stack) {
  if (stack == nullptr) return {};
  if (stack->layerCount() > 32)
    refuse("A source has ", stack->layerCount(), " variables, and the limit is 32.");
  Matrix variables(static_cast<int>(stack->layerCount()),
                   static_cast<int>(stack->geometry.cells()));
  for (int j = 0; j < variables.rows(); ++j) {
    for (int cell = 0; const float value : stack->layer(j)) variables(j, cell++) = value;
  }
  return variables;
}

Evidence evidenceOf(const Job& job, const Arguments& arguments, size_t cells, Result& result) {
  std::vector<Probabilities> sources = probabilitiesIn(job, "primary");
  sources.push_back(std::move(probabilitiesIn(job, "secondary").front()));
  if (sources[0].classes != sources[1].classes)
    refuse(R"("primary" is for )", sources[0].classes, R"( classes, but "secondary" is for )",
           sources[1].classes, ". Give each a map for every class.");
  if (job.layers("further") != nullptr) {
    for (Probabilities& each :
         probabilitiesIn(job, "further", job.layers("secondary")->values.size() / cells))
      sources.push_back(std::move(each));
  }
  if (sources.size() > mostSources)
    refuse("There are ", sources.size(), " sources, and the limit is ", mostSources, ".");
  const Numbers given = givenProportions(arguments, sources[0].classes);
  Numbers prior = given.empty() ? sources[1].means() : given;
  scale(prior, 1 / std::accumulate(prior.begin(), prior.end(), 0.0));
  result.settings.fill(param::proportions, prior);
  return {std::move(sources),
          Prior(prior),
          arguments.number(param::doubt),
          {variablesByPlace(job.layers("primaryVariables")),
           variablesByPlace(job.layers("secondaryVariables"))}};
}

std::string sourceName(int source) {
  return source == 0 ? "Primary" : source == 1 ? "Secondary" : concat("Further ", source - 1);
}

Merged mergeByRule(const Arguments& arguments, const Evidence& evidence, const TauWeights& weights,
                   const Context& context) {
  return arguments.choice(param::rule) == MergeRule::fullIndependence
             ? fullIndependence(evidence, context)
             : weights.merge(evidence, context);
}

void warnOfRuledOut(const Evidence& evidence, const LabelledCells& heldOut, Result& result) {
  if (evidence.doubt > 0) return;
  if (const size_t count = countRuledOut(evidence, heldOut.cells, heldOut.labels); count > 0)
    result.warnings.push_back(concat("At ", counted(count, "held-out point"),
                                     R"( a source rules out the true class. Raise "doubt".)"));
}

void warnOfMerging(const Merged& merged, Result& result) {
  const Probabilities& map = merged.probabilities;
  size_t unknown = 0;
  size_t excessive = 0;
  for (size_t cell = 0; cell < map.places; ++cell) {
    unknown += map.knows(cell) ? 0 : 1;
    excessive += map.at(map.likeliest(cell), cell) > 1.0001 ? 1 : 0;
  }
  result.statistics["conflicts"] = static_cast<double>(merged.conflicts);
  const auto warn = [&](size_t cells, const char* what) {
    if (cells > 0) result.warnings.push_back(concat("In ", counted(cells, "cell"), what));
  };
  warn(merged.conflicts,
       " the sources are certain of different classes. None is taken as certain there.");
  warn(unknown, " no source is known, and so neither is the result.");
  warn(excessive, " full independence gives a probability above 1. The other rules cannot.");
}

void addWeights(const TauWeights& weights, const Evidence& evidence, const Geometry& grid,
                const std::vector<Category>& classes, int chosen, Result& result) {
  const Matrix& taus = weights.taus;
  Table table("taus", {});
  for (const Category& category : classes) table.columns.push_back(category.name);
  for (int s = 0; s < taus.rows(); ++s) {
    table.rowNames.push_back(sourceName(s));
    for (int k = 0; k < taus.columns(); ++k) table.add({taus(s, k)});
  }
  result.tables.push_back(std::move(table));
  const std::span<const double> own = taus.column(chosen);
  result.settings.set(param::primaryTau, own[0]);
  result.settings.set(param::tau, own[1]);
  if (own.size() > 2) result.settings.set(param::furtherTaus, Numbers(own.begin() + 2, own.end()));
  if (std::vector<float> local = weights.localTaus(evidence, chosen); !local.empty())
    result.outputs.push_back({"localTau", grid, {}, std::move(local)});
}

/// Typing one τ holds the others where they are, and choosing another source of them lets all go.
void holdOrReleaseTaus(const Parameter& parameter, const Value& value, const Result* last,
                       Values& given) {
  const std::initializer_list<Key> taus{param::primaryTau, param::tau, param::furtherTaus};
  const bool isTau =
      std::any_of(taus.begin(), taus.end(), [&](Key tau) { return parameter.is(tau); });
  if (!isTau && !parameter.is(param::tauFrom)) return;
  const bool types = isTau || param::tauFrom.decode(value) == TauSource::typed;
  for (const Key tau : taus) {
    if (!types) given.unset(tau);
    if (types && last != nullptr && last->settings.has(tau))
      given.emplace(tau.name, last->settings.at(tau.name));
  }
  given.unset(param::tauFrom);
}

}  // namespace

Method MergeProbabilitiesMethod::describe() {
  const char* variables =
      "Grids that this source was derived from, for its correlation and the mixture. Without them, "
      "its own log-odds serve.";
  return {
      "merge-probabilities",
      "Merge probabilities",
      "Integrate",
      "Combines what wells and seismic each say, so that what they repeat does not count twice.",
      concat("A. G. Journel, Combining knowledge from diverse sources, Mathematical Geology 34, "
             "2002; ",
             integrationThesis),
      {probabilitiesInput({"primary", "Primary source",
                           "A map of each class's probability, as from wells. One map alone is "
                           "that of the higher of "
                           "two classes.",
                           Role::probabilities, true}),
       probabilitiesInput({"secondary", "Secondary source",
                           "The same from another source, such as seismic.", Role::probabilities,
                           true}),
       probabilitiesInput({"further", "Further sources",
                           "Any number more, each of as many maps as the secondary.",
                           Role::sources}),
       {"data", "Hard data", "Points whose cells are certain in the result."},
       validationInput(
           "Points of known class that no source has seen, to calibrate the weights and to score."),
       truthInput(),
       {"primaryVariables", "Primary's variables", variables, Role::attributes},
       {"secondaryVariables", "Secondary's variables", variables, Role::attributes}},
      mergingParameters(),
      joinedOutputs(
          {probabilityOutputs(),
           {{"localTau", "Local τ",
             "With mixture-local, the secondary source's weight in each cell, shown from -1 to 3.",
             OutputKind::variable, "validation"},
            truthOutput(),
            {"taus", "Weights", "The weight of each source for each class.", OutputKind::table}},
           skillOutputs()}),
      withSkillStatistics(
          {{"conflicts", "", "The cells in which sources are certain of different classes."}})};
}

Presentation MergeProbabilitiesMethod::present() {
  Presentation presentation = probabilityPresentation({}, {figuresOfTable("taus")});
  presentation.beforeSet = holdOrReleaseTaus;
  return presentation;
}

Chain MergeProbabilitiesMethod::example() {
  return mergeExample();
}

Cost MergeProbabilitiesMethod::cost(const Job& job, const Arguments& /*arguments*/) {
  double values = 0;
  for (const auto& [key, input] : job.inputs) {
    if (const Output* maps = job.layers(key)) values += static_cast<double>(maps->values.size());
  }
  return {24 * values + 16 * volume(mergedGrid(job).size), 0, 1e-7 * values};
}

Result MergeProbabilitiesMethod::run(const Job& job, const Arguments& arguments,
                                     const Runtime& runtime) {
  Result result{.settings = arguments.values()};
  const Geometry grid = mergedGrid(job);
  const Evidence evidence = evidenceOf(job, arguments, grid.cells(), result);
  const std::vector<Category> classes =
      classesOfMaps(job, arguments, *job.layers("secondary"), evidence.classes());
  const int chosen = chosenClass(arguments, classes, result);
  const LabelledCells hard(job, "data", grid, classes, true, result);
  const LabelledCells heldOut(job, "validation", grid, classes, false, result);
  const auto kind =
      heldOut.cells.empty() ? CalibrationPoints::hardData : CalibrationPoints::heldOut;
  const LabelledCells& known = heldOut.cells.empty() ? hard : heldOut;
  const TauCalibration calibration(evidence, grid, known.cells, known.labels, kind,
                                   Random(arguments.seed()));
  const std::optional<TauEstimator> estimator =
      chooseTauEstimator(arguments, calibration, kind, result);
  warnOfRuledOut(evidence, heldOut, result);
  const TauWeights weights = estimator ? calibration.estimate(*estimator, runtime.context.part(0.2))
                                       : typedTauWeights(arguments, evidence);

  Merged merged =
      mergeByRule(arguments, evidence, weights, runtime.context.part(estimator ? 0.8 : 1));
  hard.makeCertain(merged.probabilities);
  warnOfMerging(merged, result);
  addProbabilityOutputs(merged.probabilities, grid, classes, chosen, result);
  addWeights(weights, evidence, grid, classes, chosen, result);

  const std::vector<int> truth = addTruth(job, grid, classes, result);
  if (truth.empty() && heldOut.cells.empty()) return result;
  Scoreboard scores(truth.empty() ? heldOut.labels : truth, !truth.empty(), chosen);
  const auto heldOutForecast = [&] {
    const Context unreported = runtime.context.part(0);
    Probabilities forecast =
        mergeByRule(arguments, evidence.select(heldOut.cells), weights, unreported).probabilities;
    if (estimator) calibration.crossValidate(*estimator, forecast, unreported);
    return forecast;
  };
  scores.add("Merged", truth.empty() ? heldOutForecast() : merged.probabilities);
  for (int s = 0; s < evidence.count(); ++s)
    scores.add(sourceName(s) + " alone",
               truth.empty() ? evidence.sources[s].select(heldOut.cells) : evidence.sources[s]);
  scores.addProportions(std::span(evidence.prior.shares).first(classes.size()));
  std::move(scores).addTo(result);
  return result;
}

}  // namespace geoloom
