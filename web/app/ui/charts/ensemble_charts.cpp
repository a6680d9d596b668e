// Each realization against what it should reproduce, from the tables of an ensemble.
#include <numeric>

#include "app/running/legend.hpp"
#include "app/ui/charts/bundle.hpp"

namespace geoloom::app {
namespace {

using Style = Series::Style;

Chart variogramChart(const Method& method, const Shown& shown, const Bundle& bundle) {
  const std::vector<Category>& classes = shown.output->classes;
  const bool isIndicator = method.takes("thresholds");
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

const char* referenceName(const Method& method, const Result& result) {
  const auto source = result.settings.find("source");
  if (source != result.settings.end())
    return source->second == Value(std::string("data")) ? "Data" : "Training image";
  if (method.standsAlone()) return "Probability map";
  if (!method.takes("model")) return "Training image";
  return usedNormalScores(result) || result.settings.contains("thresholds") ? "Data" : "Model";
}

Chart proportionChart(const Shown& shown, const Bundle& bundle, const char* reference) {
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

Chart histogramChart(const Bundle& bundle, const char* reference, std::string_view variable) {
  Chart chart{"Histogram", std::string(variable), "Share"};
  chart.series = {
      bundle.current().series("value", "expected", {reference, Style::bars, neutralColour})};
  for (const Rows& each : bundle.background())
    chart.series.push_back(each.series("value", "share", {"", Style::faintLine, 0}));
  chart.series.push_back(
      bundle.current().series("value", "share", {"Realization", Style::line, 0}));
  return chart;
}

Chart momentChart(const Method& method, const Result& result, const Bundle& bundle) {
  const Table& table = bundle.current().table;
  Chart chart{"Mean and variance", "Mean", "Variance"};
  chart.series = {Rows{table, 0, std::min<size_t>(table.rows(), 2000)}.series(
      "mean", "variance", {"Realizations", Style::dots, neutralColour})};
  if (const auto model = modelOf(method, result);
      model && result.settings.contains("mean") && !usedNormalScores(result)) {
    const double mean = std::get<double>(result.settings.at("mean"));
    const double half = std::sqrt(model->sill()) / 2;
    chart.series.push_back(
        {"Model", Style::line, 1, {mean - half, mean + half}, {model->sill(), model->sill()}});
    chart.series.push_back({"", Style::line, 1, {mean, mean}, {0, 1.1 * model->sill()}});
  }
  chart.series.push_back(bundle.current().series("mean", "variance", {"On show", Style::dots, 0}));
  return chart;
}

Chart misfitChart(const Bundle& bundle) {
  Chart chart{"Misfit", "Step of the search", "Standard deviations"};
  chart.subject = "at the data";
  for (const Rows& each : bundle.background())
    chart.series.push_back(each.series("step", "misfit", {"", Style::faintLine, 0}));
  chart.series.push_back(
      bundle.current().series("step", "misfit", {"Realization", Style::line, 0}));
  return chart;
}

}  // namespace

std::vector<Chart> ensembleCharts(const Method& method, const Shown& realization,
                                  std::string_view variable) {
  const Result& result = *realization.result;
  std::vector<Chart> charts;
  const auto add = [&](std::string_view name, auto make) {
    const Table* table = result.table(name);
    if (table != nullptr && table->rows() > 0)
      charts.push_back(make(Bundle(*table, realization.layer)));
  };
  const char* reference = referenceName(method, result);
  // A pattern method has one for each class.
  if (result.table("indicators") == nullptr || realization.output->classes.empty())
    add("variograms",
        [&](const Bundle& bundle) { return variogramChart(method, realization, bundle); });
  add("histograms", [&](const Bundle& bundle) {
    return realization.output->classes.empty() ? histogramChart(bundle, reference, variable)
                                               : proportionChart(realization, bundle, reference);
  });
  add("moments", [&](const Bundle& bundle) { return momentChart(method, result, bundle); });
  // Yao's point is made by the moments beside the variogram.
  if (method.takes("correct") && charts.size() == 3) std::swap(charts[1], charts[2]);
  add("misfit", misfitChart);
  return charts;
}

}  // namespace geoloom::app
