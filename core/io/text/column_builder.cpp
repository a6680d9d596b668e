#include "io/text/column_builder.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "io/text/lines.hpp"
#include "io/text/numbers.hpp"

namespace geoloom {

void ColumnBuilder::add(std::string_view cell, DecimalMark mark, size_t line) {
  const std::optional<double> number = parseNumber(cell, mark);
  add(number.value_or(NAN));
  if (number || meansMissing(cell)) return;
  if (column_.words++ == 0) {
    column_.firstWord = fieldText(cell);
    column_.firstWordLine = line;
  }
  if (labels_.size() > limits::classes) return;
  const std::string label = fieldText(cell);
  const size_t index = std::find(labels_.begin(), labels_.end(), label) - labels_.begin();
  if (index == labels_.size()) labels_.push_back(label);
  labelled_.emplace_back(column_.values.size() - 1, index);
}

Column ColumnBuilder::finish() && {
  std::vector<double>& values = column_.values;
  // Words with digits in them are more likely misspelt numbers, such as "12 m", than classes.
  const auto startsLikeNumber = [](const std::string& label) {
    return label.find_first_of("0123456789<>$+-.") == 0;
  };
  if (labels_.empty() || labels_.size() > limits::classes ||
      std::any_of(labels_.begin(), labels_.end(), startsLikeNumber) ||
      !std::all_of(values.begin(), values.end(), [](double v) { return std::isnan(v); })) {
    return std::move(column_);
  }
  std::vector<std::string>& sorted = column_.labels = labels_;
  std::sort(sorted.begin(), sorted.end());
  for (const auto& [row, index] : labelled_) {
    values[row] = static_cast<double>(std::find(sorted.begin(), sorted.end(), labels_[index]) -
                                      sorted.begin());
  }
  column_.words = 0;
  return std::move(column_);
}

}  // namespace geoloom
