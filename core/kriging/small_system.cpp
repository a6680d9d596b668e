#include "kriging/small_system.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/matrix.hpp"
#include "base/simd.hpp"

namespace geoloom {
namespace {

using simd::F64;

/// Rows that are updated together, in four registers.
constexpr int block = 8;

}  // namespace

SmallSystem::SmallSystem(int mostData, int driftTerms, double leastPivot)
    : driftTerms_(driftTerms),
      leastPivot_(leastPivot),
      stride_(mostData + driftTerms + block),
      factor_(static_cast<size_t>(stride_) * (mostData + driftTerms)),
      scales_(stride_),
      solution_(stride_) {}

double SmallSystem::solve(int data, int kept, const Row& row) {
  // The rows past the last are computed too, and must stay zero.
  if (data < data_) std::fill(factor_.begin(), factor_.end(), 0.0);
  if (data != data_ || nugget_ > 0) kept = 0;
  data_ = data;
  nugget_ = 0;
  for (load(kept, row); !factorize(kept); load(kept = 0, row)) {
    if (nugget_ > 1) throw std::logic_error("A covariance matrix is not positive definite.");
    nugget_ = nugget_ == 0 ? leastPivot_ : 10 * nugget_;
    regularization_.addedNugget = true;
  }
  return substituteBack();
}

void SmallSystem::load(int first, const Row& row) {
  for (int i = first; i <= size(); ++i) {
    const bool isDrift = i >= data_ && i < size();
    const int given = isDrift ? data_ : i;
    row(i, std::span(solution_).first(given));
    for (int j = 0; j < given; ++j) column(j)[i] = solution_[j];
    for (int j = data_; isDrift && j <= i; ++j) column(j)[i] = 0;
    if (i < data_) column(i)[i] = 1 + nugget_;
  }
}

/// Takes from a column, from row `first` down, what the columns before it account for.
void SmallSystem::eliminate(int index, int first) noexcept {
  double* target = column(index);
  for (int i = first; i <= size(); i += block) {
    F64 sums[4] = {};
    const double* source = factor_.data();
    const auto accumulate = [&](int columns) {
      for (int k = 0; k < columns; ++k, source += stride_) {
        const double factor = source[index];
#pragma GCC unroll 4
        for (int r = 0; r < 4; ++r) sums[r] += factor * simd::load<F64>(&source[i + 2 * r]);
      }
    };
    accumulate(std::min(index, data_));
    if (index > data_) {
      for (F64& sum : sums) sum = -sum;
      accumulate(index - data_);
      for (F64& sum : sums) sum = -sum;
    }
#pragma GCC unroll 4
    for (int r = 0; r < 4; ++r)
      simd::store(&target[i + 2 * r], simd::load<F64>(&target[i + 2 * r]) - sums[r]);
  }
}

/// 0 drops a term that the earlier ones explain.
double SmallSystem::driftScale(int index) noexcept {
  double energy = 0;
  for (int k = 0; k < data_; ++k) energy += column(k)[index] * column(k)[index];
  const double left = -column(index)[index];
  if (left > 1e-8 * energy) return -1 / std::sqrt(left);
  regularization_.droppedDrift = true;
  return 0;
}

bool SmallSystem::factorize(int first) noexcept {
  for (int j = 0; j < size(); ++j) {
    const int top = std::max(j, first);
    eliminate(j, top);
    double* entries = column(j);
    if (j >= data_) {
      scales_[j] = driftScale(j);
    } else if (j >= first) {
      if (!(entries[j] > (nugget_ > 0 ? nugget_ / 2 : leastPivot_))) return false;
      scales_[j] = 1 / std::sqrt(entries[j]);
    }
    const double factor = scales_[j];
    for (int i = top; i <= size(); i += 2)
      simd::store(&entries[i], factor * simd::load<F64>(&entries[i]));
  }
  return true;
}

double SmallSystem::substituteBack() noexcept {
  const int target = size();
  double variance = 1;
  for (int j = target - 1; j >= 0; --j) {
    const double* entries = column(j);
    variance -= (j < data_ ? 1 : -1) * entries[target] * entries[target];
    const double later =
        dot(std::span(entries + j + 1, entries + target), std::span(solution_).subspan(j + 1));
    solution_[j] = (entries[target] - later) * std::abs(scales_[j]);
  }
  return variance;
}

}  // namespace geoloom
