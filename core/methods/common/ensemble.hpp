#pragma once

#include "base/random.hpp"
#include "catalog/catalog.hpp"
#include "engine/runtime.hpp"

namespace geoloom {

namespace param {

constexpr ListKey quantiles{"quantiles"};
constexpr NumberKey threshold{"threshold"};
constexpr FlagKey diagnostics{"diagnostics"};
constexpr IntegerKey realizations{"realizations"};
constexpr IntegerKey first{"first"};

}  // namespace param

Parameter seedParameter(std::string help, std::string group);

/// "seed", "realizations" and "first", and those that ask for summaries.
std::vector<Parameter> ensembleParameters();

/// "realizations" and its summaries, which for a method that simulates classes has "probabilities".
std::vector<OutputSpec> ensembleOutputs(bool withClasses);

/// One realization in the making.
struct Realization {
  Random random;
  std::span<float> values;
  Context context;
  int index = 0;                  ///< Within this run.
  std::function<void()> glimpse;  ///< To be called whenever the values are worth a look.
};

using Realize = std::function<void(const Realization&)>;

template <class Simulation>
Realize realizing(const Simulation& simulation) {
  return
      [&](const Realization& each) { simulation.realize(each.random, each.values, each.context); };
}

/// The output "realizations". Realization k draws from the stream (seed, k) and nothing else.
Output simulateEnsemble(const Geometry& geometry, std::vector<Category> classes,
                        const Arguments& arguments, const Runtime& runtime, const Realize& realize);

/// The memory of an ensemble and its summaries.
double ensembleBytes(const Geometry& geometry, const Arguments& arguments, size_t classes);

/// The mean, the variance, any class probabilities, and the maps that the settings ask for.
std::vector<Output> summarizeEnsemble(const Output& realizations, const Values& settings);

/// Appends those summaries to a result that is an ensemble and lacks them.
void addSummaries(Result& result);

}  // namespace geoloom
