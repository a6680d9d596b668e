#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/vec3.hpp"

namespace geoloom {

/// The bodies of a grid of codes: the sets of cells of one code that are joined through faces.
class Bodies {
 public:
  Bodies(Int3 size, std::span<const uint8_t> codes);

  /// The first cell of each cell's body.
  std::span<const int> firsts() const { return firsts_; }
  int count(uint8_t code) const;

  /// The share of a code's cells that lie in bodies which touch both ends of an axis.
  double spanningShare(uint8_t code, int axis) const;

  /// Of the pairs of cells `lag` apart, in every `rowStep`-th row and for each code below
  /// `codes`: γ of its indicator, and the chance that two cells of it are in one body. Unknown
  /// cells have codes from `codes` on. What has no pair is NaN.
  struct AtLag {
    double gamma;
    double connectivity;
  };
  std::vector<AtLag> atLag(Int3 lag, int codes, int rowStep = 1) const;

 private:
  Int3 size_;
  std::span<const uint8_t> codes_;
  std::vector<int> firsts_;
};

}  // namespace geoloom
