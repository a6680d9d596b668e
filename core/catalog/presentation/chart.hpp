#pragma once

#include <functional>
#include <map>

#include "catalog/method.hpp"

namespace geoloom {

/// One map or volume of a result.
struct Shown {
  std::shared_ptr<const Result> result;
  const Output* output = nullptr;
  size_t layer = 0;

  std::span<const float> values() const { return output->layer(layer); }
};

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
  bool stacksBars = false;  ///< Later bars stand in front of earlier ones, and not beside them.

  /// For a variogram: the colour of each axis of the model that is on show, by the axis's number.
  std::map<int, int> modelAxes;
  /// Where the sill is drawn if that is fixed, as an indicator's is by its proportion.
  std::optional<double> fixedSill;

  DiagramColours colours = DiagramColours::sequential;
  Shown diagram;    ///< In place of series: a grid of lags or frequencies.
  Figures figures;  ///< Or a table.
};

/// What charts are made from.
struct ChartSource {
  const Method& method;
  const Job& job;
  Shown main;            ///< The main map. Its layer stands out among the realizations.
  std::string variable;  ///< Its name and unit.

  const Result& result() const { return *main.result; }

  /// What `make` makes of a table, or nothing if the result has no rows of it.
  std::vector<Chart> ifTable(std::string_view name,
                             const std::function<Chart(const Table&)>& make) const;
};

/// Makes the charts of one kind, which are none if the result lacks what they show.
using ChartMaker = std::function<std::vector<Chart>(const ChartSource&)>;

/// A chart as CSV: one row for each point, with the name of its series.
std::string chartCsv(const Chart& chart);

/// "60°", or "Vertical".
std::string directionLabel(double azimuth, double dip);

/// The colour of the n-th direction of a variogram. It skips the grey.
inline int directionColour(int direction) {
  return std::array{0, 1, 3}[direction % 3];
}

}  // namespace geoloom
