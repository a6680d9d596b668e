#include "base/error.hpp"
#include "base/limits.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/rock/rock_run.hpp"
#include "patterns/windowed.hpp"
#include "rock/lags.hpp"
#include "rock/reconstruction.hpp"
#include "stats/summary.hpp"
#include "synthetic/rocks.hpp"

namespace geoloom {

namespace param {

constexpr IntegerKey spacing{"spacing"};
constexpr IntegerKey sliceWindow{"window"};

constexpr Option<Blend> blendOptions[] = {{Blend::distance, "distance", "Distance"},
                                          {Blend::draws, "draws", "Draws"}};
constexpr ChoiceKey<Blend> blend{"blend", blendOptions};

}  // namespace param

namespace {

/// Patterns are taken from the middle of a larger section.
constexpr int largestSection = 512;
constexpr int smallestSection = 9;

std::vector<Parameter> volumeParameters() {
  return {
      {.signature = param::grid,
       .label = "Cells",
       .help = "The size of the volume. One number gives a cube.",
       .defaultValue = Numbers{64},
       .min = 1,
       .max = limits::side,
       .parts = {"x", "y", "z"},
       .group = "Volume"},
      {.signature = param::porosity,
       .label = "Porosity",
       .help = "The pores swell or shrink to it, and keep their places and shapes. Automatic is "
               "the section's.",
       .min = 0,
       .max = 1,
       .group = "Volume",
       .sliderLow = 0,
       .sliderHigh = 0.45},
      {.signature = param::spacing,
       .label = "Spacing",
       .help = "Cells from one simulated slice to the next, which sets how far pores reach along "
               "z. Automatic is the section's range of correlation.",
       .min = 1,
       .max = 10'000,
       .group = "Volume",
       .sliderLow = 1,
       .sliderHigh = 32},
      seedParameter("The same seed gives the same volume everywhere.", "Volume"),
      {.signature = param::sliceWindow,
       .label = "Window",
       .help = "The side of the patches of the section that make a slice.",
       .min = 3,
       .max = 99,
       .odd = true,
       .group = "Slices",
       .advanced = true,
       .sliderLow = 5,
       .sliderHigh = 61},
      {.signature = param::blend,
       .label = "Blend by",
       .help = "Signed distances, which join the slices smoothly, or the source's draw in each "
               "cell, which speckles.",
       .defaultValue = param::blend.encode(Blend::distance),
       .group = "Slices",
       .advanced = true}};
}

Int3 rockSize(const Arguments& arguments) {
  const Point sides = arguments.triple(param::grid);
  return checkedSize(sides.x, sides.y, sides.z);
}

/// The middle of the middle slice, no longer than `side`.
Grid middleOf(const Grid& picture, int side) {
  Box box = Box::centreOf(picture.geometry.size, side);
  box.low.z = box.high.z = picture.geometry.size.z / 2;
  Grid part{{box.size(), {}, picture.geometry.cell}};
  part.values = valuesIn(box, picture.geometry.size, picture.values);
  return part;
}

void checkSection(const Grid& section) {
  const Int3 size = section.geometry.size;
  if (std::min(size.x, size.y) < smallestSection)
    refuse("The section has ", sizeText(size), " cells, and needs ", smallestSection,
           " along each side.");
  if (const Summary summary = summarize(section.values); !(summary.variance > 0))
    refuse("The section has no ", summary.mean == 1 ? "grain" : "pore",
           R"(. Paint some, or change "threshold".)");
}

/// Wide enough for a few pores, as far as the known cells of the section allow.
int usualSliceWindow(const Atlas& atlas, int range) {
  const Int3 usual = WindowLibrary::usualWindow(atlas.image(), atlas.size());
  const int side = std::min(usual.x, usual.y);
  const bool isWhole = summarize(atlas.image().values()).count == cellCount(atlas.size());
  const int most = std::min({atlas.size().x / 3, atlas.size().y / 3, 63});
  return isWhole ? std::max(side, std::min(3 * range, most) | 1) : side;
}

using KeySlices = std::vector<std::vector<float>>;

KeySlices simulateKeySlices(const std::shared_ptr<const Atlas>& atlas, int window,
                            const StackOptions& options, Random random, const Context& context) {
  const Int3 size{options.size.x, options.size.y, 1};
  const WindowedSimulation simulation(
      Scene(atlas, size),
      std::make_shared<const WindowLibrary>(
          *atlas, Int3{size.x > 1 ? window : 1, size.y > 1 ? window : 1, 1}, 4, context.part(0)),
      {.overlap = 0.25, .best = 5});
  KeySlices keys(options.keySlices());
  context.parallelFor(options.keySlices(), [&](int k) {
    std::vector<float> values(cellCount(size));
    simulation.realize(random.child(k), values, context.part(1.0 / options.keySlices()));
    keys[k] = signedDistance(PoreSpace::of(size, values));
  });
  return keys;
}

}  // namespace

Method RockMethod::describe() {
  return {"rock",
          "Volume from a section",
          "Rock",
          "Simulates slices like one thin section, and blends them into a pore space in 3-D.",
          rockThesis,
          {{.key = "section",
            .label = "Thin section",
            .help = "A picture of grains and pores. Of a volume, the middle slice is taken.",
            .role = Role::picture,
            .required = true,
            .painted = true}},
          joined({pictureParameters(), volumeParameters()}),
          joinedOutputs({{{"volume", "Volume", "The rock, with 1 for a pore."},
                          {"section", "Section", "The section as it was thresholded, likewise."}},
                         lagOutputs()}),
          {{"porosity", "Porosity", "The share of the volume that is pore."},
           {"sectionPorosity", "", "That of the section."}}};
}

Presentation RockMethod::present() {
  Presentation presentation = rockPresentation({});
  presentation.followUps = {{"Measure its properties",
                             "Permeability, formation factor, drainage and moduli",
                             "rock-properties", "volume", "volume"}};
  presentation.leadsOn = true;
  return presentation;
}

Chain RockMethod::example() {
  return Job{"rock", {}, {{"section", std::make_shared<const Grid>(grainPack({160, 160, 1}))}}};
}

Cost RockMethod::cost(const Job& job, const Arguments& arguments) {
  const double cells = volume(rockSize(arguments));
  const double picture = volume(job.grid("section")->geometry.size);
  const double searched = std::min<double>(picture, largestSection * largestSection);
  const double keyCells = cells / arguments.numberOr(param::spacing, 5);
  return {11 * cells + 4 * keyCells + 12 * picture + 100 * searched,
          40 * cells / rockSize(arguments).z, 6e-8 * cells + keyCells * searched * 2e-11};
}

Result RockMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  Result result{.settings = arguments.values()};
  const Grid section = binaryRock(middleOf(*job.grid("section"), limits::side), arguments, result);
  const Grid image = middleOf(section, largestSection);
  checkSection(image);
  const PoreSpace plane = PoreSpace::of(image.geometry.size, image.values);
  const int range = correlationRange(plane);
  const double porosity = summarize(section.values).mean;
  const StackOptions options{
      rockSize(arguments), static_cast<int>(arguments.numberOr(param::spacing, range)),
      arguments.numberOr(param::porosity, porosity), arguments.choice(param::blend)};
  const auto atlas = std::make_shared<const Atlas>(image);
  const double window = arguments.numberOr(param::sliceWindow, usualSliceWindow(*atlas, range));
  const Random random(arguments.seed());
  // The slices do not depend on the porosity, so that its slider answers at once.
  const Int3 slices{options.size.x, options.size.y, options.keySlices()};
  const auto keys = runtime.cache.get<KeySlices>(
      "slices",
      Fingerprint().add(image).add(Geometry{slices}).add(window).add(arguments.number(param::seed)),
      [&] {
        return simulateKeySlices(atlas, static_cast<int>(window), options, random.child(0),
                                 runtime.context.part(0.75));
      });
  Output made{"volume",
              section.geometry,
              {},
              stackSlices(*keys, options, random.child(1), runtime.context.part(0.2)),
              rockClasses()};
  made.geometry.size = options.size;
  const PoreSpace rock = PoreSpace::of(options.size, made.values);
  addLagTables(rock, &plane, result);
  runtime.context.advance(0.05);
  result.outputs.push_back(std::move(made));
  result.outputs.push_back(outputOf("section", section));
  result.settings.insert({param::spacing(options.spacing), param::porosity(options.porosity),
                          param::sliceWindow(window)});
  result.statistics = {{"porosity", rock.porosity()}, {"sectionPorosity", porosity}};
  if (4 * range > std::max(options.size.x, options.size.y))
    result.warnings.push_back(
        concat("The pores are about ", counted(range, "cell"),
               R"( across, so this volume holds few. Raise "grid", or shrink the picture.)"));
  return result;
}

}  // namespace geoloom
