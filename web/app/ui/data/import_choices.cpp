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

const Geometry* rasterOf(const PendingImport& incoming) {
  const Dataset* dataset = incoming.opened ? incoming.opened->dataset.get() : nullptr;
  return dataset != nullptr && !dataset->isTable() ? &dataset->domain.geometry : nullptr;
}

/// Of a file that could not be read at all, only the choices that might change that are offered.
bool bearsOn(const PendingImport& incoming, const Parameter& choice) {
  using namespace reading;
  if (incoming.choices.contains(choice.key()) || incoming.suggestion.key == choice.key())
    return true;
  const auto among = [&](std::initializer_list<Key> keys) {
    return std::any_of(keys.begin(), keys.end(), [&](Key key) { return choice.is(key); });
  };
  if (!incoming.opened) return among({column, x, y, as, size, decimal});
  const Opened& opened = *incoming.opened;
  const Geometry* grid = rasterOf(incoming);
  const bool isPicture =
      opened.format == "PNG" || opened.format == "JPEG" || opened.format == "BMP";
  if (choice.is(sheet)) return opened.sheets.size() > 1;
  if (choice.is(encoding)) return join(opened.notes).find("Windows-1252") != std::string::npos;
  if (choice.is(column)) return opened.columns.size() > 1;
  if (among({as, missingCode})) return !isPicture;
  if (grid == nullptr) return among({x, y, z, decimal});
  return among({crop, classes, resize}) ||
         (choice.is(layers) && grid->isVolume() == (opened.columns.size() == 1));
}

/// The numbers that a list stands for now, chosen or not.
Numbers effectiveList(const PendingImport& incoming, const Parameter& choice) {
  const auto given = incoming.choices.find(choice.key());
  const Int3 size = choice.is(reading::crop) || rasterOf(incoming) == nullptr
                        ? incoming.fullSize
                        : rasterOf(incoming)->size;
  if (given != incoming.choices.end()) return std::get<Numbers>(given->second);
  if (choice.is(reading::crop)) return {0, 0, 1.0 * size.x, 1.0 * size.y};
  return size.z > 1 ? Numbers{1.0 * size.x, 1.0 * size.y, 1.0 * size.z}
                    : Numbers{1.0 * size.x, 1.0 * size.y};
}

std::optional<std::string> drawList(Ui& ui, const PendingImport& incoming,
                                    const Parameter& parameter, float width) {
  const Numbers before = effectiveList(incoming, parameter);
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
    if (parameter.is(reading::resize) && i == 0)
      after[1] = std::max(1.0, std::round(before[1] * after[0] / before[0]));
    if (parameter.is(reading::crop) && i < 2)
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
  if (parameter.is(reading::classes)) {
    Texts counts{""};
    for (int count = 2; count <= limits::classes; ++count) counts.push_back(concat(count));
    Texts labels = counts;
    labels[0] = "As in the file";
    return {labels, counts};
  }
  if (!incoming.opened) return {};
  if (parameter.is(reading::sheet)) return {incoming.opened->sheets, incoming.opened->sheets};
  if (!incoming.opened->roles.contains(std::string(parameter.key()))) return {};
  Texts columns = incoming.opened->columns;
  columns.resize(std::min<size_t>(columns.size(), 500));
  if (parameter.is(reading::z)) columns.emplace_back("none");
  return {columns, columns};
}

/// Returns the new choice as it would be typed; empty for automatic.
std::optional<std::string> drawControl(Ui& ui, const PendingImport& incoming,
                                       const Parameter& parameter) {
  const float width = ImGui::GetContentRegionAvail().x;
  if (parameter.isList() && !parameter.is(reading::size))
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
    if (parameter.is(reading::crop)) incoming.choices.unset(reading::resize);
    if (parameter.is(reading::sheet))
      std::erase_if(incoming.choices,
                    [](const auto& each) { return each.first != reading::sheet.name; });
    session.importer.reread();
  } catch (const InputError& error) {
    incoming.error = error.what();
  }
}

}  // namespace

void drawImportChoices(Ui& ui, PendingImport& incoming) {
  if (incoming.opened && !incoming.opened->project && incoming.replaces == 0) {
    Texts names;
    for (const auto& workspace : ui.session.workspaces) names.push_back(workspace->name);
    label("Use in", ui.theme.text, nullptr, choiceLabelWidth);
    ImGui::SameLine(0, 4);
    incoming.target = dropDown(ui, "import target", names[incoming.target], names,
                               ImGui::GetContentRegionAvail().x)
                          .value_or(incoming.target);
  }
  for (const Parameter& parameter : readParameters()) {
    if (!bearsOn(incoming, parameter)) continue;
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
