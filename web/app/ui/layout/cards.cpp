#include "app/ui/layout/cards.hpp"

#include <algorithm>

#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

/// A dot marks a sheet that is in use.
void drawInputTabs(Ui& ui, Workspace& workspace) {
  const Method& method = workspace.method();
  const auto isOffered = [&](const Sheet& sheet) {
    return method.input(sheet.key) != nullptr && ui.session.offers(sheet.key);
  };
  if (std::none_of(sheets.begin(), sheets.end(), isOffered))
    return label(method.input("ti")->label, ui.theme.text, ui.fonts.bold);
  const auto tab = [&](const char* key, const char* text) {
    ButtonSpec spec{nullptr, text, method.input(key)->help,
                    workspace.sheet == key ? Look::selected : Look::plain};
    spec.width = widthOf(spec) - 4;
    if (button(ui, concat("input ", key), spec)) workspace.sheet = key;
  };
  const bool isNarrow = ImGui::GetWindowWidth() < 420;
  tab("ti", isNarrow ? "Image" : "Training image");
  for (const Sheet& sheet : sheets) {
    if (!isOffered(sheet)) continue;
    ImGui::SameLine(0, 0);
    tab(sheet.key, isNarrow && std::string_view(sheet.key) == "soft" ? "Soft" : sheet.label);
    const ImVec2 corner{ImGui::GetItemRectMax().x - 5, ImGui::GetItemRectMin().y + 6};
    if (workspace.project.job.inputs.contains(sheet.key))
      ImGui::GetWindowDrawList()->AddCircleFilled(corner, 3, ui.theme.accent);
  }
}

}  // namespace

bool showsInput(const Workspace& workspace) {
  const Method& method = workspace.method();
  const InputSpec* image = method.input("ti");
  return method.standsAlone() || method.input("attributes") != nullptr ||
         method.input("candidates") != nullptr ||
         (image != nullptr && (image->required || workspace.image() != nullptr));
}

void Cards::drawInput(Ui& ui, Workspace& workspace, ImVec2 size) {
  card(ui, "image", size, [&] {
    if (workspace.method().standsAlone()) return inputs_.draw(ui, workspace, image_);
    if (workspace.method().input("attributes") != nullptr) return attributes_.draw(ui, workspace);
    if (workspace.method().input("candidates") != nullptr) return candidates_.draw(ui, workspace);
    if (workspace.method().input("ti") == nullptr) return;
    drawInputTabs(ui, workspace);
    if (const Sheet* sheet = findSheet(workspace.sheet)) return sheet_.draw(ui, workspace, *sheet);
    image_.draw(ui, workspace, result_.hoveredOrigin());
  });
}

void Cards::drawResult(Ui& ui, Workspace& workspace, ImVec2 size) {
  const bool paints = !workspace.method().standsAlone() && workspace.image() != nullptr &&
                      !workspace.palette().empty();
  const auto paint = paints ? std::optional(image_.paint(workspace)) : std::nullopt;
  card(ui, "result", size, [&] { result_.draw(ui, workspace, paint); });
}

void Cards::drawRival(Ui& ui, Workspace& workspace, ImVec2 size) {
  card(ui, "rival", size, [&] { result_.drawRival(ui, workspace); });
}

void Cards::drawChart(Ui& ui, Workspace& workspace, size_t index, ImVec2 size) {
  card(ui, concat("chart ", index).c_str(), size, [&] {
    if (workspace.showsReplay) return result_.drawReplayWindow(ui, workspace, index == 0);
    charts_[index].owner = workspace.rivalJob() != nullptr ? workspace.method().title : "";
    if (index == 0 || workspace.rivalJob() == nullptr)
      return charts_[index].draw(ui, result_.charts(), index, &workspace);
    if (std::exchange(followed_, charts_[0].current()) != charts_[0].current())
      rivalChart_.chosen = followed_;
    rivalChart_.owner = findMethod(workspace.rivalJob()->method).title;
    rivalChart_.draw(ui, result_.rivalCharts(), 0, nullptr);
  });
}

}  // namespace geoloom::app
