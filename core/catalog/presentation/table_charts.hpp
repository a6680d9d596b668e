#pragma once

#include "catalog/presentation/chart.hpp"

namespace geoloom {

// Charts that a method only has to declare.

/// One series of a chart: two columns of its table.
struct SeriesSpec {
  const char* x;
  const char* y;
  const char* label;
  Series::Style style = Series::Style::line;
  int colour = 0;
};

/// `blank` has the name and the axes' labels. Without one for x, that is the variable.
ChartMaker chartOfTable(const char* table, Chart blank, std::vector<SeriesSpec> series);

struct Heading {
  const char* column;
  const char* text;
};

/// A small table with named rows, to be read. A column without a heading goes by its name.
ChartMaker figuresOfTable(const char* table, std::vector<Heading> headings = {});

/// The histogram and the trend of the main map.
std::vector<Chart> mapCharts(const ChartSource& source);

/// Each of the result's grids of lags or frequencies, unless it is the main map.
std::vector<Chart> diagramCharts(const ChartSource& source);

/// Two columns, thinned if the table is long, so that drawing them never holds up a frame.
Series seriesOf(const Table& table, std::string_view x, std::string_view y, Series blank);

}  // namespace geoloom
