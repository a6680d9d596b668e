#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "model/grid.hpp"

namespace geoloom {

enum class VariableKind { automatic, categorical, continuous };

/// One byte a cell.
using Band = std::vector<uint8_t>;

/// A training image with a byte code for each cell: its class, or for a continuous variable which
/// of 64 equally filled bins holds it.
class CodedImage {
 public:
  static constexpr uint8_t unknown = 255;
  static constexpr int bins = 64;
  /// How many bins a continuous cell may be off a datum and still agree with it.
  static constexpr uint8_t tolerance = 3;

  /// Refuses an image that is empty, uniform, or has too many values to be categorical.
  CodedImage(const Grid& image, VariableKind variable);

  /// Another image of these cells, coded alike. A source of -1 gives an unknown cell.
  CodedImage gathered(Int3 size, std::span<const int> sources) const;

  Int3 size() const { return size_; }
  const std::vector<float>& values() const { return values_; }
  const Band& codes() const { return codes_; }

  bool isCategorical() const { return !classes_.empty(); }
  const std::vector<float>& classes() const { return classes_; }

  /// The code of a datum. Refuses a class that the image lacks.
  uint8_t code(double value) const;

  /// The share of the known cells that has each code.
  std::vector<double> proportions() const;

  /// How many bands `bands` returns.
  int bandCount() const;

  /// What patterns are compared on, in whole numbers from 0 to `top`. For each class, its
  /// proximity: `top` on the class, falling to 0 at `reach` cells from it. A class with more
  /// than half of the cells counts for less, and two classes share one band. A continuous image has
  /// one band, its codes.
  std::vector<Band> bands(double reach, int top, const Context& context = {}) const;

 private:
  void codeByRank();
  Band proximity(uint8_t object, double reach, int top) const;

  Int3 size_;
  std::vector<float> values_;
  std::vector<float> classes_;
  std::vector<float> binEdges_;
  Band codes_;
};

}  // namespace geoloom
