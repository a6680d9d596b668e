#include "catalog/catalog.hpp"

#include "base/error.hpp"
#include "catalog/methods/all.hpp"

namespace geoloom {

const InputSpec* Method::input(std::string_view key) const {
  for (const InputSpec& spec : inputs) {
    if (spec.key == key) return &spec;
  }
  return nullptr;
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

Job exampleJob(std::string_view id) {
  const auto examples = collectFromMethods<Job (*)()>([](auto method) { return method.example; });
  return examples[&findMethod(id) - catalog().data()]();
}

Arguments checkJob(const Job& job) {
  const Method& method = findMethod(job.method);
  for (const auto& [key, input] : job.inputs) {
    const InputSpec* spec = method.input(key);
    if (spec == nullptr) refuse(method.id, " takes no input ", inQuotes(key), ".");
    if (spec->isGrid != std::holds_alternative<GridInput>(input)) {
      refuse('"', key, "\" must be ",
             spec->isGrid ? "a grid, but is points." : "points, but is a grid.");
    }
  }
  return {method.parameters, job.parameters, method.id};
}

}  // namespace geoloom
