#pragma once

#include "base/vec3.hpp"
#include "catalog/parameter.hpp"

namespace geoloom {

/// Checked values with their defaults filled in.
class Arguments {
 public:
  /// Refuses a key that none of the parameters has; `owner` names them in that message.
  Arguments(std::span<const Parameter> parameters, const Values& given, std::string_view owner);

  /// False for a parameter that was left for the method to choose.
  bool has(Key key) const { return values_.has(key); }

  bool flag(FlagKey key) const { return std::get<bool>(at(key)); }
  int integer(IntegerKey key) const { return static_cast<int>(number(key)); }
  const std::string& text(TextKey key) const { return std::get<std::string>(at(key)); }

  template <ValueType type>
  double number(TypedKey<double, type> key) const {
    return std::get<double>(at(key));
  }

  template <ValueType type>
  double numberOr(TypedKey<double, type> key, double otherwise) const {
    return has(key) ? number(key) : otherwise;
  }

  template <ValueType type>
  const Numbers& list(TypedKey<Numbers, type> key) const {
    return std::get<Numbers>(at(key));
  }

  /// A list of up to three numbers. One left out equals the one before.
  template <ValueType type>
  Point triple(TypedKey<Numbers, type> key) const {
    return tripleOf(list(key));
  }

  template <class Enum>
  Enum choice(const ChoiceKey<Enum>& key) const {
    return key.decode(at(key));
  }

  /// A choice as it is typed, for a message.
  template <class Enum>
  const char* choiceId(const ChoiceKey<Enum>& key) const {
    return key.idOf(choice(key));
  }

  uint64_t seed() const;

  /// Whether the choice that a parameter depends on gives it any effect.
  bool isRelevant(const Parameter& parameter) const;

  const Values& values() const { return values_; }

  /// The values that work up to the end of a stage may depend on.
  Values upTo(Stage stage) const { return upTo(stage, values_); }
  /// The same of a run's settings, in which the method's own choices stand too.
  Values upTo(Stage stage, Values settings) const;

  static Point tripleOf(const Numbers& list);

 private:
  const Value& at(Key key) const;

  std::span<const Parameter> parameters_;
  Values values_;
};

namespace param {
constexpr IntegerKey seed{"seed"};
}  // namespace param

}  // namespace geoloom
