#include "model/matern.hpp"

#include <cmath>

namespace geoloom {
namespace {

constexpr int tableSize = 2048;

/// So near the origin, a rough model's cusp defeats interpolation.
constexpr int exactIntervals = 12;

}  // namespace

Matern::Matern(double smoothness)
    : smoothness_(smoothness),
      normalization_(std::pow(2, 1 - smoothness) / std::tgamma(smoothness)),
      scale_(solve(std::exp(-3))),
      step_(std::sqrt(reach(1e-14)) / tableSize),
      table_(tableSize + 3) {
  for (size_t i = 0; i < table_.size(); ++i) {
    table_[i] = exact(scale_ * std::pow(static_cast<double>(i) * step_, 2));
  }
}

double Matern::operator()(double r) const noexcept {
  const double position = std::sqrt(r) / step_;
  if (position >= tableSize) return 0;
  if (position < exactIntervals) return exact(scale_ * r);
  // Lagrange's cubic through four neighbouring entries.
  const int i = static_cast<int>(position);
  const double t = position - i;
  return t * (t - 1) * ((t + 1) * table_[i + 2] - (t - 2) * table_[i - 1]) / 6 +
         (t + 1) * (t - 2) * ((t - 1) * table_[i] - t * table_[i + 1]) / 2;
}

double Matern::exact(double x) const noexcept {
  if (x < 1e-20) return 1;
  // K_ν(x) = ∫ exp(-x cosh t) cosh(νt) dt over t > 0, on which the trapezoid rule converges
  // geometrically. libc++ has no Bessel functions.
  constexpr double h = 0.125;
  const double growth = std::exp(h);
  const double powerGrowth = std::exp(smoothness_ * h);
  double sum = std::exp(-x) / 2;
  double expT = growth;
  double expNuT = powerGrowth;
  while (true) {
    const double term = std::exp(-x * (expT + 1 / expT) / 2) * (expNuT + 1 / expNuT) / 2;
    sum += term;
    if (!(term > 1e-17 * sum)) break;
    expT *= growth;
    expNuT *= powerGrowth;
  }
  return normalization_ * std::pow(x, smoothness_) * sum * h;
}

double Matern::solve(double correlation) const {
  double low = 0;
  double high = 128;
  for (int i = 0; i < 60; ++i) {
    const double middle = (low + high) / 2;
    (exact(middle) > correlation ? low : high) = middle;
  }
  return high;
}

}  // namespace geoloom
