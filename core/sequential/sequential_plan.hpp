#pragma once

#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "model/covariance.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// A random path through a grid, coarse to fine, and the simple-kriging weights of every step.
///
/// The weights depend on the path and not on the values, so an ensemble shares one plan, as in
/// Nussbaumer and others (2018), and each further realization costs next to nothing.
class SequentialPlan {
 public:
  /// Values are numbered: the cells in storage order, then the data.
  struct Term {
    int source = 0;
    float weight = 0;
  };

  /// Data keep their true positions, which must be distinct. A cell centred on one is left out.
  SequentialPlan(const Geometry& geometry, const CovarianceModel& model,
                 std::span<const Point> data, int neighbours, Random random,
                 const Context& context = {});

  static double bytesNeeded(double cells, int neighbours) { return cells * (16 + 8 * neighbours); }

  /// Whether any system was nearly singular, and got a nugget of `leastPivot` times the sill.
  bool addedNugget() const { return addedNugget_; }

  /// Higher than in kriging, since each step passes its error on to later ones.
  static constexpr double leastPivot = 1e-4;

  /// Calls visit(cell, terms, deviation) along the path. The deviation is for a sill of 1.
  template <class Visit>
  void walk(const Context& context, Visit visit) const {
    constexpr size_t run = 1 << 15;
    for (size_t start = 0; start < steps_.size(); start += run) {
      const size_t end = std::min(start + run, steps_.size());
      for (size_t i = start; i < end; ++i) {
        visit(steps_[i].cell, std::span(terms_).subspan(i * neighbours_, steps_[i].terms),
              steps_[i].deviation);
      }
      context.advance(1.0 * (end - start) / steps_.size());
    }
  }

 private:
  struct Step {
    int cell = 0;
    int terms = 0;
    float deviation = 0;
  };
  class Planner;

  int neighbours_;
  std::vector<Step> steps_;
  std::vector<Term> terms_;
  bool addedNugget_ = false;
};

}  // namespace geoloom
