#include "app/exploring/data_chart.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/ticks.hpp"
#include "model/classes.hpp"
#include "model/points.hpp"
#include "stats/normal_scores.hpp"

namespace geoloom::app {
namespace {

/// More would be a blur, and slow to draw.
constexpr size_t mostDots = 6000;
/// The pairs of this many points are about a million.
constexpr size_t mostPaired = 1500;

using Style = Series::Style;

std::string columnLabelOf(const Dataset& dataset, size_t column) {
  return column < firstVariableColumn ? std::string(1, "xyz"[column])
                                      : dataset.variables[column - firstVariableColumn].label();
}

std::string correlationText(const Numbers& a, const Numbers& b) {
  const double correlation = correlationOf(a, b);
  return std::isnan(correlation) ? "" : ", correlation " + rounded(correlation, 2);
}

void addColumn(const std::string& heading, const std::vector<double>& sorted,
               const std::vector<Category>& classes, Figures& figures) {
  figures.columns.push_back(heading);
  const auto [summary, deviation, skewness, lower, median, upper] = describeSorted(sorted);
  std::vector<std::pair<std::string, double>> lines{{"Count", summary.count}};
  for (const Category& each : classes) {
    const auto count = std::count_if(sorted.begin(), sorted.end(), [&](double value) {
      return static_cast<float>(value) == each.value;
    });
    lines.emplace_back(each.name + ", %",
                       100 * static_cast<double>(count) / static_cast<double>(sorted.size()));
  }
  if (classes.empty())
    lines.insert(lines.end(),
                 {{"Mean", summary.mean},
                  {"Standard deviation", deviation},
                  {"Coefficient of variation", summary.min >= 0 ? deviation / summary.mean : NAN},
                  {"Minimum", summary.min},
                  {"Lower quartile", lower},
                  {"Median", median},
                  {"Upper quartile", upper},
                  {"Maximum", summary.max},
                  {"Skewness", skewness}});
  figures.rows.resize(lines.size());
  for (size_t i = 0; i < lines.size(); ++i) {
    figures.rows[i].label = lines[i].first;
    figures.rows[i].decimals = Figures::asNeeded;
    figures.rows[i].values.push_back(lines[i].second);
  }
}

}  // namespace

DataChart::DataChart(std::shared_ptr<const Sample> sample, const DataChartOptions& options)
    : sample_(std::move(sample)),
      options_(options),
      blank_{.name = dataChartNames[static_cast<int>(options.kind)],
             .yLabel = sample_->variable().label(),
             .fromZero = false} {
  const std::vector<double>& sorted = sample_->sorted;
  if (sample_->stride > 1) caption_ = concat("One cell in ", sample_->stride);
  if (sorted.empty()) return;
  const double span = sorted.back() - sorted.front();
  if (span > 0)
    barWidth_ =
        roundStep(span / std::clamp(2 * std::sqrt(static_cast<double>(sorted.size())), 8.0, 60.0));
  if (options.kind == DataChartKind::quantiles) markQuantiles();
  if (options.kind == DataChartKind::scatter) markScatter();
  if (options.kind >= DataChartKind::laggedScatter) markPairs();
  if (marks_.size() > mostDots && options.kind != DataChartKind::quantiles)
    caption_ += concat("; one in ", marks_.size() / mostDots + 1, " is drawn");
}

void DataChart::markQuantiles() {
  const auto count = static_cast<double>(sample_->sorted.size());
  const std::optional<Sample> other =
      options_.other
          ? std::optional(Sample(sample_->dataset, *options_.other - firstVariableColumn))
          : std::nullopt;
  blank_.xLabel = other ? other->variable().label() : "Standard normal quantile";
  if (other && other->sorted.empty()) return;
  const auto along = [&](double share) {
    return other ? quantileOfSorted(other->sorted, share) : normalQuantile(share);
  };
  for (size_t i = 0; i < sample_->rows.size(); ++i) {
    const auto rank = static_cast<double>(i);
    marks_.push_back({along(other ? rank / std::max(count - 1, 1.0) : (rank + 0.5) / count),
                      sample_->sorted[i], sample_->rows[i], sample_->rows[i]});
  }
  // Distributions of one shape lie on the line through the quartiles.
  const double lower = quantileOfSorted(sample_->sorted, 0.25);
  const double slope =
      (quantileOfSorted(sample_->sorted, 0.75) - lower) / (along(0.75) - along(0.25));
  Series line{"Through the quartiles", Style::thinLine, neutralColour};
  for (const Mark& end : {marks_.front(), marks_.back()})
    line.add(end.x, lower + slope * (end.x - along(0.25)));
  if (std::isfinite(slope)) blank_.series.push_back(line);
}

void DataChart::markScatter() {
  const Dataset& dataset = *sample_->dataset;
  const size_t column = options_.other.value_or(firstVariableColumn + sample_->column);
  const Array& other = columnOf(dataset, column);
  blank_.xLabel = columnLabelOf(dataset, column);
  std::array<Numbers, 2> both;
  for (size_t i = 0; i < sample_->rows.size(); ++i) {
    const uint32_t row = sample_->rows[i];
    if (!std::isnan(other[row]))
      marks_.push_back(
          {both[0].emplace_back(other[row]), both[1].emplace_back(sample_->sorted[i]), row, row});
  }
  caption_ = counted(marks_.size(), dataset.isTable() ? "point" : "cell") +
             correlationText(both[0], both[1]);
}

void DataChart::markPairs() {
  const Dataset& table = *sample_->dataset;
  const size_t stride = (sample_->rows.size() - 1) / mostPaired + 1;
  std::vector<Datum> data;
  // The highest value is among them, since that is the one to look at.
  const size_t start = (sample_->rows.size() - 1) % stride;
  for (size_t i = start; i < sample_->rows.size(); i += stride)
    data.push_back({table.position(sample_->rows[i]), sample_->sorted[i]});
  const auto [low, high] = bounds(data);
  const bool isCloud = options_.kind == DataChartKind::cloud;
  const double diagonal = length(high - low);
  distance_ = options_.distance.value_or(toDigits(
      isCloud ? diagonal / 3 : diagonal / std::sqrt(static_cast<double>(data.size())) / 2, 2));
  const double least = isCloud ? 0 : 0.5 * distance_;
  const double most = isCloud ? distance_ : 1.5 * distance_;
  std::array<Numbers, 2> ends;
  for (const auto& [first, second, apart] : pairsApart(positionsOf(data), least, most)) {
    const double a = data[first].value;
    const double b = data[second].value;
    const uint32_t row = sample_->rows[start + first * stride];
    const uint32_t partner = sample_->rows[start + second * stride];
    marks_.push_back({isCloud ? apart : a, isCloud ? (a - b) * (a - b) / 2 : b, row, partner});
    if (isCloud) continue;
    // Without a direction, a pair has no head or tail, and counts both ways.
    marks_.push_back({b, a, partner, row});
    ends[0].insert(ends[0].end(), {a, b});
    ends[1].insert(ends[1].end(), {b, a});
  }
  caption_ =
      concat(counted(marks_.size() / (isCloud ? 1 : 2), "pair"),
             isCloud ? "" : concat(' ', rounded(least, 3), " to ", rounded(most, 3), " apart"),
             stride > 1 ? concat(" among ", data.size(), " points") : "",
             correlationText(ends[0], ends[1]));
  blank_.xLabel = isCloud ? "Distance" : blank_.yLabel + " at one point";
  blank_.yLabel = isCloud ? "Half the squared difference" : "At the other";
  blank_.fromZero = isCloud;
  if (isCloud) blank_.series.push_back({"", Style::thinLine, neutralColour, {0, most}, {0, 0}});
  if (!isCloud)
    blank_.series.push_back({"",
                             Style::thinLine,
                             neutralColour,
                             {data.front().value, data.back().value},
                             {data.front().value, data.back().value}});
}

double DataChart::barOf(double value) const {
  if (!sample_->classes.empty()) return classIndex(sample_->classes, static_cast<float>(value));
  return (std::floor(value / barWidth_ + 1e-9) + 0.5) * barWidth_;
}

Chart DataChart::statistics(const RowFlags& selected) const {
  Chart chart = blank_;
  addColumn("In use", sample_->sorted, sample_->classes, chart.figures);
  if (!selected.empty())
    addColumn("Selected", sample_->valuesIn(selected), sample_->classes, chart.figures);
  return chart;
}

Chart DataChart::histogram(const RowFlags& selected) const {
  Chart chart{.name = blank_.name, .xLabel = blank_.yLabel, .yLabel = "Count", .stacksBars = true};
  if (sample_->sorted.empty()) return chart;
  for (const Category& each : sample_->classes) chart.categories.push_back(each.name);
  const bool byClass = !chart.categories.empty();
  const double first = byClass ? 0 : barOf(sample_->sorted.front());
  const double width = byClass ? 1 : barWidth_;
  const auto numberOf = [&](double value) {
    return static_cast<size_t>(std::clamp(std::round((barOf(value) - first) / width), 0.0, 200.0));
  };
  const auto add = [&](const std::vector<double>& values, Series bars) {
    // One bar alone would not tell its width.
    const size_t count = byClass ? chart.categories.size()
                                 : std::max<size_t>(numberOf(sample_->sorted.back()) + 1, 2);
    for (size_t k = 0; k < count; ++k) bars.add(first + width * static_cast<double>(k), 0);
    for (const double value : values) ++bars.y[numberOf(value)];
    chart.series.push_back(std::move(bars));
  };
  add(sample_->sorted, {"", Style::bars, 0});
  if (!selected.empty()) add(sample_->valuesIn(selected), {"", Style::bars, 1});
  return chart;
}

Chart DataChart::with(const RowFlags& selected, const std::optional<ChartBox>& boxed) const {
  if (options_.kind == DataChartKind::statistics) return statistics(selected);
  if (options_.kind == DataChartKind::histogram) return histogram(selected);
  const auto isSelected = [&](const Mark& mark) {
    return !selected.empty() && (selected[mark.row] | selected[mark.partner]) != 0 &&
           (!boxed || mark.row == mark.partner || boxed->holds(mark.x, mark.y));
  };
  Series all{"", Style::dots, 0};
  Series chosen{"", Style::dots, 1};
  const size_t stride = marks_.size() / mostDots + 1;
  const size_t chosenStride =
      std::count_if(marks_.begin(), marks_.end(), isSelected) / mostDots + 1;
  // The highest values come last, and are the ones to look at.
  for (size_t i = 0, seen = 0; i < marks_.size(); ++i) {
    if (i % stride == 0 || i + 50 > marks_.size()) all.add(marks_[i].x, marks_[i].y);
    if (isSelected(marks_[i]) && seen++ % chosenStride == 0) chosen.add(marks_[i].x, marks_[i].y);
  }
  Chart chart = blank_;
  chart.series.push_back(std::move(all));
  chart.series.push_back(std::move(chosen));
  return chart;
}

RowFlags DataChart::rowsIn(const ChartBox& box) const {
  RowFlags rows(sample_->dataset->rows());
  for (const Mark& mark : marks_) {
    if (box.holds(mark.x, mark.y)) rows[mark.row] = rows[mark.partner] = 1;
  }
  if (options_.kind != DataChartKind::histogram) return rows;
  const double half = sample_->classes.empty() ? barWidth_ / 2 : 0.5;
  for (size_t i = 0; i < sample_->rows.size(); ++i) {
    const double bar = barOf(sample_->sorted[i]);
    if (bar + half > box.left && bar - half <= box.right) rows[sample_->rows[i]] = 1;
  }
  return rows;
}

}  // namespace geoloom::app
