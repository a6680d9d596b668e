#include "patterns/image/continuity.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace geoloom {

double relativeContrast(const CodedImage& image, int axis, int cells) {
  Int3 lag;
  lag[axis] = std::max(cells, 1);
  const auto contrast = [&](int a, int b) {
    return image.isCategorical() ? (a != b ? 1 : 0) : std::abs(a - b);
  };
  double sum = 0;
  double pairs = 0;
  const Band& codes = image.codes();
  const int step = flatIndex(image.size(), lag);
  Box::of(image.size() - lag).forEach([&](Int3 cell) {
    const int i = flatIndex(image.size(), cell);
    if (codes[i] == CodedImage::unknown || codes[i + step] == CodedImage::unknown) return;
    sum += contrast(codes[i], codes[i + step]);
    ++pairs;
  });
  const std::vector<double> shares = image.proportions();
  double unrelated = 0;
  for (int a = 0; a < shares.size(); ++a) {
    for (int b = 0; b < shares.size(); ++b) unrelated += shares[a] * shares[b] * contrast(a, b);
  }
  return pairs > 0 && unrelated > 0 ? sum / pairs / unrelated : 1;
}

int mostContinuousAxis(const CodedImage& image, Int3 extent) {
  Point nearby;
  for (int axis = 0; axis < 3; ++axis)
    nearby[axis] = extent[axis] > 1 ? relativeContrast(image, axis, 3) : HUGE_VAL;
  const int inPlan = nearby.y < nearby.x ? 1 : 0;
  return nearby.z < nearby[inPlan] ? 2 : inPlan;
}

}  // namespace geoloom
