#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "catalog/presentation/row_groups.hpp"
#include "methods/all.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "methods/patterns/pattern_presentation.hpp"
#include "methods/patterns/pattern_scores.hpp"
#include "methods/patterns/pattern_search.hpp"
#include "methods/patterns/pattern_zones.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

/// How often each cell is drawn afresh, unless the iterations are given.
constexpr double usualSweeps = 20;

double matchingSteps(const Arguments& arguments, double cells, double block) {
  const double each = arguments.choice(param::proposal) == Proposal::cell ? 1 : block;
  return arguments.numberOr(param::iterations,
                            std::ceil(usualSweeps * cells / std::min(each, cells)));
}

/// The input "start" in the image's codes, or nothing.
Band givenStart(const Job& job, PatternRun& run) {
  const Grid* start = job.grid("start");
  if (start == nullptr) return {};
  const std::vector<float>& classes = run.scene().image().classes();
  Band codes;
  for (const float value :
       mapOnGrid("start", start->geometry, start->values, run.geometry(), run.result().warnings)) {
    const size_t code = std::find(classes.begin(), classes.end(), value) - classes.begin();
    if (code == classes.size() && !std::isnan(value))
      refuse(R"("start" has the value )", rounded(value, 7),
             ", which is no class of the training image.");
    codes.push_back(std::isnan(value) ? CodedImage::unknown : code);
  }
  return codes;
}

ClassModelStart overlaid(ClassModelStart start, const Band& given) {
  for (size_t i = 0; i < given.size(); ++i) {
    if (given[i] != CodedImage::unknown) start.codes[i] = given[i];
  }
  return start;
}

std::vector<Chart> distanceChart(const ChartSource& source) {
  return source.ifTable("objective", [&](const Table& table) {
    const RealizationRows searches(table, source.main.layer);
    return Chart{.name = "Objective",
                 .xLabel = "Iteration",
                 .yLabel = "χ²",
                 .series = {searches.current().series("iteration", "chiSquare",
                                                      {"Distance from the image"})},
                 .fromZero = false,
                 .logY = true};
  });
}

}  // namespace

Method FrequencyMatchingMethod::describe() {
  std::vector<InputSpec> inputs = patternInputs();
  inputs.push_back(
      {"start", "Start",
       "An image to start from. With no iterations, it is only scored against the training image.",
       Role::overlay});
  return {"frequency-matching",
          "Frequency matching",
          "Patterns",
          "Changes an image block by block, until its patterns are as frequent as the training "
          "image's.",
          frequencyThesis,
          inputs,
          joined({{iterationsParameter("enough to draw each cell 20 times."),
                   temperatureParameter("10 and 0.1.")},
                  blockParameters({}),
                  gridParameters(),
                  ensembleParameters()}),
          joinedOutputs({ensembleOutputs(true),
                         scoreOutputs(),
                         {{"objective", "Objective", "For each realization, χ² along its search.",
                           OutputKind::table, "", OutputRole::perRealization}}}),
          {{"chiSquare", "χ²",
            "The distance of the first realization's patterns from the training image's."},
           {"overlap", "Overlap", "The share of their histograms that the two have in common."}}};
}

Presentation FrequencyMatchingMethod::present() {
  Presentation presentation = patternPresentation();
  presentation.charts.insert(presentation.charts.begin() + 1, distanceChart);
  presentation.overlays = {startOverlay()};
  presentation.searches = true;
  return presentation;
}

Chain FrequencyMatchingMethod::example() {
  Job job = patternExample("frequency-matching");
  job.parameters.set(param::realizations, 2.0);
  return job;
}

Cost FrequencyMatchingMethod::cost(const Job& job, const Arguments& arguments) {
  const PatternSizes sizes(job, arguments);
  const double steps = matchingSteps(arguments, sizes.cells, sizes.atlas.z > 1 ? 845 : 169);
  return sizes.shared +
         PatternSearch::cost(job, arguments, sizes.cells, steps * sizes.realizations);
}

Result FrequencyMatchingMethod::run(const Job& job, const Arguments& arguments,
                                    const Runtime& runtime) {
  PatternRun run(job, arguments, runtime, patternGeometry(job, arguments));
  const Geometry grid = run.geometry();
  const PatternSearch search(run, arguments, runtime);
  const Band given = givenStart(job, run);
  CellWalkOptions options = search.options();
  options.steps =
      static_cast<int>(matchingSteps(arguments, volume(grid.size), volume(options.block)));
  options.cooling = coolingOf(arguments, 10, 0.1, options.steps, run.result().settings);
  run.result().settings.set(param::iterations, options.steps);

  const Result blank = run.result();
  const std::vector<Category> classes =
      describeClasses(search.scene().image().classes(), paletteOf(*job.grid("ti")));
  std::vector<Table> traces(arguments.integer(param::realizations),
                            {"objective", {"realization", "iteration", "chiSquare"}});
  std::map<std::string, double> scores;
  Result result = std::move(run).finish([&](const Realization& each, const Observer& /*observer*/) {
    CellWalk walk(search.levels(),
                  overlaid(search.draw(each.random.child(0), each.context.part(0.1)), given),
                  nullptr, options, each.random.child(1));
    const double number = arguments.number(param::first) + each.index;
    Table& trace = traces[each.index];
    const std::function<Result()> preview = [&] {
      return Result{{{"realizations",
                      grid,
                      {AxisKind::realization, {concat("realization_", number)}},
                      walk.best(),
                      classes}},
                    blank.settings,
                    blank.warnings,
                    {trace}};
    };
    follow(
        walk, options.steps, each.context.part(0.9),
        [&] { trace.add({number, 1.0 * walk.steps(), walk.energy().prior}); },
        [&] { runtime.offerPreview(preview); });
    const std::vector<float> best = walk.best();
    std::copy(best.begin(), best.end(), each.values.begin());
    if (each.index > 0) return;
    const ChiSquare distance(search.levels().back(), grid.size, walk.bestCodes(),
                             options.softEdges);
    scores = {{"chiSquare", distance.value()}, {"overlap", distance.overlap()}};
  });
  result.statistics = scores;
  Table& all = result.tables.emplace_back("objective", traces.front().columns);
  for (const Table& trace : traces) all.append(trace);
  return result;
}

}  // namespace geoloom
