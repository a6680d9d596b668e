#include "app/ui/maps/threshold_overlay.hpp"

#include "methods/rock/rock_run.hpp"

namespace geoloom::app {

void ThresholdOverlay::draw(Ui& ui, const Workspace& workspace, const MapView& map,
                            const GridInput& picture, int slice) {
  if (!workspace.method().takes("pores") || workspace.palette().size() == 2) return;
  Values choices = workspace.project.job.parameters;
  std::erase_if(
      choices, [](const auto& each) { return each.first != "threshold" && each.first != "pores"; });
  if (picture_ != picture || choices_ != choices) {
    picture_ = picture;
    choices_ = choices;
    const auto pores = std::make_shared<const Grid>(
        segmented(*picture, segmentationOf(*picture, checkJob(workspace.project.job))));
    pores_ = {pores, pores->geometry, pores->values, {{{1, "Pore", 0x2F9BFF}}}};
  }
  pores_.slice = slice;
  map.overlay(texture_.get(ui.textures, pores_), 0.6F);
}

}  // namespace geoloom::app
