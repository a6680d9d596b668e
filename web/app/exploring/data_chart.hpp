#pragma once

#include "app/exploring/sample.hpp"
#include "catalog/presentation/chart.hpp"

namespace geoloom::app {

enum class DataChartKind { statistics, histogram, quantiles, scatter, laggedScatter, cloud };

inline constexpr std::array dataChartNames{"Statistics",   "Histogram",      "Q-Q plot",
                                           "Scatter plot", "h-scatter plot", "Variogram cloud"};

struct DataChartOptions {
  DataChartKind kind = DataChartKind::statistics;
  /// The column along x of a scatter plot. For a Q-Q plot, one to compare with in place of the
  /// normal distribution.
  std::optional<size_t> other;
  /// Between the points of a pair, or in a cloud the most. Empty for one that suits the data.
  std::optional<double> distance;

  bool operator==(const DataChartOptions&) const = default;
};

/// A box in a chart's own units.
struct ChartBox {
  double left = 0;
  double right = 0;
  double bottom = 0;
  double top = 0;

  bool holds(double x, double y) const {
    return x >= left && x <= right && y >= bottom && y <= top;
  }
};

/// A chart of a dataset's variable, whose marks know the rows that they stand for.
class DataChart {
 public:
  DataChart(std::shared_ptr<const Sample> sample, const DataChartOptions& options);

  /// With the selected rows in a colour of their own. Of pairs, only those in `boxed` if it is
  /// given.
  Chart with(const RowFlags& selected, const std::optional<ChartBox>& boxed = {}) const;
  /// Of all the rows, also those that are too many to draw.
  RowFlags rowsIn(const ChartBox& box) const;

  /// In effect, chosen or not.
  double distance() const { return distance_; }
  /// What was left out, or measured.
  const std::string& caption() const { return caption_; }

 private:
  struct Mark {
    double x = 0;
    double y = 0;
    uint32_t row = 0;
    uint32_t partner = 0;  ///< The same row, unless the mark is of a pair.
  };

  void markQuantiles();
  void markScatter();
  void markPairs();
  Chart statistics(const RowFlags& selected) const;
  Chart histogram(const RowFlags& selected) const;
  /// The middle of the bar that holds a value.
  double barOf(double value) const;

  std::shared_ptr<const Sample> sample_;
  DataChartOptions options_;
  Chart blank_;
  std::vector<Mark> marks_;
  double distance_ = 0;
  double barWidth_ = 1;
  std::string caption_;
};

}  // namespace geoloom::app
