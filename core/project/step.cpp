#include "project/step.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace geoloom {
namespace {

const Parameter* parameterOnShelf(std::string_view shelf, std::string_view key) {
  for (const Method& method : catalog()) {
    const Parameter* parameter = method.parameter(key);
    if (parameter != nullptr && (method.id == shelf || parameter->family == shelf))
      return parameter;
  }
  return nullptr;
}

void dropEmptyShelves(Step& step) {
  std::erase_if(step.kept, [](const auto& shelf) { return shelf.second.empty(); });
}

}  // namespace

std::string Step::label() const {
  return "Step " + inQuotes(title());
}

const References& Step::input(std::string_view key) const {
  static const References none;
  const auto found = inputs.find(key);
  return found != inputs.end() ? found->second : none;
}

bool Step::isLinked(std::string_view key) const {
  return std::any_of(input(key).begin(), input(key).end(),
                     [](const Reference& each) { return each.step != 0; });
}

References Step::inUse() const {
  References list;
  for (const InputSpec& spec : findMethod(method).inputs)
    list.insert(list.end(), input(spec.key).begin(), input(spec.key).end());
  return list;
}

References Step::all() const {
  References list;
  for (const auto& [key, references] : inputs)
    list.insert(list.end(), references.begin(), references.end());
  return list;
}

void Step::dropReferences(const std::function<bool(const std::string&, const Reference&)>& test) {
  for (auto& entry : inputs)
    std::erase_if(entry.second, [&](const Reference& each) { return test(entry.first, each); });
  std::erase_if(inputs, [](const auto& entry) { return entry.second.empty(); });
}

void Step::set(const Values& values, Setting::Source source) {
  for (const auto& [key, value] : values) settings[key] = {value, source};
}

std::string shelfOf(const Method& method, const Parameter& parameter) {
  return *parameter.family != '\0' ? parameter.family : method.id;
}

void changeMethod(Step& step, const Method& method) {
  const Method& old = findMethod(step.method);
  for (const Parameter& parameter : old.parameters) {
    Settings& shelf = step.kept[shelfOf(old, parameter)];
    shelf.erase(parameter.signature.name);
    shelf.insert(step.settings.extract(parameter.signature.name));
  }
  step.method = method.id;
  for (const Parameter& parameter : method.parameters) {
    Settings& shelf = step.kept[shelfOf(method, parameter)];
    const auto found = shelf.find(parameter.key());
    if (found == shelf.end() || !accepts(parameter, found->second.value)) continue;
    found->second.value = checkedValue(parameter, found->second.value);
    step.settings.insert(shelf.extract(found));
  }
  dropEmptyShelves(step);
}

void dropSettings(Step& step, const std::function<bool(const Parameter*, const Setting&)>& test) {
  const auto sift = [&](std::string_view shelf, Settings& settings) {
    std::erase_if(settings, [&](const auto& each) {
      return test(parameterOnShelf(shelf, each.first), each.second);
    });
  };
  sift(step.method, step.settings);
  for (auto& [shelf, settings] : step.kept) sift(shelf, settings);
  dropEmptyShelves(step);
}

bool listsKey(std::string_view list, std::string_view key) {
  return concat(' ', list, ' ').find(concat(' ', key, ' ')) != std::string::npos;
}

}  // namespace geoloom
