#pragma once

#include <array>
#include <memory>
#include <optional>

#include "catalog/keys.hpp"
#include "catalog/output.hpp"
#include "model/domain.hpp"

namespace geoloom {

/// Of a dataset or a step, within its project. 0 is none.
using Id = int;

/// One column of a table, or one map or volume of a raster. NaN is unknown.
struct Variable {
  std::string name;
  Array values;
  /// Those that have a name or an identity. Along an axis of classes, the one that the map is
  /// about.
  std::vector<Category> classes;
  std::string unit;
  std::string note;  ///< What its reader could not take in. It is repeated whenever it is used.

  /// "zinc (ppm)".
  std::string label() const;
};

/// Where a dataset came from.
struct Origin {
  enum class Kind {
    unknown,  ///< A project of an older format, which did not say.
    example,
    gallery,
    painted,
    file,
    result,  ///< A copy of a realization.
  };

  Kind kind = Kind::unknown;
  std::string name;    ///< Of the file.
  Values choices;      ///< How the file was read.
  std::string handle;  ///< Under which this browser keeps the file. It is never saved or shared.
  bool edited = false;
};

/// Named data that outlive any method: a table of points, or a raster.
struct Dataset {
  enum class Kind { table, raster };

  Id id = 0;
  Kind kind = Kind::table;
  std::string name;
  Origin origin;
  std::vector<Variable> variables;  ///< At least one.

  // Of a table.
  std::array<Array, 3> positions;
  Array rowIds;                   ///< They rise, and outlast edits. Empty if they count from 1.
  Array leftOut;                  ///< 1 for each row that no method gets. Empty if there is none.
  std::optional<Geometry> frame;  ///< The grid that the points were made for.

  // Of a raster.
  Domain domain;
  AxisKind axis = AxisKind::unstated;  ///< What changes from one variable to the next.

  bool isTable() const { return kind == Kind::table; }
  /// Or cells.
  size_t rows() const { return variables.front().values.size(); }
  Point position(size_t row) const {
    return {positions[0][row], positions[1][row], positions[2][row]};
  }
  double rowId(size_t row) const {
    return rowIds.empty() ? static_cast<double>(row + 1) : rowIds[row];
  }
  bool isLeftOut(size_t row) const { return !leftOut.empty() && leftOut[row] != 0; }
  size_t countLeftOut() const;

  bool isFromExample() const { return origin.kind == Origin::Kind::example; }
  /// Whether it holds anything of the user's, which could not be made again.
  bool isOwn() const;

  std::vector<Array> arrays() const;
  /// "155 points", "250 × 250 cells".
  std::string extentText() const;
};

/// A dataset never changes once it is shared. An edit makes another with the same id.
using SharedDataset = std::shared_ptr<const Dataset>;

/// Whether they have the same numbers in the same places, whatever they are called.
bool haveSameValues(const Dataset& a, const Dataset& b);

/// The classes of a variable: its named ones and any others that occur. Empty if it is continuous.
std::vector<Category> paletteOf(const Variable& variable);

}  // namespace geoloom
