// Charts of the tables that describe data, or a model's fit to them.
#include "methods/fields/data_charts.hpp"

#include "catalog/presentation/chart.hpp"
#include "methods/common/ensemble_charts.hpp"
#include "model/covariance.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

using Style = Series::Style;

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

Chart variogramOf(const CovarianceModel& model, const Result& result, const Table& table) {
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

Chart pairsOf(const Table& table) {
  Chart chart{"Pairs", "Lag", "Pairs"};
  chart.subject = "in each class";
  for (const auto& [azimuth, dip, dots] : directionsOf(table))
    chart.series.push_back({dots.label, Style::line, dots.colour, dots.x, dots.counts});
  return chart;
}

Chart histogramOf(const Result& result, const Table& table, std::string_view variable) {
  Chart chart{"Histogram",
              std::string(variable),
              "Share",
              {seriesOf(table, "value", "share", {"As sampled", Style::bars, neutralColour})}};
  if (result.statistics.contains("declusteredMean"))
    chart.series.push_back(
        seriesOf(table, "value", "declustered", {"Declustered", Style::bars, 0}));
  return chart;
}

Chart validationOf(const Table& table, std::string_view variable) {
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
Chart withChoice(Chart chart, const Series& tried, const Result& result, Key setting) {
  const double chosen = std::get<double>(result.settings.at(setting.name));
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

std::vector<Chart> variogramChart(const ChartSource& source) {
  return source.ifTable("variogram", [&](const Table& table) {
    return variogramOf(modelOf(source.method, source.result()).value_or(CovarianceModel{}),
                       source.result(), table);
  });
}

std::vector<Chart> pairChart(const ChartSource& source) {
  return source.ifTable("variogram", pairsOf);
}

std::vector<Chart> dataHistogramChart(const ChartSource& source) {
  return source.ifTable("histogram", [&](const Table& table) {
    return histogramOf(source.result(), table, source.variable);
  });
}

std::vector<Chart> validationChart(const ChartSource& source) {
  return source.ifTable("validation",
                        [&](const Table& table) { return validationOf(table, source.variable); });
}

ChartMaker choiceChart(const char* table, Chart blank, SeriesSpec tried, Key setting) {
  return [=, blank = std::move(blank)](const ChartSource& source) {
    return source.ifTable(table, [&](const Table& rows) {
      return withChoice(blank, seriesOf(rows, tried.x, tried.y, {tried.label, tried.style}),
                        source.result(), setting);
    });
  };
}

}  // namespace geoloom
