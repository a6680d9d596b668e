#include "app/ui/maps/palette.hpp"

#include <algorithm>
#include <cmath>

#include "app/document/painting.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "base/limits.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

void rename(Category& category, const std::optional<std::string>& name) {
  if (name && !trim(*name).empty()) category.name = firstCharacters(trim(*name), 100);
}

/// A click outside closes the editor before its field can report what was typed.
void finishRenaming(Ui& ui, Workspace& workspace, float value) {
  if (ImGui::IsPopupOpen("class editor") || !ui.drafts.contains("class name")) return;
  std::vector<Category> classes = workspace.palette();
  const int index = classIndex(classes, value);
  if (index >= 0) rename(classes[index], ui.drafts.extract("class name").mapped());
  if (classes != workspace.palette()) setImageClasses(ui.session, classes);
}

void drawClassEditor(Ui& ui, Workspace& workspace, float value) {
  std::vector<Category> classes = workspace.palette();
  const int index = classIndex(classes, value);
  if (index < 0) return;
  constexpr float width = 8 * metrics::control + 7 * 2;
  label(concat("Value ", rounded(value, 7)), ui.theme.dim, ui.fonts.small, 70);
  ImGui::SameLine(0, 0);
  rename(classes[index], textField(ui, "class name", classes[index].name, width - 70));
  for (size_t i = 0; i < limits::classes; ++i) {
    if (i % 8 > 0) ImGui::SameLine(0, 2);
    const Look look = classes[index].colour == defaultClassColour(i) ? Look::selected : Look::plain;
    if (button(ui, concat("colour ", i),
               {.look = look, .swatch = opaquePixel(defaultClassColour(i))}))
      classes[index].colour = defaultClassColour(i);
  }
  if (classes != workspace.palette()) setImageClasses(ui.session, classes);
  if (button(ui, "remove class",
             {icon::trash, "Remove this class", "Its cells become unknown", Look::quiet,
              classes.size() > 2, 0, width})) {
    classes.erase(classes.begin() + index);
    setImageClasses(ui.session, classes);
    ImGui::CloseCurrentPopup();
  }
}

}  // namespace

bool drawValueSlider(Ui& ui, const ColourScale& scale, float& paint) {
  button(ui, "paint colour", {.text = "Value", .look = Look::plain, .swatch = scale.pixel(paint)});
  ImGui::SameLine(0, 4);
  double value = paint;
  bool changed = slider(
      ui, "paint", value,
      {scale.low, scale.high, 0, std::clamp(ImGui::GetContentRegionAvail().x - 76, 30.F, 220.F)});
  ImGui::SameLine(0, 4);
  if (const auto typed = numberField(ui, "paint field", toDigits(value, 6), 72)) {
    value = std::clamp(*typed, scale.low, scale.high);
    changed = true;
  }
  paint = static_cast<float>(value);
  return changed;
}

std::optional<size_t> drawClassButtons(Ui& ui, const std::vector<Category>& classes, float paint,
                                       float room) {
  // If the names do not all fit, only the chosen class shows its own.
  const auto named = [](const Category& category) {
    return ButtonSpec{.text = shortened(category.name, 140),
                      .tip = concat(category.name, ", value ", rounded(category.value, 7)),
                      .look = Look::plain,
                      .swatch = opaquePixel(category.colour)};
  };
  float needed = 0;
  for (const Category& category : classes) needed += widthOf(named(category)) + 2;
  const float each = room / static_cast<float>(classes.size()) - 2;
  std::optional<size_t> chosen;
  for (size_t i = 0; i < classes.size(); ++i) {
    ButtonSpec spec = named(classes[i]);
    const bool roomForOne =
        widthOf(spec) + static_cast<float>(classes.size() - 1) * (metrics::control + 2) < room;
    if (classes[i].value == paint) spec.look = Look::selected;
    if (needed > room && (spec.look != Look::selected || !roomForOne)) {
      spec.text.clear();
      spec.width = std::clamp(each, 8.F, metrics::control);
    }
    if (button(ui, concat("class ", i), spec) ||
        (i < 9 && shortcut(static_cast<ImGuiKey>(ImGuiKey_1 + i)))) {
      chosen = i;
    }
    ImGui::SameLine(0, 2);
  }
  return chosen;
}

bool drawPalette(Ui& ui, Workspace& workspace, const ColourScale& scale, float& paint) {
  std::vector<Category> classes = workspace.palette();
  if (classes.empty()) return drawValueSlider(ui, scale, paint);
  const std::optional<size_t> picked = drawClassButtons(
      ui, classes, paint, ImGui::GetContentRegionAvail().x - 2 * (metrics::control + 2));
  if (picked) paint = classes[*picked].value;
  bool chosen = picked.has_value();
  if (ui.session.scope) {
    ImGui::NewLine();
    return chosen;
  }
  popupBelow("class editor",
             button(ui, "edit class",
                    {icon::edit, "", "Rename, recolour or remove the chosen class", Look::plain}),
             [&] { drawClassEditor(ui, workspace, paint); });
  finishRenaming(ui, workspace, paint);
  ImGui::SameLine(0, 2);
  if (button(ui, "add class",
             {icon::plus, "", "Add a class", Look::plain, classes.size() < limits::classes})) {
    classes.push_back(newClass(workspace.document.project(), classes));
    paint = classes.back().value;
    setImageClasses(ui.session, classes);
    chosen = true;
  }
  return chosen;
}

}  // namespace geoloom::app
