#include "catalog/registry.hpp"

#include <array>

#include "base/error.hpp"

namespace geoloom {

std::vector<Registration>& registrations() {
  static std::vector<Registration> list;
  return list;
}

const Method& findMethod(std::string_view id) {
  for (const Method& method : catalog()) {
    if (method.id == id) return method;
  }
  std::vector<std::string> ids;
  for (const Method& method : catalog()) ids.push_back(method.id);
  refuse("There is no method ", inQuotes(id), ". The methods are ", join(ids), ".");
}

const Method* firstMethodOf(std::string_view tab) {
  for (const Method& method : catalog()) {
    if (method.workspace == tab) return &method;
  }
  return nullptr;
}

const InputSpec* findInput(std::string_view key) {
  for (const Method& method : catalog()) {
    if (const InputSpec* spec = method.input(key)) return spec;
  }
  return nullptr;
}

void checkInputKind(const InputSpec& spec, const Input& input) {
  constexpr std::array kinds{"points", "a grid", "a grid of several layers"};
  if (const auto wanted = static_cast<size_t>(spec.kind()); wanted != input.index())
    refuse('"', spec.key, "\" must be ", kinds[wanted], ", but is ", kinds[input.index()], ".");
}

Arguments checkJob(const Job& job) {
  const Method& method = findMethod(job.method);
  for (const auto& [key, input] : job.inputs) {
    const InputSpec* spec = method.input(key);
    if (spec == nullptr) refuse(method.id, " takes no input ", inQuotes(key), ".");
    checkInputKind(*spec, input);
  }
  return {method.parameters, job.parameters, method.id};
}

}  // namespace geoloom
