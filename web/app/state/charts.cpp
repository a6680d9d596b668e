#include "app/state/charts.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "app/state/legend.hpp"
#include "io/table.hpp"
#include "stats/grid_variogram.hpp"
#include "stats/normal_scores.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
namespace {

using Style = Series::Style;

constexpr int lagCount = 16;
constexpr size_t sampleCells = 1 << 14;

/// Up to a few layers from the south-west of a grid, mapped value by value.
template <class Map>
Grid windowOf(const Geometry& geometry, std::span<const float> values, Map map) {
  const Int3 size{std::min(geometry.size.x, 512), std::min(geometry.size.y, 512), 1};
  Grid window = filledGrid(
      {size.x, size.y, std::clamp((1 << 17) / (size.x * size.y), 1, geometry.size.z)}, 0);
  window.geometry.cell = geometry.cell;
  Box::of(window.geometry.size).forEach([&](Int3 cell) {
    const float value = values[flatIndex(geometry.size, cell)];
    window.at(cell) = std::isnan(value) ? value : static_cast<float>(map(value));
  });
  return window;
}

/// The variogram along a direction, at the whole-cell lags nearest to it.
Series variogramOf(const Grid& grid, Point direction, double longest, Series series) {
  const Geometry& geometry = grid.geometry;
  const auto rowStep = static_cast<int>(geometry.cells() / sampleCells) + 1;
  Int3 previous;
  for (int i = 0; i <= lagCount; ++i) {
    const Point wanted = direction * (longest * i / lagCount);
    const Int3 lag{static_cast<int>(std::lround(wanted.x / geometry.cell.x)),
                   static_cast<int>(std::lround(wanted.y / geometry.cell.y)), 0};
    if (lag == previous && (i > 0 || series.style == Style::dots)) continue;
    previous = lag;
    series.x.push_back(std::hypot(lag.x * geometry.cell.x, lag.y * geometry.cell.y));
    series.y.push_back(gridVariogram(geometry.size, grid.values, lag, rowStep));
  }
  return series;
}

template <class Values>
Series histogramOf(const Values& values, const ColourScale& scale, Series series) {
  constexpr int bins = 24;
  const double width = (scale.high - scale.low) / bins;
  series.y.resize(bins);
  double known = 0;
  // An odd stride does not keep to the same columns of a grid.
  for (size_t i = 0; i < values.size(); i += values.size() / (4 * sampleCells) | 1) {
    const double bin =
        std::floor((values[i] - scale.low) / width - (values[i] == scale.high ? 0.5 : 0));
    if (bin >= 0 && bin < bins) ++series.y[static_cast<size_t>(bin)];
    if (!std::isnan(bin)) ++known;
  }
  for (int bin = 0; bin < bins; ++bin) {
    series.x.push_back(scale.low + (bin + 0.5) * width);
    series.y[bin] /= std::max(known, 1.0);
  }
  return series;
}

Series proportionsOf(std::span<const float> values, const std::vector<Category>& classes,
                     Series series) {
  const auto known = static_cast<double>(summarize(values).count);
  for (const Category& category : classes) {
    series.x.push_back(static_cast<double>(series.x.size()));
    series.y.push_back(
        static_cast<double>(std::count(values.begin(), values.end(), category.value)) / known);
  }
  return series;
}

std::vector<Chart> patternCharts(const Workspace& workspace, const Grid& image,
                                 const Shown& shown) {
  const std::vector<Category>& classes = shown.output->classes;
  Chart first{"Histogram", image.name, "Share"};
  Chart variogram{"Variogram", "Lag (cells)", "γ"};
  std::optional<float> indicated;
  if (classes.empty()) {
    const ColourScale scale = resultScale(workspace, shown);
    first.series = {histogramOf(shown.values(), scale, {"Realization", Style::bars, 0}),
                    histogramOf(image.values, scale, {"Training image", Style::line, 1})};
  } else {
    first = {"Proportions",
             "Class",
             "Share",
             {proportionsOf(image.values, classes, {"Training image", Style::bars, 2}),
              proportionsOf(shown.values(), classes, {"Realization", Style::bars, 0})}};
    for (const Category& category : classes) first.categories.push_back(category.name);
    indicated = classes[1].value;
    variogram.title = "Variogram of " + classes[1].name;
  }
  const auto map = [&](float value) {
    return indicated ? (value == *indicated ? 1.F : 0.F) : value;
  };
  const Grid reference = windowOf({image.geometry.size}, image.values, map);
  const Grid simulated = windowOf({shown.output->geometry.size}, shown.values(), map);
  const double longest =
      std::min(48, std::max(reference.geometry.size.x, reference.geometry.size.y) / 3 + 1);
  for (const int axis : {0, 1}) {
    Point direction;
    direction[axis] = 1;
    variogram.series.push_back(variogramOf(reference, direction, longest,
                                           {concat("Image, ", "xy"[axis]), Style::line, axis}));
    variogram.series.push_back(variogramOf(
        simulated, direction, longest, {concat("Realization, ", "xy"[axis]), Style::dots, axis}));
  }
  return {first, variogram};
}

Chart fieldVariogram(const CovarianceModel& model, const Grid& field, bool ofScores) {
  Chart chart{ofScores ? "Variogram of normal scores" : "Variogram", "Lag", "γ"};
  const Geometry& geometry = field.geometry;
  const double longest =
      std::max(geometry.size.x * geometry.cell.x, geometry.size.y * geometry.cell.y) / 2;
  const Covariance covariance(model);
  for (const int axis : {0, 1}) {
    const double azimuth = (model.structures.empty() ? 0 : model.structures[0].azimuth) + 90 * axis;
    const Point direction{std::sin(azimuth * std::numbers::pi / 180),
                          std::cos(azimuth * std::numbers::pi / 180), 0};
    const std::string bearing = rounded(std::round(std::fmod(azimuth + 720, 180))) + "°";
    Series curve{"Model, " + bearing, Style::line, axis};
    for (int i = 0; i <= 100; ++i) {
      curve.x.push_back(longest * i / 100);
      curve.y.push_back(covariance.sill() - covariance.continuous(direction * curve.x.back()));
    }
    chart.series.push_back(curve);
    chart.series.push_back(
        variogramOf(field, direction, longest, {"Realization, " + bearing, Style::dots, axis}));
  }
  return chart;
}

std::vector<Chart> fieldCharts(const Workspace& workspace, const CovarianceModel& model,
                               const Shown& shown) {
  const PointSet& data = workspace.runner.resultJob().points("data");
  const ColourScale scale = resultScale(workspace, shown);
  Chart histogram{"Histogram",
                  data.name.empty() ? "Value" : data.name,
                  "Share",
                  {histogramOf(shown.values(), scale, {"Realization", Style::bars, 0})}};
  std::optional<NormalScores> scores;
  if (usedNormalScores(*shown.result) && summarize(data.values()).variance > 0) {
    scores.emplace(data.values());
    histogram.series.push_back(histogramOf(data.values(), scale, {"Data", Style::line, 1}));
  } else {
    Series curve{"Model", Style::line, 1, histogram.series[0].x};
    const double mean = std::get<double>(shown.result->settings.at("mean"));
    const double half = (curve.x[1] - curve.x[0]) / 2;
    const auto below = [&](double x) {
      return std::erfc((mean - x) / std::sqrt(2 * model.sill())) / 2;
    };
    for (const double x : curve.x) curve.y.push_back(below(x + half) - below(x - half));
    histogram.series.push_back(curve);
  }
  const Grid field = windowOf(shown.output->geometry, shown.values(),
                              [&](float value) { return scores ? scores->score(value) : value; });
  return {fieldVariogram(model, field, scores.has_value()), histogram};
}

}  // namespace

std::vector<Chart> makeCharts(const Workspace& workspace) {
  const std::optional<Shown> shown = workspace.shownRealization();
  if (!shown) return {};
  if (const Grid* image = workspace.runner.resultJob().grid("ti"))
    return patternCharts(workspace, *image, *shown);
  if (const auto model = modelOf(workspace.method(), *shown->result))
    return fieldCharts(workspace, *model, *shown);
  return {};
}

std::string chartCsv(const Chart& chart) {
  std::vector<Column> columns{
      {"Series"}, {.name = chart.xLabel, .labels = chart.categories}, {chart.yLabel}};
  for (const Series& series : chart.series) {
    columns[0].values.insert(columns[0].values.end(), series.x.size(),
                             static_cast<double>(columns[0].labels.size()));
    columns[0].labels.push_back(series.label);
    columns[1].values.insert(columns[1].values.end(), series.x.begin(), series.x.end());
    columns[2].values.insert(columns[2].values.end(), series.y.begin(), series.y.end());
  }
  return writeCsv(columns);
}

}  // namespace geoloom::app
