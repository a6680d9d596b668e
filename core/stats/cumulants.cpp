#include "stats/cumulants.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "base/matrix.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// The cells u for which u + lag is on the grid too.
Box overlap(Int3 size, Int3 lag) {
  return Box{lag * -1, size - lag - Int3{1, 1, 1}}.clippedTo(size);
}

}  // namespace

Cumulants::Cumulants(const Grid& grid) : size_(grid.geometry.size) {
  const double mean = summarize(grid.values).mean;
  for (const float value : grid.values) {
    field_.values.push_back(std::isnan(value) ? 0 : value - mean);
    field_.weights.push_back(std::isnan(value) ? 0 : 1);
  }
}

Cumulants::Field Cumulants::pairs(Int3 a) const {
  Field product{std::vector<double>(cellCount(size_)), std::vector<double>(cellCount(size_))};
  const int step = flatIndex(size_, a);
  overlap(size_, a).forEach([&](Int3 cell) {
    const int i = flatIndex(size_, cell);
    product.values[i] = field_.values[i] * field_.values[i + step];
    product.weights[i] = field_.weights[i] * field_.weights[i + step];
  });
  return product;
}

double Cumulants::laggedMean(const Field& a, const Field& b, Int3 lag) const {
  Box rows = overlap(size_, lag);
  const int length = rows.size().x;
  rows.high.x = std::min(rows.low.x, rows.high.x);
  const int step = flatIndex(size_, lag);
  double sum = 0;
  double placements = 0;
  rows.forEach([&](Int3 start) {
    const int i = flatIndex(size_, start);
    sum +=
        dot(std::span(a.values).subspan(i, length), std::span(b.values).subspan(i + step, length));
    placements += dot(std::span(a.weights).subspan(i, length),
                      std::span(b.weights).subspan(i + step, length));
  });
  return placements > 0 ? sum / placements : NAN;
}

double Cumulants::second(Int3 h) const {
  return laggedMean(field_, field_, h);
}

double Cumulants::third(Int3 a, Int3 b) const {
  return laggedMean(pairs(a), field_, b);
}

Cumulants::Maps Cumulants::maps(Int3 first, Int3 second, int reach, const Context& context) const {
  const Int3 size{reach + 1, reach + 1, 1};
  Maps maps{filledGrid(size, 0), filledGrid(size, 0)};
  // The covariance at i × first + j × second, for j from -reach to reach.
  std::map<std::tuple<int, int, int>, double> covariances;
  const auto keyOf = [&](int i, int j) {
    const Int3 h = first * i + second * j;
    return std::tuple(h.x, h.y, h.z);
  };
  Box{{0, -reach, 0}, {reach, reach, 0}}.forEach([&](Int3 at) { covariances[keyOf(at.x, at.y)]; });
  for (auto& [lag, covariance] : covariances) {
    covariance = this->second({std::get<0>(lag), std::get<1>(lag), std::get<2>(lag)});
    context.advance(0.3 / static_cast<double>(covariances.size()));
  }
  const auto c = [&](int i, int j) { return covariances.at(keyOf(i, j)); };
  context.part(0.7).parallelRuns(reach + 1, 1, [&](int begin, int end) {
    for (int i = begin; i < end; ++i) {
      const Field product = pairs(first * i);
      for (int j = 0; j <= reach; ++j) {
        maps.third.at({i, j, 0}) = static_cast<float>(laggedMean(product, field_, second * j));
        maps.fourth.at({i, j, 0}) =
            static_cast<float>(laggedMean(product, product, second * j) - c(i, 0) * c(i, 0) -
                               c(0, j) * c(0, j) - c(i, j) * c(i, -j));
      }
    }
  });
  return maps;
}

}  // namespace geoloom
