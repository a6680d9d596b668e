#pragma once

#include <span>
#include <vector>

#include "model/grid.hpp"

namespace geoloom {

// Which class of one dataset is which of another.

/// Gives each class that has a name of its own, and no identity yet, that name as its identity.
std::vector<Category> identifiedByName(std::vector<Category> classes);

/// For each of `own`, its position among `others`, or -1. Classes with the same identity match.
/// Where either has none, those with the same value do.
std::vector<int> matchClasses(std::span<const Category> own, std::span<const Category> others);

/// Whether any two of them have the same identity.
bool shareIdentity(std::span<const Category> own, std::span<const Category> others);

/// What each of `own` becomes beside the leading classes: its match, or else itself, under a new
/// value if one of those has its old one.
std::vector<Category> alignedClasses(std::span<const Category> own,
                                     std::span<const Category> leading);

/// The next whole number above the values of all the classes.
float freeClassValue(std::span<const Category> classes);

}  // namespace geoloom
