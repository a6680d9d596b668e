#include "app/ui/data/import_dialog.hpp"

#include <algorithm>

#include "app/ui/data/import_choices.hpp"
#include "app/ui/maps/point_layer.hpp"
#include "app/ui/volume/volume_view.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "model/classes.hpp"
#include "project/binding.hpp"

namespace geoloom::app {
namespace {

bool hasPreview(const PendingImport& incoming) {
  return incoming.opened && !incoming.opened->project;
}

void drawButtons(Ui& ui, const PendingImport& incoming, bool typing) {
  constexpr float width = 90;
  const bool ready = incoming.opened && incoming.error.empty() && incoming.request == 0;
  label(incoming.request != 0 ? "Reading…" : "", ui.theme.dim, nullptr, 80);
  alignRight(2 * width + metrics::gap);
  const bool cancel = button(ui, "import cancel", {.text = "Cancel", .width = width});
  ImGui::SameLine();
  const bool accept = button(ui, "import accept",
                             {.text = incoming.replaces != 0 ? "Replace" : "Open",
                              .look = Look::primary,
                              .enabled = ready,
                              .width = width});
  if (cancel || (!typing && ImGui::IsKeyPressed(ImGuiKey_Escape))) {
    ui.session.importer.dismiss();
  } else if (accept ||
             (!typing && !ImGui::GetIO().NavVisible && ImGui::IsKeyPressed(ImGuiKey_Enter))) {
    ui.session.importer.accept();
  }
}

}  // namespace

void ImportDialog::refresh(const Session& session, const Opened& opened, size_t target) {
  if (opened.dataset == data_ && target == target_) return;
  data_ = opened.dataset;
  target_ = target;
  facts_ = join(session.importer.describe(), "\n");
  points_ = data_->isTable() ? pointsOf(*data_, opened.variable) : PointSet{};
  image_ = mapOf(data_, opened.variable);
}

void ImportDialog::drawPreview(Ui& ui, ImVec2 size) {
  if (ImGui::BeginChild("preview", size, 0,
                        ImGuiWindowFlags_NavFlattened | ImGuiWindowFlags_NoScrollbar)) {
    const float footer = image_.geometry.isVolume() ? metrics::control + 6 : 0;
    map_.draw(ui, "import preview", size - ImVec2(0, footer), image_, true);
    drawPoints(map_, image_, points_, image_.scale);
    drawSliceSlider(ui, "import slice", image_.geometry, image_.slice);
  }
  ImGui::EndChild();
}

void ImportDialog::drawContent(Ui& ui, PendingImport& incoming) {
  const bool typing =
      ImGui::GetIO().WantTextInput || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId);
  label(incoming.file.name, ui.theme.text, ui.fonts.bold, ImGui::GetContentRegionAvail().x);
  const ImVec2 room = ImGui::GetContentRegionAvail() - ImVec2(0, metrics::control + 12);
  if (hasPreview(incoming)) refresh(ui.session, *incoming.opened, incoming.target);
  const bool beside = room.x > 600;
  if (hasPreview(incoming) && beside) {
    drawPreview(ui, {room.x - 350, room.y});
    ImGui::SameLine(0, 16);
  }
  if (ImGui::BeginChild("choices", {0, room.y}, 0, ImGuiWindowFlags_NavFlattened)) {
    if (hasPreview(incoming) && !beside) drawPreview(ui, {room.x - 12, 180});
    if (!incoming.error.empty()) {
      paragraph(incoming.error, ui.theme.error, nullptr, icon::error);
    } else if (hasPreview(incoming)) {
      paragraph(facts_, ui.theme.text);
      for (const std::string& note : incoming.opened->notes)
        paragraph(note, ui.theme.warning, ui.fonts.small, icon::info);
    }
    ImGui::Dummy({1, 4});
    drawImportChoices(ui, incoming);
  }
  ImGui::EndChild();
  ImGui::Dummy({1, 0});
  drawButtons(ui, incoming, typing);
}

void ImportDialog::draw(Ui& ui) {
  std::optional<PendingImport>& incoming = ui.session.importer.incoming;
  const bool wanted = incoming && incoming->needsLook;
  if (wanted && !ImGui::IsPopupOpen("import")) ImGui::OpenPopup("import");
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const ImVec2 usual = wanted && hasPreview(*incoming) ? ImVec2(800, 560) : ImVec2(440, 470);
  const ImVec2 size{std::min(usual.x, screen.x - 16), std::min(usual.y, screen.y - 16)};
  ImGui::SetNextWindowPos(
      {std::floor((screen.x - size.x) / 2), std::floor((screen.y - size.y) / 2)});
  ImGui::SetNextWindowSize(size);
  if (!ImGui::BeginPopupModal("import", nullptr,
                              ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove))
    return;
  if (wanted) {
    drawContent(ui, *incoming);
  } else {
    ImGui::CloseCurrentPopup();
    data_ = {};
    image_ = {};
    points_ = {};
  }
  ImGui::EndPopup();
}

}  // namespace geoloom::app
