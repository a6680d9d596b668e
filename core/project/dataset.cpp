#include "project/dataset.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "model/classes.hpp"

namespace geoloom {

std::string Variable::label() const {
  return unit.empty() ? name : concat(name, " (", unit, ')');
}

size_t Dataset::countLeftOut() const {
  size_t count = 0;
  for (size_t row = 0; row < leftOut.size(); ++row) count += isLeftOut(row) ? 1 : 0;
  return count;
}

bool Dataset::isOwn() const {
  using enum Origin::Kind;
  return origin.edited || origin.kind == unknown || origin.kind == painted || origin.kind == file;
}

std::vector<Array> Dataset::arrays() const {
  std::vector<Array> all{positions[0], positions[1], positions[2], rowIds, leftOut, domain.mask};
  for (const Variable& variable : variables) all.push_back(variable.values);
  return all;
}

std::string Dataset::extentText() const {
  return isTable() ? counted(rows(), "point") : sizeText(domain.geometry.size) + " cells";
}

bool haveSameValues(const Dataset& a, const Dataset& b) {
  const std::vector<Array> first = a.arrays();
  const std::vector<Array> second = b.arrays();
  return a.domain.geometry == b.domain.geometry &&
         std::equal(first.begin(), first.end(), second.begin(), second.end(),
                    [](const Array& one, const Array& other) {
                      return one.size() == other.size() && one.hash() == other.hash();
                    });
}

std::vector<Category> paletteOf(const Variable& variable) {
  // Piece by piece, since a continuous variable shows itself at once.
  constexpr size_t piece = 4096;
  Grid seen{.classes = variable.classes};
  for (size_t start = 0; start < variable.values.size(); start += piece) {
    for (size_t i = start; i < std::min(start + piece, variable.values.size()); ++i)
      seen.values.push_back(static_cast<float>(variable.values[i]));
    std::optional<std::vector<float>> distinct = distinctValues(seen.values);
    if (!distinct) return {};
    seen.values = std::move(*distinct);
  }
  return paletteOf(seen);
}

}  // namespace geoloom
