#pragma once

#include <map>

#include "catalog/registry.hpp"
#include "project/dataset.hpp"

namespace geoloom {

/// Where an input, or a part of one, comes from: a dataset, or an output of an earlier step.
struct Reference {
  Id dataset = 0;
  Id step = 0;
  std::string output;
  /// One variable or layer. Without it, the first or, for an input of layers, all.
  std::optional<int> variable;

  bool operator==(const Reference&) const = default;
};

/// Only an input of layers may have several.
using References = std::vector<Reference>;

struct Setting {
  enum class Source {
    user,
    example,    ///< It goes when the example's data do.
    suggested,  ///< It was chosen to suit the inputs, and is chosen again when they change.
  };

  Value value;
  Source source = Source::user;
  /// For a setting about classes: those that it was made for. If empty, it goes by position.
  std::vector<Category> classes;

  bool operator==(const Setting&) const = default;
};

using Settings = std::map<std::string, Setting, std::less<>>;

/// A method, its settings, and references to its inputs.
struct Step {
  Id id = 0;
  std::string name;  ///< Empty to go by the method's title.
  std::string note;  ///< For the reader of a guided example.
  std::string method;
  Settings settings;
  /// What other methods were set to, by the family of the parameter or else by the method's id.
  std::map<std::string, Settings, std::less<>> kept;
  /// Also those that other methods took, for a return to them.
  std::map<std::string, References, std::less<>> inputs;
  bool isExample = false;  ///< It is still as an example made it.

  bool operator==(const Step&) const = default;

  const std::string& title() const { return name.empty() ? findMethod(method).title : name; }
  /// For messages: `Step "From wells"`.
  std::string label() const;

  /// Empty if there is no such input.
  const References& input(std::string_view key) const;
  /// Whether an input comes from an earlier step.
  bool isLinked(std::string_view key) const;
  /// The references of the inputs that its present method takes.
  References inUse() const;
  /// Those too that it keeps for other methods.
  References all() const;

  /// Removes some references, and any input that is left without one.
  void dropReferences(const std::function<bool(const std::string& key, const Reference&)>& test);
  void set(const Values& values, Setting::Source source = Setting::Source::user);
};

/// The entry of `Step::kept` that a parameter's setting goes to.
std::string shelfOf(const Method& method, const Parameter& parameter);

/// Changes the method. Settings that the new one shares carry over, and the rest are kept.
void changeMethod(Step& step, const Method& method);

/// Removes some settings, in use or kept. The parameter is null if the catalogue lacks it.
void dropSettings(Step& step, const std::function<bool(const Parameter*, const Setting&)>& test);

/// Whether a list of keys between spaces has this one.
bool listsKey(std::string_view list, std::string_view key);

}  // namespace geoloom
