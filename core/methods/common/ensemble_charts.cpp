// Each realization against what it should reproduce, from the tables of an ensemble.
#include "methods/common/ensemble_charts.hpp"

#include <numeric>

#include "catalog/covariance_parameters.hpp"
#include "catalog/presentation/row_groups.hpp"
#include "methods/common/keys.hpp"

namespace geoloom {
namespace {

using Style = Series::Style;

Chart variogramsOf(const Method& method, const Shown& shown, const RealizationRows& bundle,
                   bool isIndicator) {
  const std::vector<Category>& classes = shown.output->classes;

  const std::optional<CovarianceModel> model = modelOf(method, *shown.result);
  Chart chart{"Variogram", "Lag", "γ"};
  chart.subject = classes.size() > 1                         ? "of " + classes[1].name
                  : isIndicator                              ? "of the middle indicator"
                  : model && usedNormalScores(*shown.result) ? "of normal scores"
                                                             : "";
  for (const Rows& each : bundle.background()) {
    for (int axis = 0; const Rows& along : runsOf(each, {"azimuth", "dip"}))
      chart.series.push_back(
          along.series("lag", "gamma", {"", Style::faintLine, directionColour(axis++)}));
  }
  for (int axis = 0; const Rows& along : runsOf(bundle.current(), {"azimuth", "dip"})) {
    const std::string label =
        directionLabel(along.at(along.begin, "azimuth"), along.at(along.begin, "dip"));
    const int colour = directionColour(axis);
    Series expected = along.series("lag", "expected",
                                   {concat(model ? "Model, " : "Image, ", label),
                                    Style::line,
                                    colour,
                                    {0},
                                    {model && !isIndicator ? model->nugget : NAN}});
    if (isIndicator) chart.fixedSill = std::max(chart.fixedSill.value_or(0), expected.y.back());
    if (!std::isnan(expected.y.back())) chart.series.push_back(std::move(expected));
    chart.series.push_back(
        along.series("lag", "gamma", {"Realization, " + label, Style::dots, colour}));
    if (model) chart.modelAxes[axis] = colour;
    ++axis;
  }
  return chart;
}

Chart proportionChart(const Shown& shown, const RealizationRows& bundle, const char* reference) {
  Chart chart{"Proportions", "Class", "Share"};
  chart.series = {
      bundle.current().series("value", "expected", {reference, Style::bars, neutralColour}),
      bundle.current().series("value", "share", {"Realization", Style::bars, 0})};
  for (const Rows& each : bundle.background())
    chart.series.push_back(each.series(
        "value", "share", {&each == bundle.all.data() ? "Each realization" : "", Style::dots, 1}));
  for (Series& series : chart.series) std::iota(series.x.begin(), series.x.end(), 0.0);
  for (const Category& category : shown.output->classes) chart.categories.push_back(category.name);
  return chart;
}

Chart histogramChart(const RealizationRows& bundle, const char* reference,
                     std::string_view variable) {
  Chart chart{"Histogram", std::string(variable), "Share"};
  chart.series = {
      bundle.current().series("value", "expected", {reference, Style::bars, neutralColour})};
  for (const Rows& each : bundle.background())
    chart.series.push_back(each.series("value", "share", {"", Style::faintLine, 0}));
  chart.series.push_back(
      bundle.current().series("value", "share", {"Realization", Style::line, 0}));
  return chart;
}

Chart momentsOf(const Method& method, const Result& result, const RealizationRows& bundle) {
  const Table& table = bundle.current().table;
  Chart chart{"Mean and variance", "Mean", "Variance"};
  chart.series = {Rows{table, 0, std::min<size_t>(table.rows(), 2000)}.series(
      "mean", "variance", {"Realizations", Style::dots, neutralColour})};
  if (const auto model = modelOf(method, result);
      model && result.settings.has(param::mean) && !usedNormalScores(result)) {
    const double mean = *result.settings.get(param::mean);
    const double half = std::sqrt(model->sill()) / 2;
    chart.series.push_back(
        {"Model", Style::line, 1, {mean - half, mean + half}, {model->sill(), model->sill()}});
    chart.series.push_back({"", Style::line, 1, {mean, mean}, {0, 1.1 * model->sill()}});
  }
  chart.series.push_back(bundle.current().series("mean", "variance", {"On show", Style::dots, 0}));
  return chart;
}

Chart misfitChart(const RealizationRows& bundle) {
  Chart chart{"Misfit", "Step of the search", "Standard deviations"};
  chart.subject = "at the data";
  for (const Rows& each : bundle.background())
    chart.series.push_back(each.series("step", "misfit", {"", Style::faintLine, 0}));
  chart.series.push_back(
      bundle.current().series("step", "misfit", {"Realization", Style::line, 0}));
  return chart;
}

}  // namespace

std::optional<CovarianceModel> modelOf(const Method& method, const Result& result) {
  if (!result.settings.has(param::nugget)) return std::nullopt;
  Values unused;
  return chooseCovariance(Arguments(method.parameters, result.settings, method.id), {}, unused);
}

bool usedNormalScores(const Result& result) {
  return result.settings.get(param::transform) == Transform::normalScore;
}

std::vector<Chart> ensembleVariogramChart(const ChartSource& source) {
  return source.ifTable("variograms", [&](const Table& table) {
    return variogramsOf(source.method, source.main, {table, source.main.layer}, false);
  });
}

std::vector<Chart> indicatorVariogramChart(const ChartSource& source) {
  return source.ifTable("variograms", [&](const Table& table) {
    return variogramsOf(source.method, source.main, {table, source.main.layer}, true);
  });
}

ChartMaker ensembleHistogramChart(ReferenceName reference) {
  return [reference](const ChartSource& source) {
    return source.ifTable("histograms", [&](const Table& table) {
      const RealizationRows bundle(table, source.main.layer);
      return source.main.output->classes.empty()
                 ? histogramChart(bundle, reference(source.result()), source.variable)
                 : proportionChart(source.main, bundle, reference(source.result()));
    });
  };
}

std::vector<Chart> momentChart(const ChartSource& source) {
  return source.ifTable("moments", [&](const Table& table) {
    return momentsOf(source.method, source.result(), {table, source.main.layer});
  });
}

std::vector<Chart> searchMisfitChart(const ChartSource& source) {
  return source.ifTable(
      "misfit", [&](const Table& table) { return misfitChart({table, source.main.layer}); });
}

}  // namespace geoloom
