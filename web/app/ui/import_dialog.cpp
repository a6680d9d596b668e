#include "app/ui/import_dialog.hpp"

#include <algorithm>

#include "app/ui/form.hpp"
#include "app/ui/icons.hpp"
#include "app/ui/point_editor.hpp"
#include "app/ui/widgets.hpp"
#include "base/error.hpp"
#include "catalog/read_parameters.hpp"
#include "model/classes.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
namespace {

constexpr float labelWidth = 96;

std::string rangeText(const Summary& summary, size_t classes) {
  if (summary.count == 0) return "No known values";
  const std::string span = concat(rounded(summary.min, 5), " to ", rounded(summary.max, 5));
  return classes > 0 ? concat(counted(classes, "class", "classes"), ", from ", span)
                     : concat("Values from ", span, ", mean ", rounded(summary.mean, 5));
}

/// A square round some points.
Geometry frameFor(const PointSet& points) {
  constexpr int cells = 400;  // They set how far one may zoom.
  if (points.data.empty()) return {};
  const auto [low, high] = bounds(points);
  const double side = std::max({high.x - low.x, high.y - low.y, 1e-6}) * 1.1;
  return {{cells, cells, 1},
          (low + high - Point{side, side, 0}) * 0.5,
          {side / cells, side / cells, 1}};
}

/// Returns whether the choice changed.
bool drawChoice(Ui& ui, PendingImport& import, const Parameter& parameter) {
  const auto given = import.choices.find(parameter.key);
  const std::string current = given != import.choices.end() ? valueText(given->second) : "";
  const std::string name = "import " + parameter.key;
  label(parameter.label, ui.theme.text, nullptr, labelWidth);
  tooltip(parameter.help);
  ImGui::SameLine(0, 4);
  const float width = ImGui::GetContentRegionAvail().x;
  std::optional<std::string> text;
  const bool isColumn = parameter.key == "column" || parameter.key.size() == 1;
  if (parameter.type == ValueType::choice) {
    std::vector<std::string> labels(parameter.choices.size());
    std::transform(parameter.choices.begin(), parameter.choices.end(), labels.begin(), choiceLabel);
    if (const auto chosen =
            dropDown(ui, name, choiceLabel(current.empty() ? "auto" : current), labels, width))
      text = parameter.choices[*chosen];
  } else if (isColumn && import.opened) {
    std::vector<std::string> items = import.opened->columns;
    if (parameter.key == "z") items.emplace_back("none");
    if (const auto chosen =
            dropDown(ui, name, current.empty() ? import.opened->roles[parameter.key] : current,
                     items, width))
      text = items[*chosen];
  } else {
    text = textField(ui, name, current, width);
  }
  if (!text) return false;
  try {
    if (trim(*text).empty()) {
      import.choices.erase(parameter.key);
    } else {
      import.choices[parameter.key] = parseValue(parameter, *text);
    }
    return true;
  } catch (const InputError& error) {
    import.error = error.what();
    return false;
  }
}

void drawChoices(Ui& ui, PendingImport& import) {
  Session& session = ui.session;
  const bool isPoints = import.opened && std::holds_alternative<PointsInput>(import.opened->data);
  if (isPoints) {
    std::vector<std::string> names;
    for (const auto& workspace : session.workspaces) names.push_back(workspace->method().workspace);
    label("Use in", ui.theme.text, nullptr, labelWidth);
    ImGui::SameLine(0, 4);
    import.target =
        dropDown(ui, "import target", names[import.target], names, ImGui::GetContentRegionAvail().x)
            .value_or(import.target);
  }
  bool changed = false;
  for (const Parameter& parameter : readParameters()) {
    const bool aboutPoints = parameter.key.size() == 1;
    const bool aboutGrids = parameter.key == "size";
    if (import.error.empty() && import.choices.count(parameter.key) == 0 &&
        (isPoints ? aboutGrids : aboutPoints))
      continue;
    changed = drawChoice(ui, import, parameter) || changed;
  }
  if (changed) session.rereadImport();
}

}  // namespace

