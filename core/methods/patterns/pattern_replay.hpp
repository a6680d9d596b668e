#pragma once

#include "catalog/job.hpp"
#include "catalog/presentation/recording.hpp"

namespace geoloom {

// A run of a pattern method, rebuilt step by step from its tables "steps" and "copies".

std::unique_ptr<Recording> recordPatterns(std::shared_ptr<const Result> run, Int3 image);

/// For a method that copies only the centre of each pattern.
std::unique_ptr<Recording> recordCells(std::shared_ptr<const Result> run, Int3 image);

}  // namespace geoloom
