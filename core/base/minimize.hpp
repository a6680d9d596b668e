#pragma once

#include <functional>
#include <span>
#include <vector>

namespace geoloom {

struct Minimum {
  std::vector<double> point;
  double value = 0;
};

using Objective = std::function<double(std::span<const double>)>;

/// Nelder and Mead's simplex search, from each start in turn, with a first simplex of side 1/2.
/// A search ends once its simplex is narrower than `tolerance`. Returns the best of them.
Minimum minimize(const Objective& objective, const std::vector<std::vector<double>>& starts,
                 double tolerance);

/// The most steps of one search, for each variable. A step takes one or two evaluations.
constexpr int stepsPerVariable = 150;

}  // namespace geoloom
