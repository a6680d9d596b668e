#include "app/ui/layout/cards.hpp"

#include <algorithm>
#include <utility>

#include "app/document/painting.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

/// The last result's chart must not pass for that of a step which has failed.
void dimIfFailed(const Ui& ui, const Workspace& workspace) {
  if (workspace.runner.errorOf(workspace.resolved()).empty()) return;
  // A window of its own lies over a table's, and lets the pointer through to a model's handles.
  const ImVec2 size = ImGui::GetWindowSize();
  ImGui::SetCursorPos({0, 0});
  if (ImGui::BeginChild("dimming", size, 0, ImGuiWindowFlags_NoInputs))
    ImGui::GetWindowDrawList()->AddRectFilled(ImGui::GetWindowPos(), ImGui::GetWindowPos() + size,
                                              withAlpha(ui.theme.card, 0.8F));
  ImGui::EndChild();
}

/// A dot marks an overlay that is in use.
void drawInputTabs(Ui& ui, Workspace& workspace, const InputSpec& image) {
  const std::vector<Overlay>& overlays = workspace.presentation().overlays;
  const auto isOffered = [&](const Overlay& overlay) { return ui.session.offers(overlay.input); };
  if (std::none_of(overlays.begin(), overlays.end(), isOffered))
    return label(image.label, ui.theme.text, ui.fonts.bold);
  const auto tab = [&](const std::string& key, const std::string& text) {
    ButtonSpec spec{nullptr, text, workspace.method().input(key)->help,
                    workspace.input == key ? Look::selected : Look::plain};
    spec.width = widthOf(spec) - 4;
    if (button(ui, "input " + key, spec)) workspace.input = key;
  };
  const bool isNarrow = ImGui::GetWindowWidth() < 420;
  tab(image.key, isNarrow ? "Image" : image.label);
  for (const Overlay& overlay : overlays) {
    if (!isOffered(overlay)) continue;
    ImGui::SameLine(0, 0);
    tab(overlay.input, isNarrow ? overlay.shortLabel : overlay.label);
    const ImVec2 corner{ImGui::GetItemRectMax().x - 5, ImGui::GetItemRectMin().y + 6};
    if (workspace.job().has(overlay.input))
      ImGui::GetWindowDrawList()->AddCircleFilled(corner, 3, ui.theme.accent);
  }
}

}  // namespace

bool showsInput(const Workspace& workspace) {
  const Method& method = workspace.method();
  if (!workspace.presentation().tabbedInputs) return !method.inputs.empty();
  const InputSpec* image = method.input(Role::trainingImage);
  return method.input(Role::attributes) != nullptr || method.input(Role::candidates) != nullptr ||
         (image != nullptr && (image->required || workspace.image() != nullptr));
}

void Cards::drawInput(Ui& ui, Workspace& workspace, ImVec2 size) {
  card(ui, "image", size, [&] {
    const Method& method = workspace.method();
    if (!showsInput(workspace)) return;
    if (!workspace.presentation().tabbedInputs) return inputs_.draw(ui, workspace, image_);
    if (const InputSpec* spec = method.input(Role::attributes))
      return attributes_.draw(ui, workspace, *spec);
    if (method.input(Role::candidates) != nullptr) return candidates_.draw(ui, workspace);
    drawInputTabs(ui, workspace, *method.input(Role::trainingImage));
    if (const Overlay* overlay = findOverlay(workspace, workspace.input))
      return overlay_.draw(ui, workspace, *overlay);
    image_.draw(ui, workspace, result_.hoveredOrigin());
  });
}

void Cards::drawResult(Ui& ui, Workspace& workspace, ImVec2 size) {
  const bool paints = workspace.presentation().tabbedInputs && workspace.image() != nullptr &&
                      !workspace.palette().empty();
  const auto paint = paints ? std::optional(image_.paint(workspace)) : std::nullopt;
  card(ui, "result", size, [&] { result_.draw(ui, workspace, paint); });
}

void Cards::drawCompared(Ui& ui, Workspace& workspace, ImVec2 size) {
  card(ui, "compared", size, [&] { result_.drawCompared(ui, workspace); });
}

void Cards::drawChart(Ui& ui, Workspace& workspace, size_t index, ImVec2 size) {
  card(ui, concat("chart ", index).c_str(), size, [&] {
    if (workspace.replay.isOn) return result_.drawReplayWindow(ui, workspace, index == 0);
    charts_[index].owner = workspace.comparison.isOn() ? workspace.method().title : "";
    if (index == 0 || !workspace.comparison.isOn()) {
      charts_[index].draw(ui, result_.charts(), index, &workspace);
      return dimIfFailed(ui, workspace);
    }
    if (std::exchange(followed_, charts_[0].current()) != charts_[0].current())
      comparedChart_.chosen = followed_;
    comparedChart_.owner = workspace.comparison.method().title;
    comparedChart_.draw(ui, result_.comparedCharts(), 0, nullptr);
  });
}

}  // namespace geoloom::app
