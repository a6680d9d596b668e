#pragma once

#include "catalog/arguments.hpp"
#include "engine/runtime.hpp"
#include "methods/invert/well_history.hpp"

namespace geoloom {

/// So many models are drawn from the prior. The search starts from the best.
constexpr int priorDraws = 15;

/// How often a flood solves for the pressure.
double historySolves(const Job& job, const Arguments& arguments);

/// The rates to be matched, and how any model fares against them.
class HistoryProblem {
 public:
  HistoryProblem(const Job& job, const Arguments& arguments, const WellHistory& history,
                 Result start, const Context& context);

  Values& settings() { return common_.settings; }

  double misfitOf(std::span<const float> model) { return matched_.misfit(ratesOf(model, seen_)); }

  /// Scores models of the prior, and returns the misfit of each.
  Numbers tryPrior(const std::function<std::vector<float>(int)>& draw, const Context& context);

  Result describe(std::vector<float> model);

 private:
  Numbers ratesOf(std::span<const float> model, size_t reports = SIZE_MAX);

  std::array<double, 3> scoresOf(std::span<const float> model, const Numbers& rates) const;

  void addRow(const char* name, std::span<const float> model, const Numbers& rates,
              Table& table) const;

  Table historyTable(const Numbers& rates) const;

  const Job& job_;
  const WellHistory& history_;
  Context context_;
  Result common_;
  PermeabilityScale scale_;
  Reservoir reservoir_;
  FlowOptions whole_;
  size_t seen_ = 1;
  Observations observed_;
  Observations matched_;
  Observations heldBack_;
  Numbers priorRates_;
  bool converged_ = true;
  Table others_{"comparison", {"misfit", "forecast", "agreement"}};
};

}  // namespace geoloom
