#pragma once

#include "catalog/method.hpp"
#include "integration/probabilities.hpp"

namespace geoloom {

InputSpec validationInput(std::string help);
/// The tables "skill" and "reliability".
std::vector<OutputSpec> skillOutputs();
/// Their first row, and then a method's own.
std::vector<StatisticSpec> withSkillStatistics(const std::vector<StatisticSpec>& own);

/// Fills those tables, for places whose class is known.
class Scoreboard {
 public:
  /// `labels` are the classes of every cell of a truth, or of some held-out points.
  Scoreboard(std::vector<int> labels, bool ofTruth, int chosen)
      : labels_(std::move(labels)), ofTruth_(ofTruth), chosen_(chosen) {}

  /// The first is the method's own, which gives the statistics.
  void add(const std::string& name, const Probabilities& forecast);
  /// The baseline, which says the same everywhere.
  void addProportions(std::span<const double> shares);
  /// Adds nothing if no place could be scored.
  void addTo(Result& result) &&;

 private:
  std::vector<int> labels_;
  bool ofTruth_;
  int chosen_;
  Table skill_{"skill", {"brier", "logLoss", "accuracy"}};
  Table reliability_{"reliability", {"forecast", "observed", "count"}};
  size_t count_ = 0;
};

}  // namespace geoloom
