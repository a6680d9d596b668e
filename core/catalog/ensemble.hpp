#pragma once

#include "catalog/method.hpp"

namespace geoloom {

// What all methods that draw realizations have in common.

constexpr const char* ensembleFamily = "ensemble";

namespace param {

constexpr IntegerKey realizations{"realizations"};
constexpr IntegerKey first{"first"};
constexpr ListKey quantiles{"quantiles"};
constexpr NumberKey threshold{"threshold"};
constexpr FlagKey diagnostics{"diagnostics"};

}  // namespace param

Parameter seedParameter(std::string help, std::string group);

/// "seed", "realizations" and "first", and those that ask for summaries.
std::vector<Parameter> ensembleParameters();

/// "realizations" and its summaries, which for a method that simulates classes has "probabilities".
std::vector<OutputSpec> ensembleOutputs(bool withClasses);

/// The mean, the variance, any class probabilities, and the maps that the settings ask for.
std::vector<Output> summarizeEnsemble(const Output& realizations, const Values& settings);

/// Appends those summaries to a result that is an ensemble and lacks them.
void addSummaries(Result& result);

/// Whether an output is one of those.
inline bool isSummary(const Method& method, const OutputSpec& output) {
  return output.role == OutputRole::summary ||
         (output.role == OutputRole::perClass && method.simulates());
}

/// Without the parameters that only ask for summaries. Two jobs that are then equal draw the same
/// realizations.
Values withoutSummaries(const Method& method, Values parameters);

}  // namespace geoloom
