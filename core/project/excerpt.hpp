#pragma once

#include "project/resolver.hpp"

namespace geoloom {

// The parts of a project that are saved or shared, and what they are in words.

/// What a link may carry beyond what its result uses.
struct Extras {
  bool columns = false;  ///< The other variables of its datasets, and the rows that are left out.
  bool work = false;     ///< All other steps and datasets.
};

/// Whether these steps, and so their data, are still as an example made them.
bool isUntouchedExample(const Project& project, const Ids& steps);

/// Removes the steps that no tab shows and that have no data of the user's, and then the unused
/// datasets that can be made again.
void dropUnused(Project& project);

/// Without the tabs that only show their own example, which can be made again.
Project withoutExamples(Project project, bool keepsShown);

/// What the result on show depends on, and any extras.
Project excerptOf(const Project& project, Resolver& resolver, Extras extras);

/// A line for each dataset, with its variables, and one for the steps.
std::vector<std::string> describeContents(const Project& project);

}  // namespace geoloom
