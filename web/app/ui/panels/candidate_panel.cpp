#include "app/ui/panels/candidate_panel.hpp"

#include <algorithm>
#include <cmath>

#include "app/document/candidates.hpp"
#include "app/running/legend.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "methods/common/attributes.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

std::vector<std::string> verdictLines(const Table& ranking, size_t row) {
  const double error = ranking.at(row, "correctedError");
  if (std::isnan(error)) return {"It cannot explain the data."};
  const double rotation = ranking.at(row, "rotation");
  const double scale = ranking.at(row, "scale");
  return {concat("Error ", rounded(error, 2)),
          rotation == 0 && scale == 1 ? "As it is"
                                      : concat("Turned ", rotation, "°, scaled × ", scale)};
}

}  // namespace

void CandidatePanel::refresh(const Job& job) {
  if (std::exchange(source_, job.inputs) == job.inputs) return;
  grids_.clear();
  images_.clear();
  for (Grid& each : candidatesOf(job)) {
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

bool CandidatePanel::drawRow(Ui& ui, Workspace& workspace, size_t index, const Table* ranking,
                             size_t row) {
  constexpr float side = 104;
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float width = ImGui::GetContentRegionAvail().x;
  drawThumbnail(ui, index, {corner, corner + ImVec2(side, side)});
  const ImVec2 text = corner + ImVec2(side + 12, 2);
  drawText(ui.fonts.bold, text, {0, 0}, ui.theme.text,
           shortened(concat(ranking != nullptr ? concat(row + 1, ". ") : "", grids_[index]->name),
                     width - side - 12, ui.fonts.bold));
  float down = 22;
  for (const std::string& line :
       ranking != nullptr ? verdictLines(*ranking, row) : std::vector<std::string>{})
    drawText(ui.fonts.small, text + ImVec2(0, std::exchange(down, down + 18)), {0, 0}, ui.theme.dim,
             line);

  ImGui::SetCursorScreenPos({text.x, corner.y + side - metrics::control});
  if (!ui.session.offers("method")) {
    ImGui::Dummy({1, metrics::control + 8});
    ui.mark(concat("candidate ", index));
    return false;
  }
  const bool isRanked = ranking != nullptr && !std::isnan(ranking->at(row, "correctedError"));
  const bool uses =
      button(ui, concat("use candidate ", index),
             {nullptr, "Simulate with it", "Go on in SIMPAT with this image, turned and scaled",
              row == 0 && isRanked ? Look::primary : Look::quiet, isRanked});
  ImGui::SameLine(0, 4);
  const bool removes = button(ui, concat("remove candidate ", index),
                              {icon::trash, "", "Remove this image", Look::plain});
  ImGui::Dummy({1, 2});
  if (uses && isRanked)
    simulateWith(workspace, index, ranking->at(row, "rotation"), ranking->at(row, "scale"));
  if (removes) removeCandidate(workspace.project.job, index);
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

  const Job& job = workspace.project.job;
  refresh(job);
  if (grids_.empty())
    return paragraph("Drop training images here, or add some from the gallery.", ui.theme.dim);
  const std::shared_ptr<const Result> result =
      workspace.runner.isCurrent(job) ? workspace.runner.result() : nullptr;
  const Table* ranking = result ? result->table("ranking") : nullptr;
  if (ImGui::BeginChild("candidates", {0, 0}, 0, ImGuiWindowFlags_NavFlattened)) {
    for (size_t row = 0; row < grids_.size(); ++row) {
      const size_t index =
          ranking != nullptr ? static_cast<size_t>(ranking->at(row, "candidate")) - 1 : row;
      if (drawRow(ui, workspace, index, ranking, row)) break;
    }
  }
  ImGui::EndChild();
}

}  // namespace geoloom::app
