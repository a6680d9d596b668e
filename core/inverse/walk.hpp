#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/random.hpp"

namespace geoloom {

/// The two terms of an objective: -ln of the likelihood, and of the prior.
struct Energy {
  double data = 0;
  double prior = 0;

  double total() const { return data + prior; }
};

/// A temperature that falls by one factor in each step, and then stays.
struct Cooling {
  double hot = 100;
  double cold = 1e-5;
  int steps = 1;

  double at(int step) const {
    return hot * std::pow(cold / hot, std::min(1.0, step / std::max(steps - 1.0, 1.0)));
  }
};

/// A random walk through models by Metropolis's rule: annealing while it cools, and sampling at a
/// steady temperature of 1.
class Walk {
 public:
  Walk(const Walk&) = delete;
  Walk& operator=(const Walk&) = delete;
  virtual ~Walk() = default;

  void step() {
    propose();
    ++steps_;
  }

  virtual std::vector<float> current() const = 0;
  virtual std::vector<float> best() const = 0;

  int steps() const { return steps_; }
  Energy energy() const { return energy_; }
  /// Of the proposals that changed anything.
  double acceptance() const { return accepted_ / std::max(judged_, 1.0); }

 protected:
  Walk(const Cooling& cooling, Random random) : cooling_(cooling), random_(random) {}

  virtual void propose() = 0;
  virtual void keepAsBest() = 0;

  Random& random() { return random_; }

  /// Takes the current model, with this energy, as the best so far.
  void startAt(Energy energy) {
    energy_ = energy;
    lowest_ = energy.total();
    keepAsBest();
  }

  /// The proposal must be the current model by now. If it is refused, the caller undoes it.
  bool accepts(Energy proposed) {
    ++judged_;
    const double rise = proposed.total() - energy_.total();
    if (!(rise < -cooling_.at(steps_) * std::log(random_.uniform()))) return false;
    ++accepted_;
    energy_ = proposed;
    // The margin keeps rounding from choosing among equal models.
    if (proposed.total() < lowest_ - 1e-7) startAt(proposed);
    return true;
  }

 private:
  Cooling cooling_;
  Random random_;
  Energy energy_;
  double lowest_ = HUGE_VAL;
  int steps_ = 0;
  double judged_ = 0;
  double accepted_ = 0;
};

}  // namespace geoloom
