#include "methods/invert/invert_charts.hpp"

#include "catalog/presentation/chart.hpp"
#include "catalog/presentation/row_groups.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "methods/invert/keys.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// More wells than this get no charts of their own.
constexpr int mostWellCharts = 16;

Rows allOf(const Table& table) {
  return {table, 0, table.rows()};
}

Chart objectiveOf(const Table& table) {
  Chart chart{.name = "Objective",
              .xLabel = "Iteration",
              .yLabel = "Term",
              .fromZero = false,
              .logY = true};
  chart.series = {allOf(table).series("iteration", "dataTerm", {"Data"})};
  if (summarize(table.column("priorTerm")).max > 0)
    chart.series.push_back(
        allOf(table).series("iteration", "priorTerm", {"Patterns", Series::Style::line, 1}));
  return chart;
}

Chart timesOf(const Table& table) {
  const Summary span = summarize(table.column("modelled"));
  Series rays{"Rays", Series::Style::dots};
  for (size_t row = 0; row < table.rows(); row += table.rows() / 2000 + 1)
    rays.add(table.at(row, "modelled"), table.at(row, "time"));
  return {.name = "Data fit",
          .xLabel = "Time through the model",
          .yLabel = "Observed",
          .series = {rays,
                     {"Exact", Series::Style::line, 1, {span.min, span.max}, {span.min, span.max}}},
          .fromZero = false};
}

Chart curveChart(const Table& table, const Result& result) {
  return {.name = "L-curve",
          .xLabel = "Misfit",
          .yLabel = "χ²",
          .series = {allOf(table).series("misfit", "chiSquare", {"α from 0.0001 to 1"}),
                     allOf(table).series("misfit", "chiSquare", {"", Series::Style::dots}),
                     {"α = " + valueText(result.settings.at(param::alpha.name)),
                      Series::Style::dots,
                      1,
                      {result.statistics.at("misfit")},
                      {result.statistics.at("chiSquare")}}},
          .fromZero = false,
          .logY = true};
}

/// A column against time, for one well or, with -1, added up over those that produce.
Series rateSeries(const Rows& history, std::string_view column, int well, Series blank) {
  const bool isMatch = history.table.columns.back() != "model";
  for (const Rows& report : runsOf(history, {"time"})) {
    double sum = 0;
    for (size_t row = report.begin; row < report.end; ++row) {
      const bool injects = report.at(row, isMatch ? "modelledWater" : "water") < 0;
      if (well < 0 ? !injects : report.at(row, "well") == well)
        sum += (injects ? -1 : 1) * report.at(row, column);
    }
    blank.add(report.at(report.begin, "time"), sum);
  }
  return blank;
}

Series waterCut(const Rows& history, int well, Series blank) {
  const Numbers oil = rateSeries(history, "oil", well, {}).y;
  Series cut = rateSeries(history, "water", well, std::move(blank));
  for (size_t i = 0; i < oil.size(); ++i) cut.y[i] /= cut.y[i] + oil[i];
  return cut;
}

int wellCount(const Rows& history) {
  return static_cast<int>(history.at(history.end - 1, "well")) + 1;
}

Chart breakthroughChart(const RealizationRows& floods, const Output& maps) {
  Chart chart{"Breakthrough", "Day", "Water cut"};
  for (const Rows& each : floods.background())
    chart.series.push_back(waterCut(
        each, -1,
        {&each == floods.all.data() ? "Each model" : "", Series::Style::thinLine, neutralColour}));
  const Rows& shown = floods.current();
  for (int well = 0; floods.all.size() == 1 && well < wellCount(shown) && wellCount(shown) > 2;
       ++well) {
    if (shown.at(shown.begin + well, "water") >= 0)
      chart.series.push_back(waterCut(
          shown, well,
          {chart.series.empty() ? "Each well" : "", Series::Style::thinLine, neutralColour}));
  }
  if (floods.shown > 0 && maps.layers[0] == "Truth")
    chart.series.push_back(waterCut(floods.all.front(), -1, {"Truth", Series::Style::line, 1}));
  chart.series.push_back(
      waterCut(shown, -1, {floods.all.size() > 1 ? layerLabels(maps)[floods.shown] : "All wells"}));
  return chart;
}

Chart rateChart(const Rows& history, int well, bool isMatch) {
  const size_t row = history.begin + std::max(well, 0);
  Chart chart{well < 0 ? "Rates" : concat("Well ", well + 1), "Day", "m³ a day"};
  chart.subject = well < 0 ? "of all producers"
                           : concat("at ", rounded(history.at(row, "x"), 7), ", ",
                                    rounded(history.at(row, "y"), 7));
  for (const auto& [phase, colour] : {std::pair<std::string, int>{"Oil", 3}, {"Water", 0}}) {
    if (isMatch) {
      chart.series.push_back(
          rateSeries(history, "prior" + phase, well,
                     {colour == 0 ? "" : "Prior", Series::Style::thinLine, neutralColour}));
      chart.series.push_back(
          rateSeries(history, lowercase(phase), well,
                     {colour == 0 ? "" : "Observed", Series::Style::dots, colour}));
    }
    chart.series.push_back(rateSeries(history, isMatch ? "modelled" + phase : lowercase(phase),
                                      well, {phase, Series::Style::line, colour}));
  }
  const std::vector<Rows> periods = isMatch ? runsOf(history, {"heldBack"}) : std::vector<Rows>{};
  if (periods.size() < 2) return chart;
  const double border =
      (history.at(periods[0].end - 1, "time") + history.at(periods[1].begin, "time")) / 2;
  const double top = std::max(summarize(chart.series[2].y).max, summarize(chart.series[5].y).max);
  chart.series.push_back(
      {"Forecast from here", Series::Style::line, 1, {border, border}, {0, top}});
  return chart;
}

void addRateCharts(const Rows& history, bool isMatch, std::vector<Chart>& charts) {
  for (int well = -1; well < std::min(wellCount(history), mostWellCharts); ++well)
    charts.push_back(rateChart(history, well, isMatch));
}

}  // namespace

std::vector<Chart> objectiveChart(const ChartSource& source) {
  return source.ifTable("objective", objectiveOf);
}

std::vector<Chart> lCurveChart(const ChartSource& source) {
  return source.ifTable("lCurve",
                        [&](const Table& table) { return curveChart(table, source.result()); });
}

std::vector<Chart> timesChart(const ChartSource& source) {
  return source.ifTable("times", timesOf);
}

std::vector<Chart> floodCharts(const ChartSource& source) {
  const Table* history = source.result().table("history");
  if (history == nullptr) return {};
  const RealizationRows floods(*history, source.main.layer, "model");
  std::vector<Chart> charts{breakthroughChart(floods, *source.main.output)};
  addRateCharts(floods.current(), false, charts);
  return charts;
}

std::vector<Chart> matchCharts(const ChartSource& source) {
  std::vector<Chart> charts;
  if (const Table* history = source.result().table("history"))
    addRateCharts(allOf(*history), true, charts);
  return charts;
}

ChartMaker comparisonFigures() {
  return figuresOfTable("comparison", {{"misfit", "Misfit"},
                                       {"forecast", "Forecast"},
                                       {"chiSquare", "χ²"},
                                       {"agreement", "Accuracy"}});
}

}  // namespace geoloom
