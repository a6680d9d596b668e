#pragma once

// What "simpat" and "snesim" take as soft data.

#include <memory>

#include "methods/patterns/pattern_run.hpp"
#include "methods/patterns/pattern_zones.hpp"
#include "patterns/soft_patterns.hpp"

namespace geoloom {

inline bool hasSoftData(const Job& job) {
  return job.has("soft") || job.has("probabilities");
}

Parameter softClassParameter();

std::vector<InputSpec> softPatternInputs();
std::vector<Parameter> softPatternParameters();

/// SIMPAT's soft data, or null without any. `image` becomes the soft training image.
std::shared_ptr<const SoftPatterns> softPatternsOf(const Job& job, const Arguments& arguments,
                                                   const Runtime& runtime, PatternRun& run,
                                                   Grid& image);

/// SNESIM's: the probability of each class in each cell, or nothing without any.
std::vector<float> softProbabilitiesOf(const Job& job, const Arguments& arguments, PatternRun& run);

}  // namespace geoloom
