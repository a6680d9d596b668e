#include "catalog/method.hpp"

#include "catalog/stack.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

template <class Item, class Test>
const Item* firstWhere(const std::vector<Item>& items, Test test) {
  const auto found = std::find_if(items.begin(), items.end(), test);
  return found != items.end() ? &*found : nullptr;
}

}  // namespace

InputKind InputSpec::kind() const {
  return role < Role::trainingImage ? InputKind::points
         : role < Role::candidates  ? InputKind::grid
                                    : InputKind::layers;
}

bool InputSpec::sharesClasses() const {
  return role == Role::data || role == Role::heldOut || role == Role::trainingImage ||
         role == Role::truth;
}

const InputSpec* Method::input(std::string_view key) const {
  return firstWhere(inputs, [&](const InputSpec& spec) { return spec.key == key; });
}

const InputSpec* Method::input(Role role) const {
  return firstWhere(inputs, [&](const InputSpec& spec) { return spec.role == role; });
}

const OutputSpec* Method::output(std::string_view name) const {
  return firstWhere(outputs, [&](const OutputSpec& spec) { return spec.name == name; });
}

const OutputSpec* Method::output(OutputRole role) const {
  return firstWhere(outputs, [&](const OutputSpec& spec) { return spec.role == role; });
}

const OutputSpec& Method::firstMap() const {
  return *firstWhere(outputs,
                     [](const OutputSpec& spec) { return spec.kind != OutputKind::table; });
}

const OutputSpec* Method::usualOutputFor(const InputSpec& input) const {
  if (input.role == Role::measurements) return output(input.key);
  if (input.kind() == InputKind::points)
    return output(input.role == Role::heldOut ? "heldOut" : "points");
  const OutputSpec* alike = input.role == Role::truth    ? output(OutputRole::truth)
                            : input.holdsProbabilities() ? output(OutputRole::perClass)
                                                         : nullptr;
  return alike != nullptr ? alike : &firstMap();
}

std::vector<OutputSpec> joinedOutputs(std::initializer_list<std::vector<OutputSpec>> lists) {
  std::vector<OutputSpec> all;
  for (const std::vector<OutputSpec>& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

Output stackedAs(const InputSpec& input, Output first, const Output& second) {
  return (input.role == Role::candidates ? stackedWithPadding : stacked)(std::move(first), second);
}

PointSet standardInstruments(const PointSet& points) {
  PointSet standard{points.data, "kind"};
  for (Datum& datum : standard.data) {
    const int word = classIndex(points.classes, static_cast<float>(datum.value));
    const bool drives =
        word < 0 ? datum.value > 0 : lowercase(points.classes[word].name).find_first_of("sti") == 0;
    datum.value = drives ? 1 : 0;
  }
  return standard;
}

}  // namespace geoloom
