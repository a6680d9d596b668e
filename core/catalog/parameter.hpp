#pragma once

#include <cmath>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "base/vec3.hpp"

namespace geoloom {

using Numbers = std::vector<double>;
using Value = std::variant<bool, double, std::string, Numbers>;
using Values = std::map<std::string, Value, std::less<>>;

enum class ValueType { flag, integer, number, choice, text };

/// One setting of a method. Forms, flags, validation, TypeScript types and the reference page are
/// all made from it.
struct Parameter {
  /// Holds while the choice `key` has one of `values`. With no key it always holds.
  struct Condition {
    std::string key;
    std::vector<std::string> values;
  };

  std::string key;  ///< camelCase; the command line's flag is the same in kebab-case.
  std::string label;
  std::string help;
  ValueType type = ValueType::number;
  std::optional<Value> fallback;  ///< Without one, the method chooses to suit its inputs.
  double min = -1e30;
  double max = 1e30;
  size_t mostItems = 0;  ///< For a list of like numbers, of any length up to this.
  std::vector<std::string> choices;
  std::vector<std::string> parts;  ///< Labels of a list's numbers; empty for a single value.
  int leastParts = 1;
  bool odd = false;
  std::string unit;

  std::string group;
  bool advanced = false;
  Condition relevantIf;
  double sliderLow = 0;  ///< The usual span. Equal ends ask for a field and no slider.
  double sliderHigh = 0;

  bool isList() const { return !parts.empty() || mostItems > 0; }
  std::string flag() const;
};

inline Parameter onlyIf(Parameter::Condition condition, Parameter parameter) {
  parameter.relevantIf = std::move(condition);
  return parameter;
}

std::vector<Parameter> joined(std::initializer_list<std::vector<Parameter>> lists);

/// The value in its one stored form. Refuses the wrong type, or a value out of bounds.
Value checkedValue(const Parameter& parameter, Value value);

/// A value as it is typed on the command line: "40,10", "250x250", "spherical".
Value parseValue(const Parameter& parameter, std::string_view text);
std::string valueText(const Value& value);

/// What a parameter accepts, in words: "a whole number from 1 to 8".
std::string describeBounds(const Parameter& parameter);

const Parameter* findParameter(std::span<const Parameter> parameters, std::string_view key);

/// Checked values with their defaults filled in.
class Arguments {
 public:
  /// Refuses a key that none of the parameters has; `owner` names them in that message.
  Arguments(std::span<const Parameter> parameters, const Values& given, std::string_view owner);

  /// False for a parameter that was left for the method to choose.
  bool has(std::string_view key) const { return values_.find(key) != values_.end(); }

  bool flag(std::string_view key) const { return std::get<bool>(at(key)); }
  double number(std::string_view key) const { return std::get<double>(at(key)); }
  int integer(std::string_view key) const { return static_cast<int>(number(key)); }
  const std::string& text(std::string_view key) const { return std::get<std::string>(at(key)); }
  const Numbers& list(std::string_view key) const { return std::get<Numbers>(at(key)); }

  /// A list of up to three numbers. One left out equals the one before.
  Point triple(std::string_view key) const;
  uint64_t seed() const { return static_cast<uint64_t>(number("seed")); }
  double numberOr(std::string_view key, double otherwise) const {
    return has(key) ? number(key) : otherwise;
  }

  /// A choice as an enum whose values are in the order of the parameter's choices.
  template <class Enum>
  Enum choice(std::string_view key) const {
    return static_cast<Enum>(choiceIndex(key));
  }

  /// Whether the choice that a parameter depends on gives it any effect.
  bool isRelevant(const Parameter& parameter) const;

  const Values& values() const { return values_; }

 private:
  const Value& at(std::string_view key) const;
  int choiceIndex(std::string_view key) const;

  std::span<const Parameter> parameters_;
  Values values_;
};

}  // namespace geoloom
