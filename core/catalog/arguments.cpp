#include "catalog/arguments.hpp"

#include "base/error.hpp"

namespace geoloom {

Arguments::Arguments(std::span<const Parameter> parameters, const Values& given,
                     std::string_view owner)
    : parameters_(parameters) {
  for (const Parameter& parameter : parameters) {
    if (parameter.defaultValue) values_.emplace(parameter.key(), *parameter.defaultValue);
  }
  for (const auto& [key, value] : given) {
    const Parameter* parameter = findParameter(parameters, key);
    if (parameter == nullptr) {
      std::vector<std::string> keys;
      for (const Parameter& each : parameters) keys.emplace_back(each.key());
      refuse(owner, " has no parameter ", inQuotes(key), ". It has ", join(keys), ".");
    }
    values_[key] = checkedValue(*parameter, value);
  }
}

uint64_t Arguments::seed() const {
  return static_cast<uint64_t>(number(param::seed));
}

Point Arguments::tripleOf(const Numbers& list) {
  return {list.front(), list[std::min<size_t>(1, list.size() - 1)], list.back()};
}

bool Arguments::isRelevant(const Parameter& parameter) const {
  const auto& [key, choices] = parameter.relevantIf;
  return key.empty() || std::count(choices.begin(), choices.end(), valueText(values_.at(key))) > 0;
}

Values Arguments::upTo(Stage stage, Values settings) const {
  for (const Parameter& parameter : parameters_) {
    if (parameter.stage > stage) settings.unset({parameter.signature.name});
  }
  return settings;
}

const Value& Arguments::at(Key key) const {
  const auto found = values_.find(key.name);
  if (found == values_.end()) throw std::logic_error(concat("No value for ", key.name, "."));
  return found->second;
}

}  // namespace geoloom
