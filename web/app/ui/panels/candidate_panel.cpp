#include "app/ui/panels/candidate_panel.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/document/candidates.hpp"
#include "app/running/legend.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "model/classes.hpp"

namespace geoloom::app {

void CandidatePanel::refresh(const Workspace& workspace) {
  const Job& job = workspace.job();
  if (std::exchange(source_, job.inputs) == job.inputs) return;
  grids_.clear();
  images_.clear();
  for (Grid& each : candidateImages(workspace)) {
    const GridInput grid = grids_.emplace_back(std::make_shared<const Grid>(std::move(each)));
    ColourScale scale = scaleOfValues(grid->values);
    scale.classes = paletteOf(*grid);
    images_.push_back({grid, grid->geometry, grid->values, scale});
  }
  textures_.resize(std::max(textures_.size(), images_.size()));
}

void CandidatePanel::drawThumbnail(Ui& ui, size_t index, Rect box) {
  const Int3 size = images_[index].geometry.size;
  const ImVec2 half = ImVec2(static_cast<float>(size.x), static_cast<float>(size.y)) *
                      (box.size().x / static_cast<float>(2 * std::max(size.x, size.y)));
  ImGui::GetWindowDrawList()->AddImageRounded(textures_[index].get(ui.textures, images_[index]),
                                              box.centre() - half, box.centre() + half, {0, 1},
                                              {1, 0}, IM_COL32_WHITE, 4);
}

bool CandidatePanel::drawRow(Ui& ui, Workspace& workspace, const Standing& standing, size_t rank) {
  const size_t index = standing.candidate;
  constexpr float side = 104;
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float width = ImGui::GetContentRegionAvail().x;
  drawThumbnail(ui, index, {corner, corner + ImVec2(side, side)});
  const ImVec2 text = corner + ImVec2(side + 12, 2);
  drawText(ui.fonts.bold, text, {0, 0}, ui.theme.text,
           shortened(concat(rank > 0 ? concat(rank, ". ") : "", grids_[index]->name),
                     width - side - 12, ui.fonts.bold));
  float down = 22;
  for (const std::string& line : standing.lines)
    drawText(ui.fonts.small, text + ImVec2(0, std::exchange(down, down + 18)), {0, 0}, ui.theme.dim,
             line);

  ImGui::SetCursorScreenPos({text.x, corner.y + side - metrics::control});
  if (!ui.session.offers("method")) {
    ImGui::Dummy({1, metrics::control + 8});
    ui.mark(concat("candidate ", index));
    return false;
  }
  const bool isRanked = standing.settings.has_value();
  const bool uses =
      button(ui, concat("use candidate ", index),
             {nullptr, "Simulate with it",
              concat("Go on in ", findMethod(workspace.presentation().simulator).title,
                     " with this image, turned and scaled"),
              rank == 1 && isRanked ? Look::primary : Look::quiet, isRanked});
  ImGui::SameLine(0, 4);
  const bool removes = button(ui, concat("remove candidate ", index),
                              {icon::trash, "", "Remove this image", Look::plain});
  ImGui::Dummy({1, 2});
  if (uses && standing.settings) simulateWith(workspace, index, *standing.settings);
  if (removes) removeCandidate(workspace, index);
  return uses || removes;
}

void CandidatePanel::draw(Ui& ui, Workspace& workspace) {
  label("Candidates", ui.theme.text, ui.fonts.bold);
  const ButtonSpec gallery{icon::gallery, "Gallery", "Add a generated image"};
  const ButtonSpec add{icon::plus, "Add", "Open training images. Or drop them anywhere."};
  if (ui.session.offers("gallery")) {
    alignRight(widthOf(gallery) + (ui.session.scope ? 0 : 4 + widthOf(add)));
    popupBelow("gallery", button(ui, "gallery", gallery), [&] { gallery_.draw(ui, workspace); });
  }
  if (!ui.session.scope) {
    ImGui::SameLine(0, 4);
    if (button(ui, "add candidate", add)) ui.session.bridge.tell("pick");
  }

  refresh(workspace);
  if (grids_.empty())
    return paragraph("Drop training images here, or add some from the gallery.", ui.theme.dim);
  const std::vector<Standing> standings =
      workspace.isCurrent() ? workspace.presentation().standings(*workspace.runner.result())
                            : std::vector<Standing>{};
  const bool isRanked = standings.size() == grids_.size();
  if (ImGui::BeginChild("candidates", {0, 0}, 0, ImGuiWindowFlags_NavFlattened)) {
    for (size_t row = 0; row < grids_.size(); ++row) {
      if (drawRow(ui, workspace, isRanked ? standings[row] : Standing{row}, isRanked ? row + 1 : 0))
        break;
    }
  }
  ImGui::EndChild();
}

}  // namespace geoloom::app
