#include "app/ui/data/import_choices.hpp"

#include <algorithm>
#include <cmath>

#include "app/ui/panels/form.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "base/limits.hpp"
#include "catalog/read_parameters.hpp"

namespace geoloom::app {
namespace {

constexpr float choiceLabelWidth = 96;

using Texts = std::vector<std::string>;

const Grid* gridOf(const PendingImport& incoming) {
  const auto* grid = incoming.opened ? std::get_if<GridInput>(&incoming.opened->data) : nullptr;
  return grid != nullptr ? grid->get() : nullptr;
}

/// Of a file that could not be read at all, only the choices that might change that are offered.
bool bearsOn(const PendingImport& incoming, const std::string& key) {
  if (incoming.choices.contains(key) || incoming.suggestion.key == key) return true;
  const auto among = [&](const Texts& keys) {
    return std::count(keys.begin(), keys.end(), key) > 0;
  };
  if (!incoming.opened) return among({"column", "x", "y", "as", "size", "decimal"});
  const Opened& opened = *incoming.opened;
  const Grid* grid = gridOf(incoming);
  const bool isPicture =
      opened.format == "PNG" || opened.format == "JPEG" || opened.format == "BMP";
  if (key == "sheet") return opened.sheets.size() > 1;
  if (key == "encoding") return join(opened.notes).find("Windows-1252") != std::string::npos;
  if (key == "column") return opened.columns.size() > 1;
  if (among({"as", "missing"})) return !isPicture;
  if (grid == nullptr) return among({"x", "y", "z", "decimal"});
  return among({"crop", "classes", "resize"}) ||
         (key == "layers" && grid->geometry.isVolume() == (opened.columns.size() == 1));
}

/// The numbers that a list stands for now, chosen or not.
Numbers effectiveList(const PendingImport& incoming, const std::string& key) {
  const auto given = incoming.choices.find(key);
  const Int3 size = key == "crop" || gridOf(incoming) == nullptr ? incoming.fullSize
                                                                 : gridOf(incoming)->geometry.size;
  if (given != incoming.choices.end()) return std::get<Numbers>(given->second);
  if (key == "crop") return {0, 0, 1.0 * size.x, 1.0 * size.y};
  return size.z > 1 ? Numbers{1.0 * size.x, 1.0 * size.y, 1.0 * size.z}
                    : Numbers{1.0 * size.x, 1.0 * size.y};
}

std::optional<std::string> drawList(Ui& ui, const PendingImport& incoming,
                                    const Parameter& parameter, float width) {
  const Numbers before = effectiveList(incoming, std::string(parameter.key()));
  for (size_t i = 0; i < before.size(); ++i) {
    if (i > 0) ImGui::SameLine(0, 4);
    const std::optional<double> typed =
        numberField(ui, concat("import ", std::string(parameter.key()), ' ', parameter.parts[i]),
                    before[i], std::floor((width + 4) / static_cast<float>(before.size())) - 4,
                    !incoming.choices.contains(std::string(parameter.key())));
    tooltip(parameter.parts[i]);
    if (!typed) continue;
    Numbers after = before;
    after[i] = *typed;
    // A new width keeps the picture's shape, and a new corner keeps the window inside it.
    if (std::string(parameter.key()) == "resize" && i == 0)
      after[1] = std::max(1.0, std::round(before[1] * after[0] / before[0]));
    if (std::string(parameter.key()) == "crop" && i < 2)
      after[i + 2] = std::min(after[i + 2], incoming.fullSize[static_cast<int>(i)] - after[i]);
    return valueText(after);
  }
  return std::nullopt;
}

/// Labels for a drop-down, and the text that each stands for.
std::pair<Texts, Texts> optionsFor(const PendingImport& incoming, const Parameter& parameter) {
  if (parameter.type() == ValueType::choice) {
    Texts labels = parameter.choiceIds();
    for (std::string& each : labels) each = parameter.labelOf(each);
    return {labels, parameter.choiceIds()};
  }
  if (std::string(parameter.key()) == "classes") {
    Texts counts{""};
    for (int count = 2; count <= limits::classes; ++count) counts.push_back(concat(count));
    Texts labels = counts;
    labels[0] = "As in the file";
    return {labels, counts};
  }
  if (!incoming.opened) return {};
  if (std::string(parameter.key()) == "sheet")
    return {incoming.opened->sheets, incoming.opened->sheets};
  if (!incoming.opened->roles.contains(std::string(parameter.key()))) return {};
  Texts columns = incoming.opened->columns;
  columns.resize(std::min<size_t>(columns.size(), 500));
  if (std::string(parameter.key()) == "z") columns.emplace_back("none");
  return {columns, columns};
}

/// Returns the new choice as it would be typed; empty for automatic.
std::optional<std::string> drawControl(Ui& ui, const PendingImport& incoming,
                                       const Parameter& parameter) {
  const float width = ImGui::GetContentRegionAvail().x;
  if (parameter.isList() && std::string(parameter.key()) != "size")
    return drawList(ui, incoming, parameter, width);
  const auto given = incoming.choices.find(std::string(parameter.key()));
  std::string current = given != incoming.choices.end() ? valueText(given->second) : "";
  const auto [labels, texts] = optionsFor(incoming, parameter);
  if (labels.empty())
    return textField(ui, "import " + std::string(parameter.key()), current, width);
  const bool isRole =
      incoming.opened && incoming.opened->roles.contains(std::string(parameter.key()));
  if (isRole && current.empty()) current = incoming.opened->roles.at(std::string(parameter.key()));
  const size_t index = std::find(texts.begin(), texts.end(), current) - texts.begin();
  const std::string shown = index < labels.size() ? labels[index]
                            : current.empty()     ? "Automatic"
                                                  : current;
  const std::optional<size_t> chosen =
      dropDown(ui, "import " + std::string(parameter.key()), shown, labels, width);
  return chosen ? std::optional(texts[*chosen]) : std::nullopt;
}

std::optional<std::string> drawSuggestions(Ui& ui, const Texts& values) {
  std::optional<std::string> chosen;
  for (const std::string& value : values) {
    const ButtonSpec spec{.text = shortened(value, 160), .look = Look::selected};
    if (&value != &values.front()) sameLineIfRoom(widthOf(spec), 4);
    if (button(ui, "import suggestion " + value, spec)) chosen = value;
  }
  return chosen;
}

void choose(Session& session, PendingImport& incoming, const Parameter& parameter,
            const std::string& text) {
  try {
    if (trim(text).empty()) {
      incoming.choices.erase(std::string(parameter.key()));
    } else {
      incoming.choices[std::string(parameter.key())] = parseValue(parameter, text);
    }
    // These were chosen for what the file was before.
    if (std::string(parameter.key()) == "crop") incoming.choices.erase("resize");
    if (std::string(parameter.key()) == "sheet")
      std::erase_if(incoming.choices, [](const auto& each) { return each.first != "sheet"; });
    session.rereadImport();
  } catch (const InputError& error) {
    incoming.error = error.what();
  }
}

}  // namespace

void drawImportChoices(Ui& ui, PendingImport& incoming) {
  if (incoming.opened && !incoming.opened->project) {
    Texts names;
    for (const auto& workspace : ui.session.workspaces)
      names.push_back(workspace->method().workspace);
    label("Use in", ui.theme.text, nullptr, choiceLabelWidth);
    ImGui::SameLine(0, 4);
    incoming.target = dropDown(ui, "import target", names[incoming.target], names,
                               ImGui::GetContentRegionAvail().x)
                          .value_or(incoming.target);
  }
  for (const Parameter& parameter : readParameters()) {
    if (!bearsOn(incoming, std::string(parameter.key()))) continue;
    label(parameter.label, ui.theme.text, nullptr, choiceLabelWidth);
    tooltip(parameter.help);
    ImGui::SameLine(0, 4);
    std::optional<std::string> text = drawControl(ui, incoming, parameter);
    if (!text && incoming.suggestion.key == std::string(parameter.key()))
      text = drawSuggestions(ui, incoming.suggestion.values);
    if (text) choose(ui.session, incoming, parameter, *text);
  }
}

}  // namespace geoloom::app
