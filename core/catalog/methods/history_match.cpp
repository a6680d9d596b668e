#include "catalog/class_maps.hpp"
#include "catalog/instruments.hpp"
#include "catalog/inversion.hpp"
#include "catalog/methods/all.hpp"
#include "catalog/methods/invert_examples.hpp"
#include "catalog/well_history.hpp"
#include "inverse/spectral_walk.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

/// So many models are drawn from the prior. The search starts from the best.
constexpr int priorDraws = 15;
constexpr double usualHistorySteps = 2000;

std::vector<Parameter> historyParameters() {
  const Parameter::Condition matching{"search", {"frequency-matching"}};
  return joined(
      {{{.key = "search",
         .label = "Search by",
         .help = "Blocks of the image's patterns; a shift of the image in each window; one "
                 "shift of it all; or the phases of its power spectrum.",
         .type = ValueType::choice,
         .fallback = std::string("frequency-matching"),
         .choices = {"frequency-matching", "windows", "shift", "phases"},
         .group = "Search"},
        alphaParameter("0.05.", matching),
        {.key = "windows",
         .label = "Windows",
         .help = "How many lie along each axis.",
         .type = ValueType::integer,
         .fallback = 4.0,
         .min = 1,
         .max = 50,
         .group = "Search",
         .relevantIf = {"search", {"windows"}},
         .sliderLow = 1,
         .sliderHigh = 8},
        iterationsParameter("2000. Each takes a flood."),
        seedParameter("Picks the first models, and the changes.", "Search"),
        temperatureParameter("from a share of the first misfit down to 1."),
        {.key = "logs",
         .label = "Log the wells",
         .help = "Take the truth's values along the wells as hard data.",
         .type = ValueType::flag,
         .fallback = true,
         .group = "Data",
         .advanced = true},
        {.key = "heldBack",
         .label = "Held back",
         .help = "The last share of the reports, which the search does not see and the model must "
                 "predict.",
         .fallback = 0.33,
         .min = 0,
         .max = 0.95,
         .group = "Data",
         .sliderLow = 0,
         .sliderHigh = 0.9}},
       surveyParameters("The error of a rate, as a share of its well's mean rate."),
       floodParameters(1, "1, or 6 for a table."),
       blockParameters(matching)});
}

double historySolves(const Job& job, const Arguments& arguments) {
  return arguments.numberOr("pressureSolves", job.points("history").data.empty() ? 1 : 6);
}

PermeabilityScale scaleOfEarths(const Job& job, const Arguments& arguments, Values& settings) {
  Grid all = *job.grid("ti");
  if (const Grid* truth = job.grid("truth")) {
    all.values.insert(all.values.end(), truth->values.begin(), truth->values.end());
    all.classes.insert(all.classes.end(), truth->classes.begin(), truth->classes.end());
  }
  return {arguments, all.values, all.classes, settings};
}

/// The rates to be matched, and how any model fares against them.
class HistoryProblem {
 public:
  HistoryProblem(const Job& job, const Arguments& arguments, const WellHistory& history,
                 Result start, const Context& context)
      : job_(job),
        history_(history),
        context_(context),
        common_(std::move(start)),
        scale_(scaleOfEarths(job, arguments, common_.settings)),
        reservoir_(history.grid, history.wells),
        whole_(floodOptions(arguments)) {
    const Grid* truth = job.grid("truth");
    const bool isMade = history.times.empty();
    whole_.times = isMade ? reportTimes(reservoir_, history.grid, scale_(truth->values), arguments,
                                        context, settings())
                          : history.times;
    whole_.pressureSolves = static_cast<int>(historySolves(job, arguments));
    settings()["pressureSolves"] = 1.0 * whole_.pressureSolves;
    const auto reports = static_cast<double>(whole_.times.size());
    seen_ = static_cast<size_t>(
        std::max(1.0, std::round(reports * (1 - arguments.number("heldBack")))));
    observed_ = observedRates(isMade ? ratesOf(truth->values) : history.rates, history.wells, seen_,
                              arguments.number("noise"));
    if (isMade) addNoise(observed_, arguments);

    matched_ = heldBack_ = observed_;
    matched_.values.resize(2 * seen_ * history.wells.size());
    std::fill_n(heldBack_.values.begin(), matched_.values.size(), NAN);
    if (truth != nullptr)
      common_.outputs.push_back({"truth", history.grid, {}, truth->values, paletteOf(*truth)});
  }

  Values& settings() { return common_.settings; }

  double misfitOf(std::span<const float> model) { return matched_.misfit(ratesOf(model, seen_)); }

  /// Scores models of the prior, and returns the misfit of each.
  Numbers tryPrior(const std::function<std::vector<float>(int)>& draw, const Context& context) {
    Numbers misfits;
    std::array<Numbers, 3> scores;
    priorRates_.assign(observed_.values.size(), 0);
    for (int k = 0; k < priorDraws; ++k) {
      const std::vector<float> model = draw(k);
      const Numbers rates = ratesOf(model);
      addScaled(priorRates_, 1.0 / priorDraws, rates);
      misfits.push_back(matched_.misfit(rates));
      for (size_t j = 0; const double score : scoresOf(model, rates)) scores[j++].push_back(score);
      context.advance(1.0 / priorDraws);
    }
    const auto median = [](Numbers values) {
      if (!std::isnan(values[0])) std::sort(values.begin(), values.end());
      return values[values.size() / 2];
    };
    others_.add("Median prior", {median(scores[0]), median(scores[1]), median(scores[2])});
    others_.add("Prior's mean rates",
                {matched_.meanSquare(priorRates_), heldBack_.meanSquare(priorRates_), NAN});
    if (const Grid* truth = job_.grid("truth"))
      addRow("Truth", truth->values, ratesOf(truth->values), others_);
    common_.statistics = {{"priorMisfit", others_.at(0, "misfit")},
                          {"priorForecast", others_.at(1, "forecast")}};
    return misfits;
  }

