#include "catalog/catalog.hpp"

#include <array>

#include "base/error.hpp"
#include "methods/all.hpp"

namespace geoloom {

const InputSpec* Method::input(std::string_view key) const {
  for (const InputSpec& spec : inputs) {
    if (spec.key == key) return &spec;
  }
  return nullptr;
}

const OutputSpec* Method::output(std::string_view name) const {
  for (const OutputSpec& spec : outputs) {
    if (spec.name == name) return &spec;
  }
  return nullptr;
}

std::vector<OutputSpec> joinedOutputs(std::initializer_list<std::vector<OutputSpec>> lists) {
  std::vector<OutputSpec> all;
  for (const std::vector<OutputSpec>& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

const std::vector<Method>& catalog() {
  static const std::vector<Method> methods =
      collectFromMethods<Method>([](auto method) { return method.describe(); });
  return methods;
}

const Method& findMethod(std::string_view id) {
  std::vector<std::string> ids;
  for (const Method& method : catalog()) {
    if (method.id == id) return method;
    ids.push_back(method.id);
  }
  refuse("There is no method ", inQuotes(id), ". The methods are ", join(ids), ".");
}

const InputSpec* findInput(std::string_view key) {
  for (const Method& method : catalog()) {
    if (const InputSpec* spec = method.input(key)) return spec;
  }
  return nullptr;
}

InputKind kindOfInput(std::string_view key) {
  const InputSpec* spec = findInput(key);
  return spec != nullptr ? spec->kind : InputKind::grid;
}

Job exampleJob(std::string_view id) {
  const auto examples = collectFromMethods<Job (*)()>([](auto method) { return method.example; });
  return examples[&findMethod(id) - catalog().data()]();
}

Arguments checkJob(const Job& job) {
  const Method& method = findMethod(job.method);
  for (const auto& [key, input] : job.inputs) {
    const InputSpec* spec = method.input(key);
    if (spec == nullptr) refuse(method.id, " takes no input ", inQuotes(key), ".");
    constexpr std::array kinds{"points", "a grid", "a grid of several layers"};
    if (const auto wanted = static_cast<size_t>(spec->kind); wanted != input.index())
      refuse('"', key, "\" must be ", kinds[wanted], ", but is ", kinds[input.index()], ".");
  }
  for (const auto& [key, links] : job.links) {
    if (method.input(key) == nullptr) refuse(method.id, " takes no input ", inQuotes(key), ".");
  }
  return {method.parameters, job.parameters, method.id};
}

}  // namespace geoloom
