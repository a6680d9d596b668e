#pragma once

#include <string>
#include <vector>

#include "app/state/workspace.hpp"

namespace geoloom::app {

struct Series {
  enum class Style { line, dots, bars };

  std::string label;  ///< Empty to stay out of the legend.
  Style style = Style::line;
  int colour = 0;  ///< Of the theme's series colours.
  std::vector<double> x;
  std::vector<double> y;
};

struct Chart {
  std::string title;
  std::string xLabel;
  std::string yLabel;
  std::vector<Series> series;
  std::vector<std::string> categories;  ///< If given, x numbers these.
};

/// The realization on show, set against what it should reproduce: the training image or the model.
/// A large grid is sampled, so that this never holds up a frame.
std::vector<Chart> makeCharts(const Workspace& workspace);

/// A chart as CSV: one row for each point, with the name of its series.
std::string chartCsv(const Chart& chart);

}  // namespace geoloom::app
