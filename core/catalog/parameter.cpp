#include "catalog/parameter.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/error.hpp"
#include "io/text/numbers.hpp"

namespace geoloom {
namespace {

[[noreturn]] void refuseValue(const Parameter& parameter, const std::string& shown) {
  refuse('"', parameter.key(), "\" is ", shown, ", but must be ", describeBounds(parameter), ".");
}

size_t longest(const Parameter& parameter) {
  return std::max(parameter.parts.size(), parameter.mostItems);
}

bool isAllowed(const Parameter& parameter, double number) {
  if (!(number >= parameter.min && number <= parameter.max)) return false;
  if (parameter.type() == ValueType::integer && number != std::floor(number)) return false;
  return !parameter.odd || std::fmod(number, 2) != 0;
}

bool isAllowed(const Parameter& parameter, const Value& value) {
  const auto* text = std::get_if<std::string>(&value);
  switch (parameter.type()) {
    case ValueType::flag: return std::holds_alternative<bool>(value);
    case ValueType::text: return text != nullptr;
    case ValueType::choice:
      return text != nullptr &&
             std::any_of(parameter.signature.choices.begin(), parameter.signature.choices.end(),
                         [&](const Signature::Choice& each) { return each.id == *text; });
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

void Values::unset(Key key) {
  if (const auto found = find(key.name); found != end()) erase(found);
}

void Values::assign(Key key, Value value) {
  (*this)[key.name] = std::move(value);
}

void Signature::addChoice(const char* id, const char* label) {
  choices.push_back({id, label});
}

std::string Parameter::flag() const {
  return flagOf(key());
}

std::vector<std::string> Parameter::choiceIds() const {
  std::vector<std::string> ids;
  for (const Signature::Choice& choice : signature.choices) ids.push_back(choice.id);
  return ids;
}

std::string Parameter::labelOf(std::string_view id) const {
  for (const Signature::Choice& choice : signature.choices) {
    if (choice.id == id) return choice.label;
  }
  return std::string(id);
}

Parameter onlyIf(Condition condition, Parameter parameter) {
  parameter.relevantIf = std::move(condition);
  return parameter;
}

Parameter inStage(Stage stage, Parameter parameter) {
  parameter.stage = stage;
  return parameter;
}

bool accepts(const Parameter& parameter, const Value& value) {
  return isAllowed(parameter, value);
}

std::string flagOf(std::string_view key) {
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
  switch (parameter.type()) {
    case ValueType::flag: return "true or false";
    case ValueType::text: return "text";
    case ValueType::choice: return "one of " + join(parameter.choiceIds());
    default: break;
  }
  const std::string noun = parameter.odd                            ? "odd number"
                           : parameter.type() == ValueType::integer ? "whole number"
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
    } else if (parameter.type() == ValueType::text) {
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
  if (parameter.type() == ValueType::text) return std::string(text);
  if (parameter.type() == ValueType::choice) return checkedValue(parameter, lowercase(text));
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
                                  [&](const Parameter& each) { return each.key() == key; });
  return found == parameters.end() ? nullptr : &*found;
}

}  // namespace geoloom
