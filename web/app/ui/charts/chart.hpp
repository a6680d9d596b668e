#pragma once

#include "app/document/workspace.hpp"

namespace geoloom::app {

struct Series {
  enum class Style { line, thinLine, faintLine, dots, bars };

  std::string label;  ///< Empty to stay out of the legend.
  Style style = Style::line;
  int colour = 0;  ///< Of the theme's series colours.
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> counts;  ///< For dots: the pairs behind each, which set its size.

  void add(double atX, double atY) {
    x.push_back(atX);
    y.push_back(atY);
  }
};

/// The theme's grey, among its series colours.
constexpr int neutralColour = 2;

/// A few numbers that are better read than plotted.
struct Figures {
  /// For `decimals`: none for a whole number, and else about three digits.
  static constexpr int asNeeded = -1;

  struct Row {
    std::string label;
    std::string help;
    int decimals = 0;
    std::vector<double> values;
  };

  std::vector<std::string> columns;
  std::vector<Row> rows;
};

struct Chart {
  std::string name;  ///< Its entry in the list of charts, and its file's name.
  std::string xLabel;
  std::string yLabel;
  std::vector<Series> series;
  std::vector<std::string> categories;  ///< If given, x numbers these.
  std::string subject;                  ///< What follows the name in the title: "of normal scores".
  bool fromZero = true;
  bool logY = false;

  /// For a variogram: the colour of each axis of the model that is on show, by the axis's number.
  std::map<int, int> modelAxes;
  /// Where the sill is drawn if that is fixed, as an indicator's is by its proportion.
  std::optional<double> fixedSill;

  Shown diagram;    ///< In place of series: a grid of lags or frequencies.
  Figures figures;  ///< Or a table.
};

/// All that can be plotted of a result, the most telling first. `realization` stands out.
std::vector<Chart> makeCharts(const Job& job, const Shown& realization);

/// A chart as CSV: one row for each point, with the name of its series.
std::string chartCsv(const Chart& chart);

// The charts of each kind of table, for makeCharts.
std::vector<Chart> ensembleCharts(const Method& method, const Shown& realization,
                                  std::string_view variable);
std::vector<Chart> dataCharts(const Method& method, const Result& result,
                              std::string_view variable);

std::vector<Chart> patternCharts(const Shown& realization);
std::vector<Chart> invertCharts(const Shown& shown);
std::vector<Chart> rockCharts(const Result& result);
std::vector<Chart> tableCharts(const Method& method, const Shown& shown);
std::vector<Chart> rankingCharts(const Result& result, const std::vector<std::string>& names);

/// "60°", or "Vertical".
std::string directionLabel(double azimuth, double dip);

/// The colour of the n-th direction of a variogram. It skips the grey.
inline int directionColour(int direction) {
  return std::array{0, 1, 3}[direction % 3];
}

}  // namespace geoloom::app
