#pragma once

#include "base/random.hpp"
#include "catalog/catalog.hpp"
#include "catalog/runtime.hpp"

namespace geoloom {

/// "seed", "realizations" and "first".
std::vector<Parameter> ensembleParameters();

/// "realizations", "mean" and "variance", and for a method that simulates classes "probabilities".
std::vector<OutputSpec> ensembleOutputs(bool withClasses);

/// Fills one realization. It may call `glimpse` whenever the values are worth a look.
using Realize = std::function<void(Random random, std::span<float> values, const Context& context,
                                   const std::function<void()>& glimpse)>;

/// The output "realizations". Realization k draws from the stream (seed, k) and nothing else.
Output simulateEnsemble(const Geometry& geometry, std::vector<Category> classes,
                        const Arguments& arguments, const Runtime& runtime, const Realize& realize);

/// The memory of an ensemble and its summaries.
double ensembleBytes(const Geometry& geometry, const Arguments& arguments, size_t classes);

/// The mean, the variance and any class probabilities of an ensemble.
std::vector<Output> summarizeEnsemble(const Output& realizations);

/// Appends those summaries to a result that is an ensemble and lacks them.
void addSummaries(Result& result);

}  // namespace geoloom
