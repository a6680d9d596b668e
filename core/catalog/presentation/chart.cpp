#include "catalog/presentation/chart.hpp"

#include "io/formats/table.hpp"

namespace geoloom {

std::string directionLabel(double azimuth, double dip) {
  return dip == 90 ? "Vertical" : concat(std::round(azimuth), "°");
}

std::vector<Chart> ChartSource::ifTable(std::string_view name,
                                        const std::function<Chart(const Table&)>& make) const {
  const Table* table = result().table(name);
  if (table == nullptr || table->rows() == 0) return {};
  return {make(*table)};
}

std::string chartCsv(const Chart& chart) {
  std::vector<Column> columns{
      {"Series"}, {.name = chart.xLabel, .labels = chart.categories}, {chart.yLabel}};
  for (const Series& series : chart.series) {
    if (series.label.empty()) continue;
    columns[0].values.insert(columns[0].values.end(), series.x.size(),
                             static_cast<double>(columns[0].labels.size()));
    columns[0].labels.push_back(series.label);
    columns[1].values.insert(columns[1].values.end(), series.x.begin(), series.x.end());
    columns[2].values.insert(columns[2].values.end(), series.y.begin(), series.y.end());
  }
  return writeCsv(columns);
}

}  // namespace geoloom
