#include "patterns/snesim.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/matrix.hpp"
#include "methods/all.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "methods/patterns/pattern_presentation.hpp"
#include "methods/patterns/soft_data.hpp"
#include "stats/summary.hpp"

namespace geoloom {

namespace param {

constexpr IntegerKey nodes{"nodes"};
constexpr IntegerKey replicates{"replicates"};
constexpr NumberKey servo{"servo"};

}  // namespace param

namespace {

std::vector<Parameter> snesimParameters() {
  return {
      {.signature = param::neighbours,
       .label = "Neighbours",
       .help = "The most known nodes in a data event.",
       .defaultValue = 40.0,
       .min = 1,
       .max = 256,
       .group = "Patterns",
       .sliderLow = 1,
       .sliderHigh = 64},
      levelsParameter(),
      {.signature = param::nodes,
       .label = "Template",
       .help = "How many of the nearest nodes are searched for neighbours.",
       .defaultValue = 80.0,
       .min = 1,
       .max = 512,
       .unit = "nodes",
       .group = "Patterns",
       .advanced = true,
       .sliderLow = 4,
       .sliderHigh = 120},
      {.signature = param::replicates,
       .label = "Replicates",
       .help = "The farthest neighbours are dropped until the image has the event this often. "
               "Automatic is 1, or 20 with soft data.",
       .min = 1,
       .max = 100'000,
       .group = "Patterns",
       .advanced = true,
       .sliderLow = 1,
       .sliderHigh = 50},
      sweepParameter(),
      {.signature = param::proportions,
       .label = "Targets",
       .help = "The share that each class should have, in rising order. Automatic is the image's.",
       .min = 0,
       .max = 1e6,
       .mostItems = limits::classes,
       .group = "Proportions",
       .classUse = ClassUse::shares,
       .classesOf = "ti"},
      {.signature = param::servo,
       .label = "Servo",
       .help = "λ: how hard the proportions are steered to their targets. Automatic is 0.95 with "
               "targets, 0 with only soft data, and else 0.7.",
       .min = 0,
       .max = 0.999,
       .group = "Proportions",
       .sliderLow = 0,
       .sliderHigh = 0.99},
      {.signature = param::tau,
       .label = "Tau",
       .help = "τ: the weight of the soft data. 1 takes them as independent of the neighbours, and "
               "0 ignores them.",
       .defaultValue = 1.0,
       .min = 0,
       .max = 20,
       .group = softGroup,
       .sliderLow = 0,
       .sliderHigh = 4,
       .shownIf = hasSoftData},
      softClassParameter(),
  };
}

void warnOfMissedTargets(const Numbers& targets, Result& result) {
  const Output& output = result.outputs.front();
  const std::span<const float> first = output.layer(0);
  for (size_t k = targets.size(); k-- > 0;) {
    const double share =
        static_cast<double>(std::count(first.begin(), first.end(), output.classes[k].value)) /
        volume(output.geometry.size);
    if (std::abs(share - targets[k]) <= 0.05) continue;
    result.warnings.push_back(
        concat("The first realization has ", rounded(share, 2), " of ",
               inQuotes(output.classes[k].name), " against a target of ", rounded(targets[k], 2),
               R"(. Raise "servo" or "replicates" to come nearer, at some cost to the patterns.)"));
    return;
  }
}

}  // namespace

Method SnesimMethod::describe() {
  return copyingMethod(
      {"snesim",
       "SNESIM",
       "Patterns",
       "Draws one cell at a time, by how often the training image has each class among like "
       "neighbours.",
       "S. Strebelle, Conditional simulation of complex geological structures using multiple-point "
       "statistics, Mathematical Geology 34, 2002",
       {{"soft", "Soft data", "A map of the probability of one class.", Role::overlay},
        {"probabilities", "Probabilities",
         "In its place, a map of the probability of each class, in rising order.",
         Role::probabilities}},
       snesimParameters()});
}

Presentation SnesimMethod::present() {
  Presentation presentation = copyingPresentation(true);
  presentation.overlays.push_back(softOverlay());
  return presentation;
}

Chain SnesimMethod::example() {
  return patternExample("snesim");
}

Cost SnesimMethod::cost(const Job& job, const Arguments& arguments) {
  const PatternSizes sizes(job, arguments);
  const double counted =
      std::min(volume(sizes.atlas), SnesimLibrary::mostCells + 16384 * sizes.zones);
  const double levels = arguments.numberOr(param::levels, 4);
  // The image and the grid get a margin as wide as the coarsest template.
  const double padding = sizes.atlas.z > 1 ? 4 : 2;
  return sizes.shared +
         Cost{levels * counted * (4 + arguments.number(param::nodes) * sizes.classes / 8) +
                  padding * volume(sizes.atlas) + 8 * sizes.classes * sizes.cells,
              (24 + padding) * sizes.cells,
              sizes.realizations * sizes.cells * (1e-6 + 1e-10 * counted / sizes.zones)};
}

Result SnesimMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  PatternRun run(job, arguments, runtime, patternGeometry(job, arguments));
  const Scene& scene = run.scene();
  const auto levels = static_cast<int>(
      arguments.numberOr(param::levels, SnesimLibrary::usualLevels(scene.atlas->leastSize())));
  const int nodes = arguments.integer(param::nodes);
  const auto library =
      runtime.cache.get<SnesimLibrary>("replicates", run.atlasKey().add(levels).add(nodes), [&] {
        return SnesimLibrary(*scene.atlas, scene.grid, nodes, levels, runtime.context.part(0));
      });
  const Numbers targets = givenProportions(arguments, scene.image().classes().size());
  SnesimOptions options{.neighbours = arguments.integer(param::neighbours),

                        .targets = targets,

                        .tau = arguments.number(param::tau),
                        .soft = softProbabilitiesOf(job, arguments, run)};
  const bool isSoft = options.tau > 0 && summarize(options.soft).count > 0;
  // Soft data only have a say where the neighbours leave a choice.
  options.sweep = run.chooseSweep(!isSoft);
  options.replicates = static_cast<int>(arguments.numberOr(param::replicates, isSoft ? 20 : 1));
  run.result().settings.set(param::replicates, options.replicates);
  options.servo = arguments.numberOr(param::servo, !options.targets.empty() ? 0.95
                                                   : isSoft                 ? 0
                                                                            : 0.7);
  run.result().settings.set(param::levels, levels);
  run.result().settings.set(param::servo, options.servo);
  run.result().settings.set(param::proportions, arguments.has(param::proportions)
                                                    ? arguments.list(param::proportions)
                                                    : scene.image().proportions());
  const Snesim simulation(scene, library, std::move(options));
  Result result = std::move(run).finishWith(simulation);
  warnOfMissedTargets(targets, result);
  return result;
}

}  // namespace geoloom
