#include "base/error.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "inverse/spectral_walk.hpp"
#include "methods/all.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/invert/history_problem.hpp"
#include "methods/invert/instruments.hpp"
#include "methods/invert/inversion.hpp"
#include "methods/invert/invert_charts.hpp"
#include "methods/invert/invert_examples.hpp"
#include "methods/invert/keys.hpp"
#include "model/classes.hpp"
#include "stats/summary.hpp"

namespace geoloom {

enum class HistorySearch { frequencyMatching, windows, shift, phases };

namespace param {

constexpr IntegerKey windows{"windows"};
constexpr FlagKey logs{"logs"};

constexpr Option<HistorySearch> historySearchOptions[] = {
    {HistorySearch::frequencyMatching, "frequency-matching", "Frequency matching"},
    {HistorySearch::windows, "windows", "Windows"},
    {HistorySearch::shift, "shift", "Shift"},
    {HistorySearch::phases, "phases", "Phases"}};
constexpr ChoiceKey<HistorySearch> historySearch{"search", historySearchOptions};

}  // namespace param

namespace {

constexpr double usualHistorySteps = 2000;

std::vector<Parameter> historyParameters() {
  const Condition matching = when(param::historySearch, {HistorySearch::frequencyMatching});
  return joined(
      {{{.signature = param::historySearch,
         .label = "Search by",
         .help = "Blocks of the image's patterns; a shift of the image in each window; one "
                 "shift of it all; or the phases of its power spectrum.",
         .defaultValue = param::historySearch.encode(HistorySearch::frequencyMatching),
         .group = "Search"},
        alphaParameter("0.05.", matching),
        {.signature = param::windows,
         .label = "Windows",
         .help = "How many lie along each axis.",
         .defaultValue = 4.0,
         .min = 1,
         .max = 50,
         .group = "Search",
         .relevantIf = when(param::historySearch, {HistorySearch::windows}),
         .sliderLow = 1,
         .sliderHigh = 8},
        iterationsParameter("2000. Each takes a flood."),
        seedParameter("Picks the first models, and the changes.", "Search"),
        temperatureParameter("from a share of the first misfit down to 1."),
        {.signature = param::logs,
         .label = "Log the wells",
         .help = "Take the truth's values along the wells as hard data.",
         .defaultValue = true,
         .group = "Data",
         .advanced = true},
        {.signature = param::heldBack,
         .label = "Held back",
         .help = "The last share of the reports, which the search does not see and the model must "
                 "predict.",
         .defaultValue = 0.33,
         .min = 0,
         .max = 0.95,
         .group = "Data",
         .sliderLow = 0,
         .sliderHigh = 0.9}},
       surveyParameters("The error of a rate, as a share of its well's mean rate."),
       floodParameters(1, "1, or 6 for a table."),
       blockParameters(matching)});
}

/// In storage order.
std::vector<CellDatum> wellLogs(const Job& job, const Arguments& arguments,
                                const WellHistory& history) {
  const Grid* truth = job.grid("truth");
  if (truth == nullptr || !arguments.flag(param::logs)) return {};
  PointSet logs;
  for (const Well& well : history.wells)
    well.cells.forEach([&](Int3 cell) {
      if (!std::isnan(truth->at(cell)))
        logs.data.push_back({history.grid.centre(cell), truth->at(cell)});
    });
  return placeInCells(logs, history.grid).data;
}

ModelFamily familyOf(const Grid& image, const Scene& scene, const Arguments& arguments) {
  const HistorySearch search = arguments.choice(param::historySearch);
  if (summarize(image.values).count < image.values.size())
    refuse("The search by ", param::historySearch.idOf(search),
           " copies all of the training image, which has unknown cells. Fill them, or search by "
           "frequency-matching.");
  ModelFamily family = search == HistorySearch::phases ? phaseFamily(image, scene.grid)
                       : search == HistorySearch::shift
                           ? shiftFamily(image, scene.grid)
                           : windowFamily(image, scene.grid, arguments.integer(param::windows));
  family.model = [&scene, free = family.model](const Numbers& numbers) {
    std::vector<float> model = free(numbers);
    scene.stamp(model);
    return model;
  };
  return family;
}

/// The searches of one run.
struct HistoryMatch {
  /// Returns the number of the best model of the prior, and sets the cooling to suit it.
  int chooseStart(double heat, const std::function<std::vector<float>(int)>& draw) {
    const Numbers misfits = problem.tryPrior(draw, runtime.context.part(0.05));
    const auto best = std::min_element(misfits.begin(), misfits.end());
    const auto steps = static_cast<int>(arguments.numberOr(param::iterations, usualHistorySteps));
    problem.settings().set(param::iterations, steps);
    cooling = coolingOf(arguments, std::clamp(toDigits(heat * *best, 2), 1.0, 1e12), 1, steps,
                        problem.settings());
    return static_cast<int>(best - misfits.begin());
  }

