#include "methods/patterns/pattern_search.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "model/classes.hpp"
#include "patterns/image/continuity.hpp"

namespace geoloom {

enum class TemplateSizing { usual, entropy };

namespace param {

constexpr IntegerListKey block{"block"};
constexpr FlagKey softEdges{"softEdges"};
constexpr ListKey temperature{"temperature"};

constexpr Option<TemplateSizing> templateSizingOptions[] = {
    {TemplateSizing::usual, "usual", "Usual"}, {TemplateSizing::entropy, "entropy", "Entropy"}};
constexpr ChoiceKey<TemplateSizing> templateSizing{"templateRule", templateSizingOptions};

}  // namespace param

namespace {

/// Along an axis that the grid lacks a side is 1. Along z it is `depth` unless it is given.
Int3 sidesOf(const Numbers& given, int depth, Int3 grid) {
  const Int3 sides{static_cast<int>(given[0]),
                   static_cast<int>(given[std::min<size_t>(1, given.size() - 1)]),
                   given.size() > 2 ? static_cast<int>(given[2]) : depth};
  return {grid.x > 1 ? sides.x : 1, grid.y > 1 ? sides.y : 1, grid.z > 1 ? sides.z : 1};
}

Numbers usualTemplate(const Arguments& arguments, const Scene& scene, const Context& context) {
  const Int3 image = scene.image().size();
  Int3 sides{5, 5, 3};
  if (arguments.choice(param::templateSizing) == TemplateSizing::entropy) {
    const int width = widthByEntropy(scene.image(), scene.grid.z > 1 ? 11 : 29, context);
    sides = {width, width, std::min(width, 5)};
  } else if (scene.grid.z == 1) {
    sides[mostContinuousAxis(scene.image(), scene.grid)] = 7;
  }
  for (int axis = 0; axis < 3; ++axis) sides[axis] = std::min(sides[axis], image[axis] / 2 | 1);
  return numbersOf(sides);
}

}  // namespace

std::vector<Parameter> blockParameters(const Condition& condition) {
  std::vector<Parameter> list{
      {.signature = param::templateSize,
       .label = "Template",
       .help = "The sides of the patterns that are counted.",
       .min = 1,
       .max = 29,
       .parts = {"x", "y", "z"},
       .odd = true,
       .sliderLow = 1,
       .sliderHigh = 15,
       .chosenFor = "ti"},
      {.signature = param::templateSizing,
       .label = "Its size",
       .help = "For an automatic template: 7 along the bodies and 5 across, or a square at the "
               "elbow of the windows' entropy.",
       .defaultValue = param::templateSizing.encode(TemplateSizing::usual),
       .advanced = true},
      {.signature = param::block,
       .label = "Block",
       .help = "The sides of the block that is drawn afresh in each iteration. Along z it is 5 "
               "unless it is given.",
       .defaultValue = Numbers{13},
       .min = 1,
       .max = 99,
       .parts = {"x", "y", "z"},
       .odd = true,
       .advanced = true,
       .sliderLow = 3,
       .sliderHigh = 31},
      {.signature = param::proposal,
       .label = "Proposal",
       .help = "A block anywhere, a block more often where the patterns are strange to the image, "
               "or any class for one cell.",
       .defaultValue = param::proposal.encode(Proposal::block),
       .advanced = true},
      {.signature = param::levels,
       .label = "Levels",
       .help = "Multiple grids: the search starts on every second or fourth cell.",
       .defaultValue = 1.0,
       .min = 1,
       .max = 4,
       .advanced = true,
       .sliderLow = 1,
       .sliderHigh = 3},
      {.signature = param::softEdges,
       .label = "Count the edges",
       .help = "A cell near the edge counts for all the patterns that agree with it. Without that, "
               "the edges are free to go astray.",
       .defaultValue = true,
       .advanced = true}};
  for (Parameter& parameter : list) {
    parameter.group = "Patterns";
    parameter.relevantIf = condition;
  }
  return list;
}

Parameter iterationsParameter(std::string automatic) {
  return {.signature = param::iterations,
          .label = "Iterations",
          .help = "How many changes are proposed. Automatic is " + std::move(automatic),
          .min = 0,
          .max = 1e9,
          .group = "Search",
          .sliderLow = 0,
          .sliderHigh = 10'000};
}

Parameter temperatureParameter(std::string automatic) {
  return {.signature = param::temperature,
          .label = "Temperature",
          .help =
              "At the start and at the end: the rise of the objective that is accepted about a "
              "third of the time. Automatic is " +
              std::move(automatic),
          .min = 1e-12,
          .max = 1e12,
          .mostItems = 2,
          .leastParts = 2,
          .group = "Search",
          .advanced = true};
}

Cooling coolingOf(const Arguments& arguments, double hot, double cold, int steps,
                  Values& settings) {
  const Numbers ends =
      arguments.has(param::temperature) ? arguments.list(param::temperature) : Numbers{hot, cold};
  settings.set(param::temperature, ends);
  return {ends[0], ends[1], steps};
}

PatternSearch::PatternSearch(PatternRun& run, const Arguments& arguments, const Runtime& runtime)
    : scene_(run.scene()), sweep_(sweepAlongBodies(scene_.image(), scene_.grid)) {
  const CodedImage& image = scene_.image();
  const Context context = runtime.context.part(0);
  if (!image.isCategorical())
    refuse("Patterns can only be counted in classes, and the training image has more than ",
           limits::classes, R"( different values. Set "classes" as it is read.)");
  const Int3 sides =
      sidesOf(arguments.has(param::templateSize) ? arguments.list(param::templateSize)
                                                 : usualTemplate(arguments, scene_, context),
              3, scene_.grid);
  run.result().settings.set(param::templateSize, numbersOf(sides));
  const int levels = arguments.integer(param::levels);
  tables_ = runtime.cache.get<std::vector<PatternTable>>(
      "tables", run.atlasKey().add(Geometry{sides}).add(levels), [&] {
        std::vector<PatternTable> tables;
        for (int spacing = 1 << (levels - 1); spacing > 0; spacing /= 2)
          tables.emplace_back(image.size(), image.codes(), static_cast<int>(image.classes().size()),
                              sides, spacing, context);
        return tables;
      });
  library_ = runtime.cache.get<SnesimLibrary>("replicates", run.atlasKey(), [&] {
    return SnesimLibrary(*scene_.atlas, scene_.grid, 48, SnesimLibrary::usualLevels(image.size()),
                         context);
  });
  options_ = {.proposal = arguments.choice(param::proposal),
              .block = sidesOf(arguments.list(param::block), 5, scene_.grid),
              .softEdges = arguments.flag(param::softEdges)};
}

Cost PatternSearch::cost(const Job& job, const Arguments& arguments, double cells,
                         double proposals) {
  const Geometry& image = job.grid("ti")->geometry;
  const double nodes = volume(
      sidesOf(arguments.has(param::templateSize) ? arguments.list(param::templateSize) : Numbers{7},
              3, image.size));
  const double block = arguments.choice(param::proposal) == Proposal::cell
                           ? 1
                           : volume(sidesOf(arguments.list(param::block), 5, image.size));
  const auto classes = static_cast<double>(paletteOf(*job.grid("ti")).size());
  const double patterns = std::min(volume(image.size), 20 * nodes * nodes);
  return {volume(image.size) * (20 + 6 * classes) +
              arguments.number(param::levels) * patterns * (60 + nodes * classes / 8),
          60 * cells, 2e-6 * cells + proposals * block * (1e-6 + 1e-10 * patterns)};
}

ClassModelStart PatternSearch::draw(Random random, const Context& context) const {
  std::vector<float> values(cellCount(scene_.grid));
  Snesim(scene_, library_, {.neighbours = 32, .servo = 0.7, .sweep = sweep_})
      .realize(random, values, context);
  ClassModelStart start = startAt(Band(values.size()));
  std::transform(values.begin(), values.end(), start.codes.begin(),
                 [&](float value) { return scene_.image().code(value); });
  return start;
}

double PatternSearch::chiSquare(std::span<const float> model) const {
  const std::vector<float>& classes = scene_.image().classes();
  Band codes(model.size());
  for (size_t i = 0; i < model.size(); ++i) {
    codes[i] = std::find(classes.begin(), classes.end(), model[i]) - classes.begin();
    if (codes[i] == classes.size()) return NAN;
  }
  return ChiSquare(tables_->back(), scene_.grid, codes, options_.softEdges).value();
}

void follow(Walk& walk, int steps, const Context& context, const std::function<void()>& note,
            const std::function<void()>& glimpse) {
  note();
  while (walk.steps() < steps) {
    walk.step();
    if (walk.steps() % (steps / 200 + 1) == 0 || walk.steps() == steps) note();
    context.advance(1.0 / steps);
    glimpse();
  }
  if (steps == 0) context.advance(1);
}

}  // namespace geoloom
