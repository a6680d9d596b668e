#include "methods/patterns/pattern_presentation.hpp"

#include "catalog/grid_parameters.hpp"
#include "catalog/presentation/colours.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/ensemble_charts.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "methods/patterns/pattern_charts.hpp"
#include "methods/patterns/pattern_replay.hpp"
#include "methods/patterns/pattern_run.hpp"
#include "model/classes.hpp"
#include "patterns/image/soft_image.hpp"
#include "stats/filter.hpp"

namespace geoloom {
namespace {

/// Sets each cell by its place, which runs from 0 to 1 across the map.
void fillByPlace(Grid& map, double (*valueAt)(Point)) {
  const Int3 size = map.geometry.size;
  Box::of(size).forEach([&](Int3 cell) {
    map.at(cell) = static_cast<float>(valueAt({(cell.x + 0.5) / size.x, (cell.y + 0.5) / size.y}));
  });
}

void drawRegionsSideBySide(const Job& /*job*/, Grid& map) {
  fillByPlace(map, [](Point at) {
    return std::floor(std::clamp(3 * at.x + 0.4 * (at.y - 0.5), 0.0, 2.5));
  });
}

void drawFanOfDelta(const Job& /*job*/, Grid& map) {
  fillByPlace(map, [](Point at) { return std::atan2(0.5 - at.y, at.x + 0.25) / degree; });
}

/// A truth with the image's geology: the image itself, turned half round.
void drawTurnedImage(const Job& job, Grid& map) {
  const Grid* image = job.grid("ti");
  if (image == nullptr) return;
  const Int3 size = image->geometry.size;
  Box::of(map.geometry.size).forEach([&](Int3 cell) {
    map.at(cell) = image->at({size.x - 1 - cell.x % size.x, size.y - 1 - cell.y % size.y, 0});
  });
}

void drawBlurredTruth(const Job& job, Grid& map) {
  if (job.grid("ti") == nullptr) return;
  drawTurnedImage(job, map);
  const std::vector<Category> palette = paletteOf(*job.grid("ti"));
  if (!palette.empty() && job.parameters.get(param::variable) != VariableKind::continuous) {
    const auto seen =
        static_cast<float>(job.parameters.get(param::softClass).value_or(palette.back().value));
    for (float& value : map.values)
      value = std::isnan(value) ? value : static_cast<float>(value == seen);
  }
  map.values = movingAverage(map, {15, 15, 1}).values;
}

Grain grainOf(const Job& job, float value, int region) {
  const auto own = [&](ListKey key, double otherwise) {
    const Numbers list = job.parameters.get(key).value_or(Numbers{});
    return region >= 0 && region < list.size() ? list[region] : otherwise;
  };
  return {job.parameters.get(param::rotation).value_or(0) +
              own(param::regionAngles, region < 0 ? value : 0),
          own(param::regionScales, 1)};
}

Overlay regionOverlay() {
  Overlay overlay{"regions",
                  "Regions",
                  "Regions",
                  "Paint regions. Each turns and scales the image in its own way.",
                  Overlay::Brush::ownClasses,
                  drawRegionsSideBySide};
  // They do not take the first colours, which the image's classes have.
  for (int k = 0; k < 4; ++k)
    overlay.classes.push_back(
        {static_cast<float>(k), concat("Region ", k + 1), defaultClassColour(k + 2)});
  overlay.firstSettings = {param::regionAngles({-45, 0, 45, 90}),
                           param::regionScales({1, 1.5, 0.7, 1})};
  overlay.grain = grainOf;
  return overlay;
}

Overlay angleOverlay() {
  Overlay overlay{"angles",
                  "Angles",
                  "Angles",
                  "Comb the grid: the image's x axis follows your strokes.",
                  Overlay::Brush::direction,
                  drawFanOfDelta};
  overlay.grain = grainOf;
  return overlay;
}

bool isSeismic(const Job& job) {
  return job.parameters.get(param::forward) == ForwardModel::seismic;
}

/// Classes have theirs among the indicators.
std::vector<Chart> continuousVariogramChart(const ChartSource& source) {
  return source.main.output->classes.empty() ? ensembleVariogramChart(source)
                                             : std::vector<Chart>{};
}

}  // namespace

Overlay softOverlay() {
  Overlay overlay{"soft",
                  "Soft data",
                  "Soft",
                  "Paint where a class is likely or unlikely.",
                  Overlay::Brush::value,
                  drawBlurredTruth};
  overlay.caption = [](const Job& job, bool ofClasses) {
    return !ofClasses       ? "The local mean of the variable"
           : isSeismic(job) ? "Seismic amplitudes, from"
                            : "The chance of";
  };
  overlay.sharesUnits = [](const Job& job) { return !isSeismic(job); };
  return overlay;
}

Overlay startOverlay() {
  return {"start",
          "Start",
          "Start",
          "Paint or drop an image. With 0 iterations it is only scored.",
          Overlay::Brush::imageClasses,
          drawTurnedImage};
}

Presentation patternPresentation() {
  return {.charts = {scoreChart, indicatorCharts, continuousVariogramChart,
                     ensembleHistogramChart([](const Result&) { return "Training image"; }),
                     momentChart, diagramCharts},
          .grid =
              [](const Job& job, const Arguments& arguments) {
                return job.grid("ti") != nullptr
                           ? patternGeometry(job, arguments)
                           : chooseGeometry(arguments, job.points("data"), usualFieldGrid);
              },
          .colours =
              [](const Job& job, const Result&) {
                return job.grid("ti") != nullptr
                           ? std::optional(scaleOfValues(job.grid("ti")->values))
                           : std::nullopt;
              },
          .suggest = suggestImageGrid,
          .followUps = {floodFollowUp},
          .tabbedInputs = true,
          .comparable = true,
          .usualRealizations = 8,
          .isContinuous =
              [](const Job& job) {
                return job.parameters.get(param::variable) == VariableKind::continuous;
              }};
}

Presentation copyingPresentation(bool byCell) {
  Presentation presentation = patternPresentation();
  presentation.overlays = {regionOverlay(), angleOverlay()};
  presentation.recording = byCell ? recordCells : recordPatterns;
  return presentation;
}

}  // namespace geoloom
