#include "app/document/candidates.hpp"
#include "app/ui/charts/chart.hpp"
#include "io/formats/table.hpp"

namespace geoloom::app {

std::string directionLabel(double azimuth, double dip) {
  return dip == 90 ? "Vertical" : concat(std::round(azimuth), "°");
}

std::vector<Chart> makeCharts(const Job& job, const Shown& realization) {
  const Method& method = findMethod(job.method);
  const Result& result = *realization.result;
  std::string variable = job.grid("ti") != nullptr ? job.grid("ti")->name : job.points("data").name;
  if (variable.empty()) variable = "Value";
  std::vector<Chart> charts = patternCharts(realization);
  const std::vector<Chart> ofSearch = invertCharts(realization);
  charts.insert(charts.begin() + (charts.empty() ? 0 : 1), ofSearch.begin(), ofSearch.end());
  for (const std::vector<Chart>& more :
       {ensembleCharts(method, realization, variable), dataCharts(method, result, variable),
        rankingCharts(result, candidateNames(job)), tableCharts(method, realization)})
    charts.insert(charts.end(), more.begin(), more.end());

  // Diagrams come first, but for scores, and the variogram that one of them is the map of.
  auto place = result.table("scores") != nullptr
                   ? charts.end()
                   : charts.begin() + (result.table("variogram") != nullptr ? 1 : 0);
  for (const Output& output : result.outputs) {
    const OutputSpec& spec = *method.output(output.name);
    if (spec.kind != OutputKind::diagram || &output == realization.output) continue;
    const size_t layer = std::min(realization.layer, output.layerCount() - 1);
    place =
        charts.insert(place, {.name = spec.label,
                              .subject = output.layers.empty() ? "" : "for " + output.layers[layer],
                              .diagram = {realization.result, &output, layer}}) +
        1;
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
