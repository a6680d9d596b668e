// Realizations against their training image, and training images against the data.
#include "methods/patterns/pattern_charts.hpp"

#include <cmath>

#include "catalog/presentation/row_groups.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// A class that gets charts and scores of its own.
struct Featured {
  size_t index;
  std::string name;
};

/// All but the commonest, which is the background. Of a continuous variable, the upper half.
std::vector<Featured> featuredClasses(const Output& output, const Rows& scores) {
  if (output.classes.empty()) return {{1, "high values"}};
  const Numbers shares = scores.series("class", "imageShare", {}).y;
  const size_t background = std::max_element(shares.begin(), shares.end()) - shares.begin();
  std::vector<Featured> featured;
  for (size_t k = 0; k < shares.size(); ++k) {
    if (k != background) featured.push_back({k, output.classes[k].name});
  }
  return featured;
}

Figures::Row scoreRow(const RealizationRows& bundle, size_t code, Figures::Row row,
                      const std::string& column, double ofImage) {
  Numbers all;
  for (const Rows& each : bundle.all) all.push_back(each.at(each.begin + code, column));
  row.values = {all[bundle.shown], summarize(all).mean, ofImage};
  if (all.size() == 1) row.values.erase(row.values.begin() + 1);
  return row;
}

Chart scoresOf(const RealizationRows& bundle, const std::vector<Featured>& featured) {
  Chart chart{"Scores"};
  chart.figures.columns = {"This one", concat("Mean of ", bundle.all.size()), "Image"};
  if (bundle.all.size() == 1) chart.figures.columns.erase(chart.figures.columns.begin() + 1);
  std::vector<Figures::Row>& rows = chart.figures.rows;
  rows.push_back(scoreRow(bundle, 0,
                          {"Pattern divergence",
                           "How far the 4 × 4 patterns are from the image's in frequency: 0 is the "
                           "same, and 1 is none in common",
                           4},
                          "divergence", 0));
  rows.push_back(scoreRow(bundle, 0,
                          {"Copy",
                           "The highest correlation with the image over all shifts. A plain copy "
                           "has 1, and a small grid has much by chance.",
                           2},
                          "copy", 1));
  const Rows& shown = bundle.current();
  for (const auto& [code, name] : featured) {
    const auto image = [&, row = shown.begin + code](const std::string& column) {
      return shown.at(row, "image" + column);
    };
    const char axis = image("SpanningY") > image("SpanningX") ? 'Y' : 'X';
    rows.push_back(scoreRow(bundle, code, {"Share of " + name, "Its proportion of all cells", 3},
                            "share", image("Share")));
    rows.push_back(scoreRow(
        bundle, code, {"Bodies of " + name, "Sets of its cells that are joined through faces", 0},
        "bodies", image("Bodies")));
    rows.push_back(scoreRow(
        bundle, code,
        {axis == 'X' ? "Spanning west to east" : "Spanning south to north",
         concat("The share of ", name, " that lies in bodies which touch both of those edges"), 2},
        concat("spanning", axis), image(concat("Spanning", axis))));
  }
  return chart;
}

/// One line for each axis: the image's, and the realizations' about it.
Chart lagChart(Chart chart, const RealizationRows& bundle, size_t code, const char* own,
               const char* image) {
  const auto byAxis = [&](const Rows& each) {
    const Rows all = runsOf(each, {"class"}).at(code);
    return runsOf(all, {"axis"});
  };
  const auto axisOf = [](const Rows& along) {
    return static_cast<int>(along.at(along.begin, "axis"));
  };
  for (const Rows& each : bundle.background()) {
    for (const Rows& along : byAxis(each))
      chart.series.push_back(
          along.series("lag", own, {"", Series::Style::faintLine, directionColour(axisOf(along))}));
  }
  for (const Rows& along : byAxis(bundle.current())) {
    const char axis = "xyz"[axisOf(along)];
    const int colour = directionColour(axisOf(along));
    chart.series.push_back(
        along.series("lag", image, {concat("Image, ", axis), Series::Style::line, colour}));
    chart.series.push_back(
        along.series("lag", own, {concat("Realization, ", axis), Series::Style::dots, colour}));
  }
  return chart;
}

}  // namespace

std::vector<Chart> scoreChart(const ChartSource& source) {
  return source.ifTable("scores", [&](const Table& table) {
    const RealizationRows bundle(table, source.main.layer);
    return scoresOf(bundle, featuredClasses(*source.main.output, bundle.current()));
  });
}

std::vector<Chart> indicatorCharts(const ChartSource& source) {
  const Shown& realization = source.main;
  const Table* scores = realization.result->table("scores");
  if (scores == nullptr) return {};
  const RealizationRows bundle(*scores, realization.layer);
  const std::vector<Featured> featured = featuredClasses(*realization.output, bundle.current());
  std::vector<Chart> charts;
  const Table& indicators = *realization.result->table("indicators");
  if (indicators.rows() == 0) return charts;
  const RealizationRows lags(indicators, realization.layer);
  for (const auto& each : featured) {
    const auto& name = each.name;
    const auto add = [&](const std::string& title, const char* yLabel, const char* own,
                         const char* image) {
      Chart blank{featured.size() > 1 ? concat(title, " of ", name) : title, "Lag in cells",
                  yLabel};
      if (featured.size() == 1) blank.subject = "of " + name;
      charts.push_back(lagChart(std::move(blank), lags, each.index, own, image));
    };
    add("Connectivity", "Share in one body", "connectivity", "imageConnectivity");
    if (!realization.output->classes.empty()) add("Variogram", "γ", "gamma", "imageGamma");
  }
  return charts;
}

std::vector<Chart> rankingCharts(const ChartSource& source) {
  const Output* stack = source.job.layers("candidates");
  std::vector<std::string> names =
      stack != nullptr ? layerNames(*stack) : std::vector<std::string>{};
  if (source.job.has("ti")) names.emplace_back("training image");
  const Table* ranking = source.result().table("ranking");
  if (ranking == nullptr || ranking->rows() != names.size()) return {};
  const auto bars = [&](Chart chart, const char* plain, const char* corrected) {
    const Rows all{*ranking, 0, ranking->rows()};
    chart.series = {all.series("rank", plain, {"As it is", Series::Style::bars, neutralColour}),
                    all.series("rank", corrected, {"Turned and scaled", Series::Style::bars, 0})};
    for (Series& series : chart.series) {
      for (double& rank : series.x) --rank;
    }
    for (const double candidate : ranking->column("candidate"))
      chart.categories.push_back(names[static_cast<size_t>(candidate) - 1]);
    return chart;
  };
  return {bars({.name = "Error",
                .xLabel = "Image",
                .yLabel = "1 is no skill",
                .subject = "in predicting each datum"},
               "error", "correctedError"),
          bars({.name = "Misfit",
                .xLabel = "Image",
                .yLabel = "Share of the data",
                .subject = "of the best windows"},
               "misfit", "correctedMisfit")};
}

}  // namespace geoloom
