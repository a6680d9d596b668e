#include "app/scope.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"

namespace geoloom::app {
namespace {

constexpr std::array partWords{"method",     "compare",   "views",   "replay",
                               part::points, part::image, "gallery", "statistics"};

std::vector<std::string> wordsOf(std::string_view text) {
  std::vector<std::string> words(1);
  for (const char c : text) {
    if (c > ' ' && c != ',') {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  std::erase_if(words, [](const std::string& word) { return word.empty() || word == "none"; });
  return words;
}

std::string controlOf(const std::string& word) {
  if (std::count(partWords.begin(), partWords.end(), word) > 0) return word;
  for (const Method& method : catalog()) {
    if (const Parameter* parameter = findByKeyOrFlag(method, word))
      return std::string(parameter->key());
  }
  if (findInput(word) != nullptr) return word;
  refuse("There is no control ", inQuotes(word),
         ". Name a parameter, an input, or one of: ", join({partWords.begin(), partWords.end()}),
         ".");
}

std::vector<std::string> usualControls(const Job& job) {
  std::vector<std::string> controls{"views", "statistics", part::points, part::image};
  const Method& method = findMethod(job.method);
  for (const InputSpec& input : method.inputs) {
    if (input.role == Role::overlay && job.has(input.key)) controls.push_back(input.key);
  }
  for (const Parameter& parameter : method.parameters) {
    if (!parameter.advanced && parameter.inDemos && parameter.group != summariesGroup)
      controls.emplace_back(parameter.key());
  }
  return controls;
}

}  // namespace

bool Scope::has(std::string_view control) const {
  return std::find(controls.begin(), controls.end(), control) != controls.end();
}

Scope scopeFor(const ScopeText& text, const Job& job, bool compares) {
  Scope scope{text.controls ? wordsOf(*text.controls) : usualControls(job),
              wordsOf(text.charts.value_or("")), text.opensApp};
  for (std::string& word : scope.controls) word = controlOf(word);
  if (scope.charts.size() > 2)
    refuse("A demo has room for 2 charts, not ", scope.charts.size(), ".");
  const InputSpec* image = findMethod(job.method).input(Role::trainingImage);
  if (!text.charts && !compares &&
      !(scope.has(part::image) && image != nullptr && job.has(image->key)))
    scope.charts.emplace_back();
  return scope;
}

const Parameter* findByKeyOrFlag(const Method& method, std::string_view word) {
  for (const Parameter& parameter : method.parameters) {
    if (word == parameter.key() || word == parameter.flag()) return &parameter;
  }
  return nullptr;
}

std::string chartWord(std::string_view name) {
  std::string word = lowercase(name);
  std::replace(word.begin(), word.end(), ' ', '-');
  return word;
}

}  // namespace geoloom::app
