#pragma once

#include <optional>
#include <string>
#include <vector>

#include "catalog/registry.hpp"

namespace geoloom::app {

/// The words of a scope that stand for a part of the app, and not for a parameter or an input.
namespace part {
constexpr const char* points = "data";
constexpr const char* image = "image";
}  // namespace part

/// What a demo shows of the app. docs/embedding.md lists the words.
struct Scope {
  std::vector<std::string> controls;  ///< Keys of parameters, and parts such as "image".
  std::vector<std::string> charts;    ///< An empty name is the result's first chart.
  bool opensApp = false;              ///< The whole app is at hand.

  bool has(std::string_view control) const;
};

/// Lists of words between spaces or commas. One that is left out is chosen to suit the job.
struct ScopeText {
  std::optional<std::string> controls;
  std::optional<std::string> charts;
  bool opensApp = false;
};

/// Refuses a control that no method has.
Scope scopeFor(const ScopeText& text, const Job& job, bool compares);

/// A page may name a parameter either way. Null if the method has none of that name.
const Parameter* findByKeyOrFlag(const Method& method, std::string_view word);

/// A chart's name as a scope gives it: "Mean and variance" becomes "mean-and-variance".
std::string chartWord(std::string_view name);

}  // namespace geoloom::app
