#pragma once

#include <array>

#include "io/file_content.hpp"
#include "io/read_options.hpp"

namespace geoloom {

/// Which columns play which part. An absent one is -1.
struct Roles {
  std::array<int, 3> axes{-1, -1, -1};
  int value = -1;

  bool located() const { return axes[0] >= 0 && axes[1] >= 0; }
  bool isAxis(int column) const {
    return column == axes[0] || column == axes[1] || column == axes[2];
  }
};

/// Follows the user's choices, and makes the rest by the columns' names and order.
Roles assignRoles(FileContent& file, const ReadOptions& options);

/// Turns a column's missing-value codes into NaN, and notes it.
void applyMissingCodes(FileContent& file, int column, const ReadOptions& options);

/// A column's name, or "column 3" if it has none.
std::string columnLabel(const FileContent& file, int column);

}  // namespace geoloom
