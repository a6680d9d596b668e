#pragma once

#include "catalog/chain.hpp"
#include "catalog/job.hpp"

namespace geoloom {

constexpr const char* integrationThesis =
    "M. Elahi Naraghi, Geostatistical data integration in complex reservoirs, MS thesis, "
    "University of Texas at Austin, 2014";

// The examples of the Integrate workspace, several of which build on each other. Another seed
// gives another truth.

Job classifyExample();
Chain mergeExample(uint64_t seed = 1);
Job searchExample(uint64_t seed = 1);
Chain pFieldExample();
Job flattenExample();
/// The carbonate bank, from flattening to its inverse, with a note on each step.
Chain fieldWorkflow();

}  // namespace geoloom