void ImportDialog::refresh(const Input& data) {
  if (data == data_) return;
  data_ = data;
  if (const auto* found = std::get_if<GridInput>(&data)) {
    const Grid& grid = **found;
    const Summary summary = summarize(grid.values);
    image_ = {*found, grid.geometry, grid.values, {paletteOf(grid), summary.min, summary.max}};
    facts_ = {concat(sizeText(grid.geometry.size), " cells, ", grid.values.size() - summary.count,
                     " unknown"),
              rangeText(summary, image_.scale.classes.size())};
    return;
  }
  const PointSet& points = *std::get<PointsInput>(data);
  const Summary summary = summarize(points.values());
  image_ = {nullptr, frameFor(points), {}, {{}, summary.min, summary.max}};
  facts_ = {counted(points.data.size(), "point"), rangeText(summary, 0)};
}

void ImportDialog::drawPreview(Ui& ui, ImVec2 size) {
  map_.draw(ui, "import preview", size, image_, true);
  if (const auto* points = std::get_if<PointsInput>(&data_))
    drawPoints(ui, map_, image_, **points, image_.scale);
}

void ImportDialog::draw(Ui& ui) {
  Session& session = ui.session;
  const bool wanted = session.import && session.import->needsLook;
  if (wanted && !ImGui::IsPopupOpen("import")) ImGui::OpenPopup("import");
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const bool hasPreview = wanted && session.import->opened && !session.import->opened->project;
  const ImVec2 size{std::min(hasPreview ? 760.F : 420.F, screen.x - 16),
                    std::min(540.F, screen.y - 16)};
  ImGui::SetNextWindowPos(
      {std::floor((screen.x - size.x) / 2), std::floor((screen.y - size.y) / 2)});
  ImGui::SetNextWindowSize(size);
  if (!ImGui::BeginPopupModal("import", nullptr,
                              ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove))
    return;
  if (!wanted) {
    ImGui::CloseCurrentPopup();
    return ImGui::EndPopup();
  }
  PendingImport& import = *session.import;
  const bool typing =
      ImGui::GetIO().WantTextInput || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId);
  label("Open " + import.file.name, ui.theme.text, ui.fonts.bold, ImGui::GetContentRegionAvail().x);
  const float height = ImGui::GetContentRegionAvail().y - metrics::control - 10;
  if (hasPreview) refresh(import.opened->data);
  if (hasPreview && size.x > 600) {
    drawPreview(ui, {size.x - 360, height});
    ImGui::SameLine(0, 16);
  }
  if (ImGui::BeginChild("choices", {0, height}, 0, ImGuiWindowFlags_NavFlattened)) {
    if (!import.error.empty()) {
      paragraph(import.error, ui.theme.error, nullptr, icon::error);
    } else if (hasPreview) {
      paragraph(concat(import.opened->format, ": ", join(facts_, "\n")), ui.theme.text);
      for (const std::string& note : import.opened->notes)
        paragraph(note, ui.theme.dim, ui.fonts.small, icon::info);
    }
    ImGui::Dummy({1, 4});
    drawChoices(ui, import);
  }
  ImGui::EndChild();

  ImGui::Dummy({1, 0});
  const bool ready = import.opened && import.error.empty() && import.request == 0;
  label(import.request != 0 ? "Reading…" : "", ui.theme.dim, nullptr, 80);
  alignRight(2 * 90 + metrics::gap);
  const bool cancel = button(ui, "import cancel", {.text = "Cancel", .width = 90}) ||
                      (!typing && ImGui::IsKeyPressed(ImGuiKey_Escape));
  ImGui::SameLine();
  const bool accept =
      button(ui, "import accept",
             {.text = "Open", .look = Look::primary, .enabled = ready, .width = 90}) ||
      (!typing && !ImGui::GetIO().NavVisible && ImGui::IsKeyPressed(ImGuiKey_Enter));
  ImGui::EndPopup();
  if (cancel) session.dismissImport();
  if (accept) session.acceptImport();
}

}  // namespace geoloom::app
