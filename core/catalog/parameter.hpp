#pragma once

#include "catalog/keys.hpp"

namespace geoloom {

struct Job;

/// The first part of a run on which a parameter has an effect. Work that was done before that part
/// is kept when the parameter changes.
enum class Stage {
  model,    ///< What is prepared: a pattern library, a fit, a kriging system.
  draw,     ///< Which realizations are drawn from that, and what is recorded of them.
  summary,  ///< What is read off the finished result.
};

/// What a number measures, where its slider has to suit the data.
enum class Quantity { plain, length, lag, variance, pictureValue };

/// How a setting refers to the classes of an input.
enum class ClassUse {
  none,
  one,         ///< It is the value of one class.
  shares,      ///< A number for each class, which only makes sense together with all the others.
  properties,  ///< A number for each class, which holds whatever other classes there are.
};

/// A typed key, as a declaration keeps it.
struct Signature {
  struct Choice {
    std::string id;
    std::string label;
  };

  template <class T, ValueType kind>
  Signature(TypedKey<T, kind> key) : name(key.name), type(kind) {}

  template <class Enum>
  Signature(const ChoiceKey<Enum>& key) : name(key.name) {
    for (const Option<Enum>& option : key.options) addChoice(option.id, option.label);
  }

  const char* name;
  ValueType type = ValueType::choice;
  std::vector<Choice> choices;

 private:
  void addChoice(const char* id, const char* label);
};

/// Holds while the choice `key` has one of `values`. With no key it always holds.
struct Condition {
  std::string key;
  std::vector<std::string> values;
};

template <class Enum>
Condition when(const ChoiceKey<Enum>& key, std::initializer_list<Enum> values) {
  Condition condition{key.name};
  for (const Enum& value : values) condition.values.emplace_back(key.idOf(value));
  return condition;
}

/// One setting of a method. Forms, flags, validation, TypeScript types and the reference page are
/// all made from it.
struct Parameter {
  Signature signature;
  std::string label;
  std::string help;
  std::optional<Value> defaultValue;  ///< Without one, the method chooses to suit its inputs.
  double min = -1e30;
  double max = 1e30;
  size_t mostItems = 0;            ///< For a list of like numbers, of any length up to this.
  std::vector<std::string> parts;  ///< Labels of a list's numbers; empty for a single value.
  int leastParts = 1;
  bool odd = false;
  std::string unit;
  std::string group;
  bool advanced = false;
  Condition relevantIf;
  double sliderLow = 0;  ///< The usual span. Equal ends ask for a field and no slider.
  double sliderHigh = 0;
  Stage stage = Stage::model;
  Quantity quantity = Quantity::plain;
  /// Methods that have the same key in the same family mean the same by it, and share its value.
  const char* family = "";
  /// The inputs for whose values it is chosen, between spaces. It does not outlast them.
  const char* chosenFor = "";
  ClassUse classUse = ClassUse::none;
  const char* classesOf = "";  ///< The inputs that have those classes, between spaces.
  /// Whether the form shows it. Null is always.
  bool (*shownIf)(const Job&) = nullptr;
  bool inDemos = true;            ///< Whether a demo shows it unasked.
  std::optional<double> neutral;  ///< For a number of each class: the one that changes nothing.
  const char* sliderLabel =
      "";  ///< Of its slider beside the class that is being painted, if it has one.

  std::string_view key() const { return signature.name; }
  ValueType type() const { return signature.type; }
  bool is(Key other) const { return key() == other.name; }
  bool isList() const { return !parts.empty() || mostItems > 0; }
  std::string flag() const;
  std::vector<std::string> choiceIds() const;
  /// The label of one of its choices, or else the id itself.
  std::string labelOf(std::string_view id) const;
};

/// For `shownIf`: its control stands beside an input or an output, and not in the form.
inline bool shownElsewhere(const Job& /*job*/) {
  return false;
}

/// "partialSill" becomes "partial-sill".
std::string flagOf(std::string_view key);

Parameter onlyIf(Condition condition, Parameter parameter);
Parameter inStage(Stage stage, Parameter parameter);

/// The value in its one stored form. Refuses the wrong type, or a value out of bounds.
Value checkedValue(const Parameter& parameter, Value value);
bool accepts(const Parameter& parameter, const Value& value);

/// A value as it is typed on the command line: "40,10", "250x250", "spherical".
Value parseValue(const Parameter& parameter, std::string_view text);
std::string valueText(const Value& value);

/// What a parameter accepts, in words: "a whole number from 1 to 8".
std::string describeBounds(const Parameter& parameter);

std::vector<Parameter> joined(std::initializer_list<std::vector<Parameter>> lists);

/// Null if there is none.
const Parameter* findParameter(std::span<const Parameter> parameters, std::string_view key);

}  // namespace geoloom
