// The charts of the methods that stand alone: their small tables, and what their main map holds.
#include "catalog/presentation/table_charts.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "catalog/presentation/chart.hpp"
#include "catalog/presentation/row_groups.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

Chart figuresOf(const Table& table, const OutputSpec& spec, const std::vector<Heading>& headings) {
  constexpr size_t mostRows = 200;
  Chart chart{.name = spec.label};
  std::vector<Figures::Row>& rows = chart.figures.rows;
  for (const std::string& name : layerLabels({.layers = {AxisKind::unstated, table.rowNames}})) {
    if (rows.size() < mostRows) rows.push_back({name, spec.help, Figures::asNeeded});
  }
  for (size_t j = 0; j < table.columns.size(); ++j) {
    const Numbers values = table.column(j);
    if (summarize(values).count == 0) continue;
    std::string& text = chart.figures.columns.emplace_back(table.columns[j]);
    for (const Heading& heading : headings) {
      if (heading.column == table.columns[j]) text = heading.text;
    }
    for (size_t i = 0; i < rows.size(); ++i) rows[i].values.push_back(values[i]);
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

Series seriesOf(const Table& table, std::string_view x, std::string_view y, Series blank) {
  for (size_t row = 0; row < table.rows(); row += table.rows() / 2000 + 1)
    blank.add(table.at(row, x), table.at(row, y));
  return blank;
}

ChartMaker chartOfTable(const char* table, Chart blank, std::vector<SeriesSpec> series) {
  return [table, blank = std::move(blank), series = std::move(series)](const ChartSource& source) {
    return source.ifTable(table, [&](const Table& rows) {
      Chart chart = blank;
      if (chart.xLabel.empty()) chart.xLabel = source.variable;
      for (const auto& [x, y, label, style, colour] : series)
        chart.series.push_back(seriesOf(rows, x, y, {label, style, colour}));
      return chart;
    });
  };
}

ChartMaker figuresOfTable(const char* table, std::vector<Heading> headings) {
  return [table, headings = std::move(headings)](const ChartSource& source) {
    return source.ifTable(table, [&](const Table& rows) {
      return figuresOf(rows, *source.method.output(table), headings);
    });
  };
}

std::vector<Chart> mapCharts(const ChartSource& source) {
  const Output& output = *source.main.output;
  const std::string variable = output.layers.empty() || !output.classes.empty()
                                   ? source.method.output(output.name)->label
                                   : layerLabels(output)[source.main.layer];
  return {histogramOfMap(source.main, variable), trendOfMap(source.main, variable)};
}

std::vector<Chart> diagramCharts(const ChartSource& source) {
  std::vector<Chart> charts;
  for (const Output& output : source.result().outputs) {
    const OutputSpec& spec = *source.method.output(output.name);
    if (spec.kind != OutputKind::diagram || &output == source.main.output) continue;
    const size_t layer = std::min(source.main.layer, output.layerCount() - 1);
    charts.push_back({.name = spec.label,
                      .subject = output.layers.empty() ? "" : "for " + output.layers[layer],
                      .colours = spec.colours,
                      .diagram = {source.main.result, &output, layer}});
  }
  return charts;
}

}  // namespace geoloom
