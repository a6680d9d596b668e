#pragma once

#include "project/json.hpp"

namespace geoloom {

// Formats 1 and 2, in which a job owned its inputs and carried its chain. Lessons are still written
// in that way.

/// Adds to a project what an input's JSON stands for, if that is generated. Else it gives nothing.
using Generator = std::function<References(Project&, const InputSpec&, const Json&)>;

/// Puts the steps of a list "before" ahead of the step on show.
void addStepsBefore(Project& project, const Json& list, const Generator& generate);
/// Changes the parameters and the inputs of a step, key by key. Null removes a key.
void changeStep(Project& project, Id step, const Json& changes, const Generator& generate);

Project migratedProject(const Json& document, const Generator& generate = {});

}  // namespace geoloom
