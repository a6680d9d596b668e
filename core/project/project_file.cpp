#include "project/project_file.hpp"

#include <utility>

#include "base/error.hpp"
#include "io/text/encoding.hpp"
#include "project/json.hpp"

namespace geoloom {
namespace {

/// One line for each member of the larger objects, so that a project reads and compares well.
void appendOutline(std::string& text, const Json& json, size_t depth) {
  if (json.is_array() && !json.empty() && json.front().contains("name") &&
      !json.front().contains("colour")) {
    for (char before = '['; const Json& item : json)
      appendOutline(text += std::exchange(before, ','), item, depth);
    text += ']';
    return;
  }
  if (!json.is_object() || json.empty()) {
    text += dumpJson(json);
    return;
  }
  char before = '{';
  for (const auto& [key, value] : json.items()) {
    text += concat(std::exchange(before, ','), '\n', std::string(2 * depth + 2, ' '), dumpJson(key),
                   ": ");
    appendOutline(text, value, depth + 1);
  }
  text += concat('\n', std::string(2 * depth, ' '), '}');
}

}  // namespace

std::string saveProject(const Project& project) {
  std::string text;
  appendOutline(text, toJson(project, Arrays::text), 0);
  return text + '\n';
}

Project loadProject(std::string_view bytes, std::string_view name) {
  return withFileName(
      name, [&] { return runnableProjectFromJson(parseJson(DecodedText(bytes).text())); });
}

bool looksLikeProject(std::string_view bytes) {
  return trim(DecodedText(bytes.substr(0, 256)).text()).starts_with('{');
}

}  // namespace geoloom
