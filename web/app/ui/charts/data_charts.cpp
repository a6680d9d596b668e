// Charts of the tables that describe data, or a model's fit to them.
#include "app/running/legend.hpp"
#include "app/ui/charts/chart.hpp"

namespace geoloom::app {
namespace {

using Style = Series::Style;

/// A long table is thinned, so that drawing it never holds up a frame.
Series seriesOf(const Table& table, std::string_view x, std::string_view y, Series blank) {
  for (size_t row = 0; row < table.rows(); row += table.rows() / 2000 + 1)
    blank.add(table.at(row, x), table.at(row, y));
  return blank;
}

struct Experimental {
  double azimuth = NAN;
  double dip = NAN;
  Series dots;
};

std::vector<Experimental> directionsOf(const Table& table) {
  std::vector<Experimental> directions;
  for (size_t row = 0, named = 0; row < table.rows(); ++row) {
    const double azimuth = table.at(row, "azimuth");
    const double dip = table.at(row, "dip");
    const std::string label = std::isnan(azimuth) ? "All directions" : directionLabel(azimuth, dip);
    if (directions.empty() || directions.back().dots.label != label)
      directions.push_back(
          {azimuth,
           dip,
           {label, Style::dots,
            std::isnan(azimuth) ? neutralColour : directionColour(static_cast<int>(named++))}});
    directions.back().dots.add(table.at(row, "lag"), table.at(row, "gamma"));
    directions.back().dots.counts.push_back(table.at(row, "pairs"));
  }
  return directions;
}

/// The number of the model's axis that lies along a direction, if one does.
std::optional<int> axisAlong(const CovarianceModel& model, const Experimental& direction) {
  if (model.structures.empty()) return std::nullopt;
  if (direction.dip == 90) return 2;
  const double turn =
      std::abs(std::remainder(direction.azimuth - model.structures[0].azimuth, 180));
  return turn < 1 ? std::optional(0) : turn > 89 ? std::optional(1) : std::nullopt;
}

Chart variogramChart(const CovarianceModel& model, const Result& result, const Table& table) {
  Chart chart{"Variogram", "Lag", "γ"};
  chart.subject = usedNormalScores(result) ? "of normal scores" : "of the data";
  const Covariance covariance(model);
  const double longest = summarize(table.column("lag")).max;
  for (const Experimental& direction : directionsOf(table)) {
    chart.series.push_back(direction.dots);
    if (std::isnan(direction.azimuth)) continue;
    Series curve{"Model, " + direction.dots.label, Style::line, direction.dots.colour};
    const Point along = direction.dip == 90 ? Point{0, 0, 1} : bearing(direction.azimuth);
    for (int i = 0; i <= 200; ++i)
      curve.add(longest * i / 200,
                covariance.sill() - covariance.continuous(along * (longest * i / 200)));
    chart.series.push_back(curve);
    if (const std::optional<int> axis = axisAlong(model, direction))
      chart.modelAxes[*axis] = curve.colour;
  }
  return chart;
}

Chart pairChart(const Table& table) {
  Chart chart{"Pairs", "Lag", "Pairs"};
  chart.subject = "in each class";
  for (const auto& [azimuth, dip, dots] : directionsOf(table))
    chart.series.push_back({dots.label, Style::line, dots.colour, dots.x, dots.counts});
  return chart;
}

Chart histogramChart(const Result& result, const Table& table, std::string_view variable) {
  Chart chart{"Histogram",
              std::string(variable),
              "Share",
              {seriesOf(table, "value", "share", {"As sampled", Style::bars, neutralColour})}};
  if (result.statistics.contains("declusteredMean"))
    chart.series.push_back(
        seriesOf(table, "value", "declustered", {"Declustered", Style::bars, 0}));
  return chart;
}

Chart validationChart(const Table& table, std::string_view variable) {
  Chart chart{.name = "Cross-validation",
              .xLabel = concat(variable, ", as measured"),
              .yLabel = "Estimated",
              .fromZero = false};
  const Summary values = summarize(table.column("value"));
  chart.series.push_back(
      {"Exact", Style::line, neutralColour, {values.min, values.max}, {values.min, values.max}});
  if (table.columns.back() == "regression")
    chart.series.push_back(seriesOf(table, "value", "regression", {"Regression", Style::dots, 1}));
  chart.series.push_back(seriesOf(table, "value", "estimate", {"Kriging", Style::dots, 0}));
  return chart;
}

/// Marks the row whose x the method chose.
Chart choiceChart(Chart chart, const Series& tried, const Result& result, const char* setting) {
  const double chosen = std::get<double>(result.settings.at(setting));
  Series mark{"In use", Style::dots, 1};
  for (size_t i = 0; i < tried.x.size(); ++i) {
    if (tried.x[i] == chosen && (mark.y.empty() || tried.y[i] < mark.y[0]))
      mark = {mark.label, mark.style, mark.colour, {chosen}, {tried.y[i]}};
  }
  chart.series = {tried, mark};
  chart.fromZero = false;
  return chart;
}

}  // namespace

std::vector<Chart> dataCharts(const Method& method, const Result& result,
                              std::string_view variable) {
  std::vector<Chart> charts;
  const auto add = [&](std::string_view name, auto make) {
    const Table* table = result.table(name);
    if (table != nullptr && table->rows() > 0) charts.push_back(make(*table));
  };
  add("variogram", [&](const Table& table) {
    return variogramChart(modelOf(method, result).value_or(CovarianceModel{}), result, table);
  });
  add("validation", [&](const Table& table) { return validationChart(table, variable); });
  add("histogram", [&](const Table& table) { return histogramChart(result, table, variable); });
  add("variogram", pairChart);
  add("declustering", [&](const Table& table) {
    return choiceChart({"Declustering", "Side of a cell", "Declustered mean"},
                       seriesOf(table, "cell", "mean", {"Tried", Style::line, 0}), result,
                       "declusterCell");
  });
  add("data", [&](const Table& table) {
    return Chart{.name = "Normal scores",
                 .xLabel = std::string(variable),
                 .yLabel = "Score",
                 .series = {seriesOf(table, "value", "score", {"Data", Style::dots, 0})},
                 .fromZero = false};
  });
  add("dimensions", [&](const Table& table) {
    return choiceChart(
        {"Dimensions", "Components", "Held-out error"},
        seriesOf(table, "components", "error", {"Regression, in normal scores", Style::line, 0}),
        result, "components");
  });
  add("trials", [&](const Table& table) {
    return choiceChart(
        {"Trials", "Penalty", "Hold-out error"},
        seriesOf(table, "penalty", "error", {"Each penalty and box", Style::dots, 0}), result,
        "penalty");
  });
  return charts;
}

}  // namespace geoloom::app
