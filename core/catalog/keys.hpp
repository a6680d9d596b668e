#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace geoloom {

// Code refers to a parameter by a typed key. A slip in its name, or reading a list as a number, is
// then found by the compiler.

using Numbers = std::vector<double>;
using Value = std::variant<bool, double, std::string, Numbers>;

enum class ValueType { flag, integer, number, choice, text };

struct Key {
  const char* name;  ///< camelCase; the command line's flag is the same in kebab-case.
};

template <class T, ValueType kind>
struct TypedKey : Key {
  using Type = T;
  static constexpr ValueType type = kind;  // NOLINT(bugprone-dynamic-static-initializers)

  constexpr explicit TypedKey(const char* key) : Key{key} {}

  Value encode(const T& value) const { return value; }
  T decode(const Value& value) const {
    // One number may stand for a list of one.
    if constexpr (std::is_same_v<T, Numbers>) {
      if (const auto* number = std::get_if<double>(&value)) return {*number};
    }
    return std::get<T>(value);
  }
  /// An entry for a list of Values.
  std::pair<const std::string, Value> operator()(const T& value) const { return {name, value}; }
};

using FlagKey = TypedKey<bool, ValueType::flag>;
using NumberKey = TypedKey<double, ValueType::number>;
using IntegerKey = TypedKey<double, ValueType::integer>;
using TextKey = TypedKey<std::string, ValueType::text>;
using ListKey = TypedKey<Numbers, ValueType::number>;
using IntegerListKey = TypedKey<Numbers, ValueType::integer>;

template <class Enum>
struct Option {
  Enum value;
  const char* id;  ///< As it is stored and typed.
  const char* label;
};

template <class Enum>
struct ChoiceKey : Key {
  using Type = Enum;

  constexpr ChoiceKey(const char* key, std::span<const Option<Enum>> all)
      : Key{key}, options(all) {}

  const char* idOf(const Enum& value) const {
    for (const Option<Enum>& option : options) {
      if (option.value == value) return option.id;
    }
    throw std::logic_error(name);
  }
  Value encode(const Enum& value) const { return std::string(idOf(value)); }
  Enum decode(const Value& value) const {
    for (const Option<Enum>& option : options) {
      if (option.id == std::get<std::string>(value)) return option.value;
    }
    throw std::logic_error(name);
  }
  std::pair<const std::string, Value> operator()(const Enum& value) const {
    return {name, encode(value)};
  }

  std::span<const Option<Enum>> options;
};

/// Values of parameters, by their keys' names.
class Values : public std::map<std::string, Value, std::less<>> {
 public:
  using map::map;

  bool has(Key key) const { return find(key.name) != end(); }

  template <class Typed>
  std::optional<typename Typed::Type> get(const Typed& key) const {
    const auto found = find(key.name);
    return found != end() ? std::optional(key.decode(found->second)) : std::nullopt;
  }

  template <class Typed>
  void set(const Typed& key, const typename Typed::Type& value) {
    assign(key, key.encode(value));
  }

  /// Unless it has a value already.
  template <class Typed>
  void fill(const Typed& key, const typename Typed::Type& value) {
    if (!has(key)) set(key, value);
  }

  void unset(Key key);

 private:
  void assign(Key key, Value value);
};

}  // namespace geoloom
