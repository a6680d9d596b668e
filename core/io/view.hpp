#pragma once

#include <cmath>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "model/colour_map.hpp"

namespace geoloom {

/// One map or volume to be written, in the precision in which it is held.
struct Layer {
  std::string name;
  std::variant<std::span<const float>, std::span<const double>> values;

  bool isSingle() const { return values.index() == 0; }
  double operator[](size_t cell) const {
    return isSingle() ? std::get<0>(values)[cell] : std::get<1>(values)[cell];
  }

  /// Appends a value with the fewest digits that keep it, or `ifMissing`.
  void appendTo(std::string& text, size_t cell, std::string_view ifMissing) const;
};

/// What the writers take: layers on one grid, without a copy of their values.
struct GridView {
  Geometry geometry;
  std::vector<Layer> layers;
  bool stacked = false;  ///< The layers are an axis of their own, even if there is only one.
  std::vector<Category> classes;
};

/// By class, or from the least to the greatest value of all layers.
ColourScale scaleFor(const GridView& grid);

}  // namespace geoloom
