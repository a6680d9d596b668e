#pragma once

#include "patterns/image/coded_image.hpp"

namespace geoloom {

/// The mean difference between the codes of cells `cells` apart along an axis, over that between
/// any two cells.
double relativeContrast(const CodedImage& image, int axis, int cells);

/// Of the axes along which `extent` is above 1, that along which the image changes least.
int mostContinuousAxis(const CodedImage& image, Int3 extent);

/// For `skippingPath`: a front that advances along that axis.
inline Int3 sweepAlongBodies(const CodedImage& image, Int3 extent) {
  Int3 sweep;
  sweep[mostContinuousAxis(image, extent)] = 1;
  return sweep;
}

}  // namespace geoloom
