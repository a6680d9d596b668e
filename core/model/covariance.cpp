#include "model/covariance.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/error.hpp"
#include "base/simd.hpp"

namespace geoloom {
namespace {

using simd::F64;

/// The unit vectors of the major, minor and third axis, as GSLIB turns them.
std::array<Point, 3> principalAxes(const Structure& structure) {
  const double east = std::sin(structure.azimuth * degree);
  const double north = std::cos(structure.azimuth * degree);
  const double up = std::sin(structure.dip * degree);
  const double level = std::cos(structure.dip * degree);
  const Point major{level * east, level * north, up};
  const Point left{-north, east, 0};
  const Point top{-up * east, -up * north, level};
  const double c = std::cos(structure.tilt * degree);
  const double s = std::sin(structure.tilt * degree);
  return {major, left * c + top * s, top * c - left * s};
}

/// exp(-x) for x ≥ 0, to 1e-14: 2^n times Taylor's series of what is left of the exponent.
F64 expMinus(F64 x) noexcept {
  constexpr double roundingShift = 0x1.8p52;  // Adding it leaves n in the low bits.
  x = -simd::min(x, F64{} + 700);
  const F64 shifted = x * std::numbers::log2e + roundingShift;
  const F64 t = x - (shifted - roundingShift) * std::numbers::ln2;
  const F64 t2 = t * t;
  const F64 even =
      1 + t2 * (1. / 2 + t2 * (1. / 24 + t2 * (1. / 720 + t2 * (1. / 40320 + t2 / 3628800))));
  const F64 odd =
      1 + t2 * (1. / 6 + t2 * (1. / 120 + t2 * (1. / 5040 + t2 * (1. / 362880 + t2 / 39916800))));
  return F64(simd::U64(even + t * odd) + (simd::U64(shifted) << 52));
}

F64 spherical(F64 r2) noexcept {
  r2 = simd::min(r2, F64{1, 1});
  return 1 - simd::sqrt(r2) * (1.5 - 0.5 * r2);
}

F64 cubic(F64 r2) noexcept {
  r2 = simd::min(r2, F64{1, 1});
  return 1 - r2 * (7 - simd::sqrt(r2) * (8.75 - r2 * (3.5 - 0.75 * r2)));
}

}  // namespace

double CovarianceModel::sill() const {
  double total = nugget;
  for (const Structure& structure : structures) total += structure.partialSill;
  return total;
}

CovarianceModel CovarianceModel::withSill(double wanted) const {
  const double total = sill();
  CovarianceModel scaled = *this;
  scaled.nugget = nugget / total * wanted;
  for (Structure& structure : scaled.structures)
    structure.partialSill = structure.partialSill / total * wanted;
  return scaled;
}

void checkSill(const CovarianceModel& model) {
  if (!(model.sill() > 0)) {
    refuse("The nugget and all partial sills are 0, so nothing varies. Make one of them positive.");
  }
}

Metric metricOf(const Structure& structure) {
  Metric metric{principalAxes(structure)};
  for (int k = 0; k < 3; ++k) metric.axes[k] = metric.axes[k] * (1 / structure.range[k]);
  return metric;
}

Metric dominantMetric(const CovarianceModel& model) {
  const auto dominant = std::max_element(
      model.structures.begin(), model.structures.end(),
      [](const Structure& a, const Structure& b) { return a.partialSill < b.partialSill; });
  return dominant != model.structures.end() ? metricOf(*dominant) : Metric{};
}

template <class Use>
void Covariance::Term::withCorrelation(Use use) const noexcept {
  switch (structure.type) {
    case StructureType::spherical: return use([](F64 r2) { return spherical(r2); });
    case StructureType::cubic: return use([](F64 r2) { return cubic(r2); });
    case StructureType::gaussian: return use([](F64 r2) { return expMinus(3 * r2); });
    case StructureType::exponential:
      return use([](F64 r2) { return expMinus(3 * simd::sqrt(r2)); });
    case StructureType::matern:
      return use([this](F64 r2) {
        const F64 r = simd::sqrt(r2);
        return F64{(*matern)(r[0]), (*matern)(r[1])};
      });
  }
}

double Covariance::Term::reach(double tolerance) const {
  switch (structure.type) {
    case StructureType::exponential: return -std::log(tolerance) / 3;
    case StructureType::gaussian: return std::sqrt(-std::log(tolerance) / 3);
    case StructureType::matern: return matern->reach(tolerance);
    default: return 1;
  }
}

Covariance::Covariance(const CovarianceModel& model) : nugget_(model.nugget), sill_(model.sill()) {
  for (const Structure& structure : model.structures) {
    if (structure.partialSill == 0) continue;
    Term term{structure, metricOf(structure)};
    if (structure.type == StructureType::matern) term.matern.emplace(structure.smoothness);
    term.cutoff = term.reach(1e-16);
    terms_.push_back(std::move(term));
  }
}

double Covariance::continuous(Point lag) const noexcept {
  double sum = 0;
  for (const Term& term : terms_) {
    const Point reduced = term.metric.reduce(lag);
    const double r2 = dot(reduced, reduced);
    if (r2 >= term.cutoff * term.cutoff) continue;
    term.withCorrelation(
        [&](auto correlation) { sum += term.structure.partialSill * correlation(F64{r2, r2})[0]; });
  }
  return sum;
}

void Covariance::between(Point from, std::span<const Point> others,
                         std::span<double> result) const noexcept {
  const size_t count = result.size();
  for (size_t i = 0; i < count; ++i) result[i] = others[i] == from ? nugget_ : 0;
  for (const Term& term : terms_) {
    term.withCorrelation([&](auto correlation) {
      for (size_t i = 0; i < count; i += 2) {
        const Point& a = others[i];
        const Point& b = others[std::min(i + 1, count - 1)];
        const Vec3<F64> lag{F64{a.x, b.x} - from.x, F64{a.y, b.y} - from.y, F64{a.z, b.z} - from.z};
        F64 r2{};
        for (const Point& axis : term.metric.axes) {
          const F64 along = axis.x * lag.x + axis.y * lag.y + axis.z * lag.z;
          r2 += along * along;
        }
        const F64 values = term.structure.partialSill * correlation(r2);
        result[i] += values[0];
        if (i + 1 < count) result[i + 1] += values[1];
      }
    });
  }
}

void Covariance::addRow(Point firstLag, double step, double weight,
                        std::span<double> row) const noexcept {
  for (const Term& term : terms_) {
    // Along the row r² = curvature · (i - nearest)² + least, which also gives the cells in reach.
    const Point start = term.metric.reduce(firstLag);
    const Point direction = term.metric.reduce({step, 0, 0});
    const double curvature = dot(direction, direction);
    const double nearest = -dot(start, direction) / curvature;
    const Point closest = start + direction * nearest;
    const double least = dot(closest, closest);
    if (least >= term.cutoff * term.cutoff) continue;
    const double half = std::sqrt((term.cutoff * term.cutoff - least) / curvature);
    const auto length = static_cast<double>(row.size());
    const int begin = static_cast<int>(std::clamp(std::floor(nearest - half), 0.0, length));
    const int end = static_cast<int>(std::clamp(std::ceil(nearest + half) + 1, 0.0, length));
    const double factor = weight * term.structure.partialSill;
    term.withCorrelation([&](auto correlation) {
      const auto at = [&](F64 index) {
        const F64 along = index - nearest;
        return factor * correlation(curvature * along * along + least);
      };
      int i = begin;
      F64 index{begin + 0.0, begin + 1.0};
      for (; i + 1 < end; i += 2, index += 2) {
        simd::store(&row[i], simd::load<F64>(&row[i]) + at(index));
      }
      if (i < end) row[i] += at(index)[0];
    });
  }
}

Point Covariance::reach(double tolerance) const {
  Point box;
  for (const Term& term : terms_) {
    const double r = term.reach(tolerance);
    for (int axis = 0; axis < 3; ++axis) {
      Point extent;
      for (int k = 0; k < 3; ++k) {
        extent[k] = term.metric.axes[k][axis] * term.structure.range[k] * term.structure.range[k];
      }
      box[axis] = std::max(box[axis], r * std::sqrt(dot(extent, extent)));
    }
  }
  return box;
}

}  // namespace geoloom