  Result describe(std::vector<float> model) {
    const Numbers rates = ratesOf(model);
    Result result = common_;
    Table comparison(others_.name, others_.columns);
    addRow("Model", model, rates, comparison);
    comparison.append(others_);
    addComparison(std::move(comparison), result);
    result.tables.push_back(historyTable(rates));
    if (!converged_) result.warnings.emplace_back(unconvergedFlow);
    result.outputs.insert(
        result.outputs.begin(),
        {"model", history_.grid, {}, std::move(model), paletteOf(*job_.grid("ti"))});
    return result;
  }

 private:
  Numbers ratesOf(std::span<const float> model, size_t reports = SIZE_MAX) {
    FlowRun run = reservoir_.run(scale_(model), whole_, context_, {}, reports);
    converged_ = converged_ && run.converged;
    return std::move(run.rates);
  }

  std::array<double, 3> scoresOf(std::span<const float> model, const Numbers& rates) const {
    return {matched_.meanSquare(rates), heldBack_.meanSquare(rates), agreement(job_, model)};
  }

  void addRow(const char* name, std::span<const float> model, const Numbers& rates,
              Table& table) const {
    const auto [misfit, forecast, equal] = scoresOf(model, rates);
    table.add(name, {misfit, forecast, equal});
  }

  Table historyTable(const Numbers& rates) const {
    Table table("history", {"x", "y", "z", "time", "oil", "water", "well", "heldBack",
                            "modelledOil", "modelledWater", "priorOil", "priorWater"});
    const size_t wells = history_.wells.size();
    for (size_t i = 0; i < rates.size(); i += 2) {
      const size_t report = i / 2 / wells;
      const Point at = placeOf(history_.grid, history_.wells[i / 2 % wells]);
      table.add({at.x, at.y, at.z, whole_.times[report], observed_.values[i],
                 observed_.values[i + 1], static_cast<double>(i / 2 % wells),
                 report < seen_ ? 0.0 : 1.0, rates[i], rates[i + 1], priorRates_[i],
                 priorRates_[i + 1]});
    }
    return table;
  }

  const Job& job_;
  const WellHistory& history_;
  Context context_;
  Result common_;
  PermeabilityScale scale_;
  Reservoir reservoir_;
  FlowOptions whole_;
  size_t seen_ = 1;
  Observations observed_;
  Observations matched_;
  Observations heldBack_;
  Numbers priorRates_;
  bool converged_ = true;
  Table others_{"comparison", {"misfit", "forecast", "agreement"}};
};

/// In storage order.
std::vector<CellDatum> wellLogs(const Job& job, const Arguments& arguments,
                                const WellHistory& history) {
  const Grid* truth = job.grid("truth");
  if (truth == nullptr || !arguments.flag("logs")) return {};
  PointSet logs;
  for (const Well& well : history.wells)
    well.cells.forEach([&](Int3 cell) {
      if (!std::isnan(truth->at(cell)))
        logs.data.push_back({history.grid.centre(cell), truth->at(cell)});
    });
  return placeInCells(logs, history.grid).data;
}

ModelFamily familyOf(const Grid& image, const Scene& scene, const Arguments& arguments) {
  const std::string& search = arguments.text("search");
  if (summarize(image.values).count < image.values.size())
    refuse("The search by ", search,
           " copies all of the training image, which has unknown cells. Fill them, or search by "
           "frequency-matching.");
  ModelFamily family = search == "phases" ? phaseFamily(image, scene.grid)
                       : search == "shift"
                           ? shiftFamily(image, scene.grid)
                           : windowFamily(image, scene.grid, arguments.integer("windows"));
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
    const auto steps = static_cast<int>(arguments.numberOr("iterations", usualHistorySteps));
    problem.settings()["iterations"] = 1.0 * steps;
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
    problem.settings()["alpha"] = options.alpha = arguments.numberOr("alpha", 0.05);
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

Job HistoryMatchMethod::example() {
  const GridInput earth = hiddenEarth({68, 127, 0}, {50, 50, 1}, {15, 15, 10});
  return inversionExample("history-match", earth, "wells", nineSpot(earth->geometry));
}

Cost HistoryMatchMethod::cost(const Job& job, const Arguments& arguments) {
  const Int3 size = WellHistory(job, arguments).grid.size;
  const double steps = arguments.numberOr("iterations", usualHistorySteps);
  return PatternSearch::cost(job, arguments, volume(size), steps) +
         Cost{floodBytes(size) + 100 * volume(size), 0,
              (steps + priorDraws) * floodSeconds(size, arguments, historySolves(job, arguments))};
}

Result HistoryMatchMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  const WellHistory history(job, arguments);
  PatternRun run(job, arguments, runtime, history.grid, wellLogs(job, arguments, history));
  std::optional<PatternSearch> search;
  if (arguments.text("search") == "frequency-matching") search.emplace(run, arguments, runtime);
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
