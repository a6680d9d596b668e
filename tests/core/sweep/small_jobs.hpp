#pragma once

#include "catalog/catalog.hpp"

namespace geoloom {

/// A method's example on a few hundred cells, with its earlier steps run and dropped.
Job smallExample(const Method& method);

/// A change that takes a job to an extreme.
struct Twist {
  std::string name;
  std::function<void(Job&)> apply;
};

/// Each parameter at its bounds and choices, and each input in degenerate forms.
std::vector<Twist> twistsOf(const Method& method, const Job& job);

}  // namespace geoloom
