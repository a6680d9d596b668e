#include "methods/rock/rock_charts.hpp"

#include "catalog/presentation/chart.hpp"
#include "catalog/presentation/row_groups.hpp"

namespace geoloom {
namespace {

Chart lagChart(const Table& table, const char* name, const char* measure) {
  Chart chart{name, "Lag, µm", measure};
  const Rows rows{table, 0, table.rows()};
  if (table.columns.back() == "section")
    chart.series.push_back(
        rows.series("lag", "section", {"Section", Series::Style::dots, neutralColour}));
  for (int axis = 0; axis < 3; ++axis) {
    const std::string column(1, "xyz"[axis]);
    chart.series.push_back(rows.series(
        "lag", column, {"Along " + column, Series::Style::line, directionColour(axis)}));
  }
  return chart;
}

Chart drainageChart(const Table& table) {
  const Rows rows{table, 0, table.rows()};
  return {.name = "Drainage",
          .xLabel = "Saturation of the wetting fluid",
          .yLabel = "kPa",
          .series = {rows.series("saturation", "pressure", {"Capillary pressure"})}};
}

/// The share of a table's rows whose radius is at most each value.
Series radiusShares(const Table& table, Series blank) {
  Numbers radii = table.column("radius");
  std::sort(radii.begin(), radii.end());
  for (size_t i = 0; i < radii.size(); ++i) {
    if (i + 1 == radii.size() || radii[i + 1] > radii[i])
      blank.add(radii[i], static_cast<double>(i + 1) / static_cast<double>(radii.size()));
  }
  return blank;
}

}  // namespace

std::vector<Chart> rockCharts(const ChartSource& source) {
  const Result& result = source.result();
  const Table* correlations = result.table("autocorrelation");
  if (correlations == nullptr) return {};
  std::vector<Chart> charts{lagChart(*correlations, "Autocorrelation", "Correlation"),
                            lagChart(*result.table("connectivity"), "Connectivity", "All pore")};
  if (result.table("drainage") == nullptr) return charts;
  charts.push_back(drainageChart(*result.table("drainage")));
  charts.push_back({"Sizes",
                    "Radius, µm",
                    "Share no wider",
                    {radiusShares(*result.table("pores"), {"Pores"}),
                     radiusShares(*result.table("throats"), {"Throats", Series::Style::line, 1})}});
  return charts;
}

}  // namespace geoloom