  Result finish(Walk& walk) {
    return runInversion(walk, cooling.steps, runtime.part(0.95), [&](std::vector<float> model) {
      return problem.describe(std::move(model));
    });
  }

  Result byPatterns(const PatternSearch& search) {
    const auto draw = [&](int k) { return search.draw(random.child(k), runtime.context.part(0)); };
    const std::vector<float>& classes = search.scene().image().classes();
    // More heat would melt the channels into blobs.
    const int start = chooseStart(0.005, [&](int k) { return byClass(draw(k).codes, classes); });
    CellWalkOptions options = search.options();
    options.steps = cooling.steps;
    options.cooling = cooling;
    options.alpha = arguments.numberOr(param::alpha, 0.05);
    problem.settings().set(param::alpha, options.alpha);
    ForwardMisfit misfit(
        [&](const Band& codes) { return problem.misfitOf(byClass(codes, classes)); });
    CellWalk walk(search.levels(), draw(start), &misfit, options, random.child(-1));
    Result result = finish(walk);
    result.statistics["chiSquare"] = search.chiSquare(result.outputs.front().values);
    return result;
  }

  Result inFamily(const ModelFamily& family) {
    const auto draw = [&](int k) {
      Random own = random.child(k);
      return family.draw(own);
    };
    const int start = chooseStart(0.02, [&](int k) { return family.model(draw(k)); });
    FamilyWalk walk(
        family, draw(start), [&](std::span<const float> model) { return problem.misfitOf(model); },
        cooling, random.child(-1));
    return finish(walk);
  }

  HistoryProblem& problem;
  const Arguments& arguments;
  const Runtime& runtime;
  Random random;
  Cooling cooling;
};

}  // namespace

Method HistoryMatchMethod::describe() {
  std::vector<InputSpec> inputs = geologyInputs();
  inputs.front().required = true;
  inputs.insert(
      inputs.begin(),
      earthInput(
          "A reservoir, in metres. It gives the grid, and the history unless there is a table."));
  inputs.push_back(wellsInput());
  inputs.push_back({.key = "history",
                    .label = "Well history",
                    .help =
                        "A table with a row for each well and day: x, y, \"time\", and \"oil\" and "
                        "\"water\" in m³ a day. What is injected is negative.",
                    .role = Role::measurements,
                    .allColumns = true});
  return {
      "history-match",
      "History match",
      "Invert",
      "Finds a reservoir that looks like the training image, and whose wells produce what the real "
      "ones did.",
      concat(frequencyThesis,
             "; M. Elahi Naraghi, PhD dissertation on higher-order spectra in reservoir modelling"),
      inputs,
      historyParameters(),
      joinedOutputs({{modelOutput("The best model that was found."),
                      truthOutput(),
                      {"history", "History",
                       "For each report and well: the observed rates, the model's, and the mean of "
                       "the prior's.",
                       OutputKind::table}},
                     inversionTables()}),
      inversionStatistics(
          {{"forecast", "Forecast", "The same as the misfit, in the period that was held back."},
           {"priorMisfit", "", "The median misfit of 15 models of the prior."},
           {"priorForecast", "",
            "The error of their mean rates in the period that was held back."}})};
}

Presentation HistoryMatchMethod::present() {
  return {.charts = {objectiveChart, matchCharts, comparisonFigures(), mapCharts},
          .searches = true};
}

Chain HistoryMatchMethod::example() {
  const GridInput earth = hiddenEarth({68, 127, 0}, {50, 50, 1}, {15, 15, 10});
  return inversionExample("history-match", earth, "wells", nineSpot(earth->geometry));
}

Cost HistoryMatchMethod::cost(const Job& job, const Arguments& arguments) {
  const Int3 size = WellHistory(job, arguments).grid.size;
  const double steps = arguments.numberOr(param::iterations, usualHistorySteps);
  return PatternSearch::cost(job, arguments, volume(size), steps) +
         Cost{floodBytes(size) + 100 * volume(size), 0,
              (steps + priorDraws) * floodSeconds(size, arguments, historySolves(job, arguments))};
}

Result HistoryMatchMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  const WellHistory history(job, arguments);
  PatternRun run(job, arguments, runtime, history.grid, wellLogs(job, arguments, history));
  std::optional<PatternSearch> search;
  if (arguments.choice(param::historySearch) == HistorySearch::frequencyMatching)
    search.emplace(run, arguments, runtime);
  HistoryProblem problem(job, arguments, history, run.result(), runtime.context.part(0));
  HistoryMatch match{problem, arguments, runtime, Random(arguments.seed())};
  Result result = search ? match.byPatterns(*search)
                         : match.inFamily(familyOf(*job.grid("ti"), run.scene(), arguments));
  warnOfMisfit(
      R"(Raise "iterations", try another "search", or check the rock, the fluids and the training image.)",
      result);
  return result;
}

}  // namespace geoloom
