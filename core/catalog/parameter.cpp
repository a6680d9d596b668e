#include "catalog/parameter.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/error.hpp"
#include "io/text/numbers.hpp"

namespace geoloom {
namespace {

[[noreturn]] void refuseValue(const Parameter& parameter, const std::string& shown) {
  refuse('"', parameter.key, "\" is ", shown, ", but must be ", describeBounds(parameter), ".");
}

size_t longest(const Parameter& parameter) {
  return std::max(parameter.parts.size(), parameter.mostItems);
}

bool isAllowed(const Parameter& parameter, double number) {
  if (!(number >= parameter.min && number <= parameter.max)) return false;
  if (parameter.type == ValueType::integer && number != std::floor(number)) return false;
  return !parameter.odd || std::fmod(number, 2) != 0;
}

bool isAllowed(const Parameter& parameter, const Value& value) {
  const auto* text = std::get_if<std::string>(&value);
  switch (parameter.type) {
    case ValueType::flag: return std::holds_alternative<bool>(value);
    case ValueType::text: return text != nullptr;
    case ValueType::choice:
      return text != nullptr &&
             std::count(parameter.choices.begin(), parameter.choices.end(), *text) > 0;
    default: break;
  }
  if (const auto* number = std::get_if<double>(&value)) {
    return !parameter.isList() && isAllowed(parameter, *number);
  }
  const auto* list = std::get_if<Numbers>(&value);
  return list != nullptr && list->size() >= parameter.leastParts &&
         list->size() <= longest(parameter) &&
         std::all_of(list->begin(), list->end(), [&](double n) { return isAllowed(parameter, n); });
}

}  // namespace

std::string Parameter::flag() const {
  std::string text;
  for (const char c : key)
    text += c >= 'A' && c <= 'Z' ? '-' + lowercase({&c, 1}) : std::string(1, c);
  return text;
}

std::vector<Parameter> joined(std::initializer_list<std::vector<Parameter>> lists) {
  std::vector<Parameter> all;
  for (const std::vector<Parameter>& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

std::string describeBounds(const Parameter& parameter) {
  switch (parameter.type) {
    case ValueType::flag: return "true or false";
    case ValueType::text: return "text";
    case ValueType::choice: return "one of " + join(parameter.choices);
    default: break;
  }
  const std::string noun = parameter.odd                          ? "odd number"
                           : parameter.type == ValueType::integer ? "whole number"
                                                                  : "number";
  std::string text = parameter.isList() ? concat(parameter.leastParts < longest(parameter)
                                                     ? concat(parameter.leastParts, " to ")
                                                     : "",
                                                 longest(parameter), ' ', noun, 's')
                                        : concat(parameter.odd ? "an " : "a ", noun);
  if (parameter.min > -1e30) text += concat(" from ", parameter.min, " to ", parameter.max);
  return text;
}

Value checkedValue(const Parameter& parameter, Value value) {
  if (const auto* number = std::get_if<double>(&value)) {
    if (parameter.isList()) {
      value = Numbers{*number};
    } else if (parameter.type == ValueType::text) {
      value = valueText(value);
    }
  }
  if (!isAllowed(parameter, value)) {
    const bool bare = !std::holds_alternative<std::string>(value) && !valueText(value).empty();
    refuseValue(parameter, bare ? valueText(value) : inQuotes(valueText(value)));
  }
  return value;
}

Value parseValue(const Parameter& parameter, std::string_view text) {
  if (parameter.type == ValueType::text) return std::string(text);
  if (parameter.type == ValueType::choice) return checkedValue(parameter, lowercase(text));
  Numbers numbers;
  for (std::string_view rest = text;;) {
    const size_t end = rest.find_first_of(",xX");
    const std::optional<double> number = parseNumber(trim(rest.substr(0, end)));
    if (!number) refuseValue(parameter, inQuotes(text));
    numbers.push_back(*number);
    if (end == std::string_view::npos) break;
    rest.remove_prefix(end + 1);
  }
  return checkedValue(parameter, numbers.size() == 1 ? Value(numbers[0]) : Value(numbers));
}

std::string valueText(const Value& value) {
  if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* number = std::get_if<double>(&value)) return rounded(*number, 15);
  std::vector<std::string> parts;
  for (const double number : std::get<Numbers>(value)) parts.push_back(rounded(number, 15));
  return join(parts, ",");
}

const Parameter* findParameter(std::span<const Parameter> parameters, std::string_view key) {
  const auto found = std::find_if(parameters.begin(), parameters.end(),
                                  [&](const Parameter& each) { return each.key == key; });
  return found == parameters.end() ? nullptr : &*found;
}

Arguments::Arguments(std::span<const Parameter> parameters, const Values& given,
                     std::string_view owner)
    : parameters_(parameters) {
  std::vector<std::string> keys;
  for (const Parameter& parameter : parameters) {
    keys.push_back(parameter.key);
    if (parameter.fallback) values_[parameter.key] = *parameter.fallback;
  }
  for (const auto& [key, value] : given) {
    const Parameter* parameter = findParameter(parameters, key);
    if (parameter == nullptr) {
      refuse(owner, " has no parameter ", inQuotes(key), ". It has ", join(keys), ".");
    }
    values_[key] = checkedValue(*parameter, value);
  }
}

Point Arguments::triple(std::string_view key) const {
  const Numbers& given = list(key);
  return {given.front(), given[std::min<size_t>(1, given.size() - 1)], given.back()};
}

bool Arguments::isRelevant(const Parameter& parameter) const {
  const auto& [key, choices] = parameter.relevantIf;
  return key.empty() || std::count(choices.begin(), choices.end(), text(key)) > 0;
}

const Value& Arguments::at(std::string_view key) const {
  const auto found = values_.find(key);
  if (found == values_.end()) throw std::logic_error(concat("No value for ", key, "."));
  return found->second;
}

int Arguments::choiceIndex(std::string_view key) const {
  const std::vector<std::string>& choices = findParameter(parameters_, key)->choices;
  return static_cast<int>(std::find(choices.begin(), choices.end(), text(key)) - choices.begin());
}

}  // namespace geoloom
