#pragma once

#include <vector>

#include "patterns/image/coded_image.hpp"

namespace geoloom {

/// All nodes of a template, each as far from those before it as can be, so that a poor pattern
/// shows early wherever it differs. Only the first few are worth ordering.
std::vector<Int3> spreadNodes(Int3 size);

/// The offsets in a box, the nearest first and equally near ones in storage order. Offset 0 leads.
std::vector<Int3> nearestOffsets(Int3 radius);

/// Codes with a margin of unknown cells all round, so that a neighbour needs no test of its place.
struct PaddedCodes {
  /// Empty codes are all unknown.
  PaddedCodes(Int3 inner, const Band& innerCodes, Int3 border);

  int index(Int3 cell) const { return flatIndex(size, cell + margin); }
  int step(Int3 offset) const { return flatIndex(size, offset); }

  Int3 margin;
  Int3 size;
  Band codes;
};

}  // namespace geoloom
