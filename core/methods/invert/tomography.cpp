#include "base/error.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "methods/all.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/invert/instruments.hpp"
#include "methods/invert/inversion.hpp"
#include "methods/invert/invert_charts.hpp"
#include "methods/invert/invert_examples.hpp"
#include "methods/invert/keys.hpp"
#include "methods/invert/travel_search.hpp"

namespace geoloom {
namespace {

std::vector<Parameter> solverParameters() {
  const Condition matching = when(param::solver, {TomographySolver::frequencyMatching});
  const Condition sampling = when(param::solver, {TomographySolver::sampling});
  const Condition walking =
      when(param::solver, {TomographySolver::frequencyMatching, TomographySolver::sampling});
  return joined(
      {{{.signature = param::solver,
         .label = "Solver",
         .help = "The likeliest model with the training image's patterns, the smooth Gaussian "
                 "solution, or samples of the posterior.",
         .defaultValue = param::solver.encode(TomographySolver::frequencyMatching),
         .group = "Search"},
        alphaParameter("0.01, or the corner of the L-curve.", matching),
        {.signature = param::lCurve,
         .label = "Trace the L-curve",
         .help = "Solve for nine weights from 0.0001 to 1, and find where the misfit and χ² trade "
                 "off best.",
         .defaultValue = false,
         .group = "Search",
         .relevantIf = matching},
        {.signature = param::frequencyPrior,
         .label = "Frequency prior",
         .help = "Also weigh each model by how likely its counts of 3 × 3 patterns are. That keeps "
                 "channels from wearing thin.",
         .defaultValue = true,
         .group = "Search",
         .relevantIf = sampling},
        {.signature = param::samples,
         .label = "Samples",
         .help = "How many are kept, evenly over the last two thirds of the iterations.",
         .defaultValue = 20.0,
         .min = 1,
         .max = 100'000,
         .group = "Search",
         .relevantIf = sampling,
         .sliderLow = 1,
         .sliderHigh = 100},
        {.signature = param::from,
         .label = "Start from",
         .help = "The least-squares model cut into classes or, as in the thesis, a realization "
                 "that knows nothing of the times.",
         .defaultValue = param::from.encode(StartModel::leastSquares),
         .group = "Search",
         .relevantIf = walking},
        onlyIf(walking, iterationsParameter("half the cells, or twice the cells for sampling.")),
        seedParameter("Picks the first model, and the changes.", "Search"),
        onlyIf(matching,
               temperatureParameter("1 and 0.05, or from SNESIM the thesis's 100 and 0.00001.")),
        {.signature = param::smoothing,
         .label = "Smoothing",
         .help =
             "The ranges, along x and y, of the covariance that least squares assumes. Automatic "
             "takes the training image's.",
         .min = 1e-12,
         .max = 1e15,
         .mostItems = 2,
         .group = "Search",
         .advanced = true},
        {.signature = param::rays,
         .label = "Rays",
         .help = "Straight lines, or first arrivals, which bend towards fast rock.",
         .defaultValue = param::rays.encode(RayModel::straight),
         .group = "Data"},
        {.signature = param::velocities,
         .label = "Velocities",
         .help =
             "One for each class, in rising order. Automatic runs from 1600 to 2000, or round the "
             "mean of a table in other units.",
         .min = 1e-12,
         .max = 1e12,
         .mostItems = limits::classes,
         .group = "Data",
         .classUse = ClassUse::properties,
         .classesOf = "ti truth"}},
       surveyParameters("The error of a time, as a share of the mean time. A table may have a "
                        "column of errors instead."),
       blockParameters(walking)});
}

}  // namespace

Method TomographyMethod::describe() {
  std::vector<InputSpec> inputs = geologyInputs();
  inputs.insert(
      inputs.begin(),
      earthInput(
          "A section of classes. It gives the grid, and the times unless there is a table."));
  inputs.push_back(stationsInput());
  inputs.push_back({.key = "times",
                    .label = "Travel times",
                    .help =
                        "A table with a row for each ray: x and y of its source, x and y of its "
                        "receiver, \"time\", and perhaps \"error\".",
                    .role = Role::measurements,
                    .allColumns = true,
                    .measuredAt = 1});
  return {
      "tomography",
      "Tomography",
      "Invert",
      "Recovers a section from the travel times of waves through it, and from what its geology "
      "looks like.",
      frequencyThesis,
      inputs,
      solverParameters(),
      joinedOutputs(
          {{modelOutput("The best model that was found: classes or, by least squares, velocities."),
            {"smooth", "Least squares", "The velocities of the Gaussian solution, for contrast.",
             OutputKind::variable, "ti"},
            {"samples", "Samples", "From sampling, models of the posterior.", OutputKind::variable,
             "ti"},
            {"mean", "Mean", "Their mean.", OutputKind::variable, "ti"},
            {"variance", "Variance", "Their variance.", OutputKind::spread, "ti"},
            {"coverage", "Rays", "The length of all rays in each cell.", OutputKind::spread},
            truthOutput(),
            {"times", "Times", "Each ray with its time, its error, and the model's time.",
             OutputKind::table},
            {"lCurve", "L-curve", "The misfit and χ² for each weight.", OutputKind::table,
             "lCurve"}},
           inversionTables()}),
      inversionStatistics({})};
}

Presentation TomographyMethod::present() {
  return {.charts = {objectiveChart, lCurveChart, timesChart, comparisonFigures(), mapCharts},
          .searches = true};
}

Chain TomographyMethod::example() {
  const GridInput earth = hiddenEarth({60, 0, 0}, {50, 120, 1}, {10, 10, 1});
  return inversionExample("tomography", earth, "stations", crosshole(earth->geometry));
}

Cost TomographyMethod::cost(const Job& job, const Arguments& arguments) {
  const TravelSurvey survey(job, arguments);
  const Int3 size = survey.section.size;
  const double segments = static_cast<double>(survey.rays.size()) * (size.x + size.y);
  const double marches =
      arguments.choice(param::rays) == RayModel::eikonal ? 4e-6 * volume(size) : 0;
  const Cost own{60 * segments + 150 * volume(size), 0, 1e-6 * segments + 40 * marches};
  if (arguments.choice(param::solver) == TomographySolver::leastSquares ||
      job.grid("ti") == nullptr)
    return own;
  const double steps = tomographySteps(arguments, volume(size));
  const bool samples = arguments.choice(param::solver) == TomographySolver::sampling;
  return own +
         PatternSearch::cost(job, arguments, volume(size),
                             steps * (arguments.flag(param::lCurve) ? 1 + curvePoints : 1)) +
         (samples ? Cost{12 * volume(size) * arguments.number(param::samples), 0, steps * marches}
                  : Cost{});
}

Result TomographyMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  const TravelSurvey survey(job, arguments);
  if (arguments.choice(param::solver) == TomographySolver::leastSquares) {
    TravelProblem problem(job, arguments, survey, {.settings = arguments.values()}, runtime);
    problem.compareBy({});
    return problem.describeSmooth();
  }
  if (job.grid("ti") == nullptr)
    refuse(
        R"(This solver needs a training image "ti". Give one, or set "solver" to least-squares.)");
  PatternRun run(job, arguments, runtime, survey.section);
  const PatternSearch search(run, arguments, runtime);
  TravelProblem problem(job, arguments, survey, run.result(), runtime.part(0.05));
  problem.compareBy([&](std::span<const float> model) { return search.chiSquare(model); });
  TravelSearch tomography(problem, search, arguments, runtime.context.part(0.02));
  Result result = arguments.choice(param::solver) == TomographySolver::sampling
                      ? tomography.sample(runtime.part(0.93))
                      : tomography.match(runtime.part(0.93));
  warnOfMisfit(R"(Raise "iterations" or "noise", or check "velocities" and the training image.)",
               result);
  return result;
}

}  // namespace geoloom
