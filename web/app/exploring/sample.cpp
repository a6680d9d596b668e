#include "app/exploring/sample.hpp"

#include <algorithm>

#include "model/classes.hpp"

namespace geoloom::app {

Sample::Sample(SharedDataset of, size_t index) : dataset(std::move(of)), column(index) {
  constexpr size_t mostCells = 1'100'000;
  const Array& values = variable().values;
  if (!dataset->isTable())
    stride = (values.size() / mostCells + 1) | (values.size() > mostCells ? 1 : 0);
  std::vector<double> taken;
  for (size_t row = 0; row < values.size(); row += stride) {
    if (isUsed(row)) rows.push_back(static_cast<uint32_t>(taken.size()));
    taken.push_back(values[row]);
  }
  sortRows(rows, taken);
  for (uint32_t& row : rows) {
    sorted.push_back(taken[row]);
    row *= stride;
  }
  if (dataset->axis != AxisKind::category) classes = paletteOf(variable());
  // A few measurements are no classes.
  if (variable().classes.empty() && 3 * classes.size() > sorted.size()) classes.clear();
}

std::vector<double> Sample::valuesIn(const RowFlags& flags) const {
  std::vector<double> values;
  for (size_t i = 0; i < rows.size() && !flags.empty(); ++i) {
    if (flags[rows[i]] != 0) values.push_back(sorted[i]);
  }
  return values;
}

}  // namespace geoloom::app
