#include "catalog/table.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/text.hpp"

namespace geoloom {

size_t Table::indexOf(std::string_view heading) const {
  const size_t index = std::find(columns.begin(), columns.end(), heading) - columns.begin();
  if (index == columns.size())
    throw std::logic_error(concat(name, " has no column ", heading, "."));
  return index;
}

std::vector<double> Table::column(std::string_view heading) const {
  return column(indexOf(heading));
}

std::vector<double> Table::column(size_t index) const {
  std::vector<double> result(rows());
  for (size_t row = 0; row < result.size(); ++row)
    result[row] = values[row * columns.size() + index];
  return result;
}

bool holdsPoints(const Table& table) {
  const std::vector<std::string>& names = table.columns;
  return names.size() > 3 && names[0] == "x" && names[1] == "y" && names[2] == "z";
}

}  // namespace geoloom
