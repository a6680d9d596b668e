#pragma once

#include "project/step.hpp"

namespace geoloom {

// A class is the same in all inputs and settings of a job, whatever value each dataset gives it.

/// The input whose classes the others follow: the training image, else the truth, else the data.
/// Null if the job has none of them.
const InputSpec* leadingInput(const Job& job);

/// Those that it names. Maps of probabilities name the class of each.
std::vector<Category> namedClassesOf(const Input& input);
/// With any others that occur. Empty for a continuous variable.
std::vector<Category> paletteOf(const Input& input);

/// Whether an input has to change to agree with the leading classes.
bool needsAlignment(const InputSpec& spec, const Input& input, std::span<const Category> leading);
/// With the leading classes' values, names and colours. Maps of probabilities come in their order.
Input alignedInput(const Input& input, std::span<const Category> leading);

/// A setting's value for the present classes. Empty if it cannot be carried over to them.
std::optional<Value> valueForClasses(const Parameter& parameter, const Setting& setting,
                                     std::span<const Category> classes);

/// "Shale, Sand".
std::string namesOf(std::span<const Category> classes);

}  // namespace geoloom
