#include "app/state/chart.hpp"
#include "io/table.hpp"

namespace geoloom::app {

std::string directionLabel(double azimuth, double dip) {
  return dip == 90 ? "Vertical" : concat(std::round(azimuth), "°");
}

std::vector<Chart> makeCharts(const Method& method, const Shown& realization,
                              std::string_view variable) {
  const Result& result = *realization.result;
  std::vector<Chart> charts = ensembleCharts(method, realization, variable);
  const std::vector<Chart> ofData = dataCharts(method, result, variable);
  charts.insert(charts.end(), ofData.begin(), ofData.end());

  // Diagrams come first, but for the variogram that one of them is the map of.
  auto place = charts.begin() + (result.table("variogram") != nullptr ? 1 : 0);
  for (const Output& output : result.outputs) {
    const OutputSpec& spec = *method.output(output.name);
    if (spec.kind == OutputKind::diagram && &output != realization.output)
      place =
          charts.insert(place, {.name = spec.label, .diagram = {realization.result, &output}}) + 1;
  }
  return charts;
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

}  // namespace geoloom::app
