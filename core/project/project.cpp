#include "project/project.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "io/text/encoding.hpp"
#include "project/json.hpp"

namespace geoloom {
namespace {

int indexField(const Json& object, const char* key) {
  const Json& value = field(object, key);
  return value.is_number() ? static_cast<int>(std::clamp(value.get<double>(), 0.0, 1e9)) : 0;
}

VolumeLook volumeLookOf(const Json& view) {
  VolumeLook look{textField(view, "shape"), {}, field(view, "bodies") == true};
  if (const Json& only = field(view, "only"); only.is_number())
    look.only = static_cast<float>(std::clamp(only.get<double>(), -1e38, 1e38));
  return look;
}

/// One line for each member and each input's field, so that a project reads and compares well.
void appendOutline(std::string& text, const Json& json, size_t depth) {
  if (json.is_array() && !json.empty() && json.front().contains("method")) {
    for (char before = '['; const Json& step : json)
      appendOutline(text += std::exchange(before, ','), step, depth);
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

Json toJson(const Project& project, Arrays arrays) {
  Json document = withRoom({{"format", project.job.isChained() ? Project::format : 1}});
  document.update(toJson(project.job, arrays));
  document["view"] = {{"output", project.view.output},
                      {"layer", project.view.layer},
                      {"slice", project.view.slice}};
  if (!project.view.compare.empty()) document["view"]["compare"] = project.view.compare;
  const auto& [shape, only, bodies] = project.view.volume;
  if (!shape.empty()) document["view"]["shape"] = shape;
  if (only) document["view"].update({{"only", *only}, {"bodies", bodies}});
  if (!project.spare.empty()) document["spare"] = toJson(project.spare, arrays);
  return document;
}

Project projectFromJson(const Json& document) {
  const Json& format = field(document, "format");
  if (!format.is_number() || format < 1) {
    refuse("This is not a Geoloom project: it has no \"format\" number.");
  }
  if (format > Project::format) {
    refuse("This project is in format ", dumpJson(format),
           ", from a newer Geoloom; this one reads up to format ", Project::format,
           ". Open it in a newer release.");
  }
  const Json& view = field(document, "view");
  return {jobFromJson(document),
          {textField(view, "output"), indexField(view, "layer"), indexField(view, "slice"),
           textField(view, "compare"), volumeLookOf(view)},
          inputsFromJson(field(document, "spare"))};
}

std::string saveProject(const Project& project) {
  std::string text;
  appendOutline(text, toJson(project, Arrays::text), 0);
  return text + '\n';
}

Project loadProject(std::string_view bytes, std::string_view name) {
  return withFileName(name, [&] { return projectFromJson(parseJson(DecodedText(bytes).text())); });
}

bool looksLikeProject(std::string_view bytes) {
  return trim(DecodedText(bytes.substr(0, 256)).text()).starts_with('{');
}

}  // namespace geoloom
