#pragma once

#include <functional>

#include "catalog/method.hpp"

namespace geoloom {

/// A method's example on a few hundred cells, with its earlier steps run and dropped.
Job smallExample(const Method& method);

/// With the data, the steering maps or the further sources that its example goes without.
Job withOptionalInputs(Job job);

/// Each input with other names, and with other values.
std::vector<std::pair<std::string, Input>> alteredInputs(const Job& job);

/// A change that takes a job to an extreme.
struct Variation {
  std::string name;
  std::vector<std::string> keys;  ///< Of the parameters and inputs that it changes.
  std::function<void(Job&)> apply;
};

/// Each parameter at its bounds and choices, and each input in degenerate forms.
std::vector<Variation> variationsOf(const Method& method, const Job& job);

}  // namespace geoloom
