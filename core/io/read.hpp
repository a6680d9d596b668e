#pragma once

#include <string_view>

#include "io/columns.hpp"
#include "io/view.hpp"
#include "model/points.hpp"

namespace geoloom {

/// A file as it was understood: a grid if it has a geometry, else points.
struct Import {
  FileContent content;
  Roles roles;

  bool isGrid() const { return content.geometry.has_value(); }
  const Column& variable() const { return content.columns[roles.value]; }
  std::string variableName() const { return columnLabel(content, roles.value); }

  /// The chosen variable. Only for a grid.
  Grid grid() const;
  GridView view() const;

  /// The rows, or cells, that have a position and a value.
  PointSet points() const;
  /// The same, with every other column of numbers as an attribute.
  PointSet pointsWithAttributes() const;
};

/// Reads any supported format, which is told by the content. The name only serves in messages.
Import readFile(std::string_view bytes, std::string_view name, const ReadOptions& options = {});

}  // namespace geoloom
