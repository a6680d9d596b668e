// The charts of the methods that stand alone: their small tables, and what their main map holds.
#include <algorithm>
#include <cmath>

#include "app/running/legend.hpp"
#include "app/ui/charts/bundle.hpp"
#include "app/ui/charts/chart.hpp"
#include "base/text.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
namespace {

/// Other columns are named after classes.
std::string headingOf(const std::string& column) {
  constexpr std::pair<std::string_view, const char*> headings[] = {
      {"logLoss", "Log loss"},   {"brier", "Brier"},
      {"accuracy", "Right"},     {"agreement", "Right"},
      {"recall", "Recall"},      {"count", "Count"},
      {"misfit", "Misfit"},      {"forecast", "Forecast"},
      {"chiSquare", "χ²"},       {"breakthrough", "Day"},
      {"recovery", "Recovered"}, {"rate", "m³ a day"},
      {"permeability", "mD"},    {"percolating", "Percolating"},
      {"formationFactor", "F"},  {"bulk", "Bulk, GPa"},
      {"shear", "Shear, GPa"}};
  for (const auto& [name, heading] : headings) {
    if (name == column) return heading;
  }
  return column;
}

Chart figuresOf(const Table& table, const OutputSpec& spec) {
  constexpr size_t mostRows = 200;
  Chart chart{.name = spec.label};
  std::vector<Figures::Row>& rows = chart.figures.rows;
  for (const std::string& name : layerLabels({.layers = {AxisKind::unstated, table.rowNames}})) {
    if (rows.size() < mostRows) rows.push_back({name, spec.help, Figures::asNeeded});
  }
  for (size_t j = 0; j < table.columns.size(); ++j) {
    const Numbers values = table.column(j);
    if (summarize(values).count == 0) continue;
    chart.figures.columns.push_back(headingOf(table.columns[j]));
    for (size_t i = 0; i < rows.size(); ++i) rows[i].values.push_back(values[i]);
  }
  return chart;
}

Chart reliabilityChart(const Table& table) {
  Chart chart{.name = "Reliability", .xLabel = "Probability given", .yLabel = "Observed"};
  chart.series.push_back({"Ideal", Series::Style::line, neutralColour, {0, 1}, {0, 1}});
  int sources = 0;
  for (size_t begin = 0, end = 0; begin < table.rows() && sources < 3; begin = end) {
    while (end < table.rows() && table.rowNames[end] == table.rowNames[begin]) ++end;
    if (table.rowNames[begin].starts_with("Proportions")) break;
    const int colour = directionColour(sources++);
    const Rows rows{table, begin, end};
    chart.series.push_back(
        rows.series("forecast", "observed", {table.rowNames[begin], Series::Style::line, colour}));
    chart.series.push_back(rows.series("forecast", "observed", {"", Series::Style::dots, colour}));
  }
  return chart;
}

Chart histogramOfMap(const Shown& shown, const std::string& variable) {
  const std::span<const float> values = shown.values();
  const Summary summary = summarize(values);
  const double each = 1 / std::max(1.0, static_cast<double>(summary.count));
  Chart chart{.name = "Histogram", .xLabel = variable, .yLabel = "Share of cells"};
  Series& bars = chart.series.emplace_back(Series{variable, Series::Style::bars});
  for (const Category& category : shown.output->classes) {
    bars.add(static_cast<double>(bars.x.size()),
             each * static_cast<double>(std::count(values.begin(), values.end(), category.value)));
    chart.categories.push_back(category.name);
  }
  if (!bars.x.empty() || summary.count == 0) return chart;
  constexpr int bins = 30;
  const double width = summary.max > summary.min ? (summary.max - summary.min) / bins : 1;
  for (int bin = 0; bin < bins; ++bin) bars.add(summary.min + (bin + 0.5) * width, 0);
  for (const float value : values) {
    if (!std::isnan(value))
      bars.y[std::min(static_cast<int>((value - summary.min) / width), bins - 1)] += each;
  }
  return chart;
}

/// The mean of each slice of a volume or each row of a map, or the shares of its first classes.
Chart trendOfMap(const Shown& shown, const std::string& variable) {
  const Geometry& grid = shown.output->geometry;
  const std::vector<Category>& classes = shown.output->classes;
  const int axis = grid.isVolume() ? 2 : 1;
  const size_t run = grid.cells() / grid.size[axis];
  Chart chart{.name = "Trend",
              .xLabel = axis == 2 ? "z" : "y",
              .yLabel = classes.empty() ? "Mean" : "Share",
              .subject = axis == 2 ? "by slice" : "by row",
              .fromZero = !classes.empty()};
  for (int k = 0; k < std::clamp<int>(static_cast<int>(classes.size()), 1, 4); ++k) {
    Series& line = chart.series.emplace_back(
        Series{classes.empty() ? variable : classes[k].name, Series::Style::line, k});
    for (int i = 0; i < grid.size[axis]; ++i) {
      const std::span<const float> part = shown.values().subspan(i * run, run);
      const Summary summary = summarize(part);
      if (summary.count == 0) continue;
      line.add(grid.origin[axis] + i * grid.cell[axis],
               classes.empty()
                   ? summary.mean
                   : static_cast<double>(std::count(part.begin(), part.end(), classes[k].value)) /
                         static_cast<double>(summary.count));
    }
  }
  return chart;
}

}  // namespace

std::vector<Chart> tableCharts(const Method& method, const Shown& shown) {
  std::vector<Chart> charts;
  if (!method.standsAlone() || method.takes("realizations")) return charts;
  // The first two are on show at the start.
  for (const std::string name : {"skill", "confusion", "reliability", "taus", "comparison",
                                 "summary", "properties", "moduli"}) {
    if (const Table* table = shown.result->table(name))
      charts.push_back(name == "reliability" ? reliabilityChart(*table)
                                             : figuresOf(*table, *method.output(name)));
  }
  for (Chart& chart : rockCharts(*shown.result)) charts.push_back(std::move(chart));
  const Output& output = *shown.output;
  const std::string variable = output.layers.empty() || !output.classes.empty()
                                   ? method.output(output.name)->label
                                   : layerLabels(output)[shown.layer];
  charts.push_back(histogramOfMap(shown, variable));
  charts.push_back(trendOfMap(shown, variable));
  return charts;
}

}  // namespace geoloom::app
