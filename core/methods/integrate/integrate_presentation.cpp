#include "methods/integrate/integrate_presentation.hpp"

#include "catalog/presentation/row_groups.hpp"
#include "catalog/presentation/table_charts.hpp"

namespace geoloom {
namespace {

Chart reliabilityOf(const Table& table) {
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

std::vector<Chart> reliabilityChart(const ChartSource& source) {
  return source.ifTable("reliability", reliabilityOf);
}

}  // namespace

Presentation integratePresentation(std::vector<ChartMaker> charts) {
  charts.emplace_back(mapCharts);
  return {.charts = std::move(charts),
          .tour = Tour{"Walk through a field study",
                       "Eight steps from wells and seismic to realizations of a carbonate bank. "
                       "Undo returns here.",
                       "unflatten"}};
}

Presentation probabilityPresentation(std::vector<ChartMaker> second,
                                     const std::vector<ChartMaker>& last) {
  std::vector<ChartMaker> charts = std::move(second);
  charts.insert(charts.begin(), figuresOfTable("skill", {{"brier", "Brier"},
                                                         {"logLoss", "Log loss"},
                                                         {"accuracy", "Accuracy"}}));
  charts.emplace_back(reliabilityChart);
  charts.insert(charts.end(), last.begin(), last.end());
  Presentation presentation = integratePresentation(std::move(charts));
  presentation.followUps = {{"Simulate with SNESIM",
                             "Draw realizations of a training image, with this map as soft data",
                             "snesim", "probabilities", "probabilities"}};
  return presentation;
}

}  // namespace geoloom
