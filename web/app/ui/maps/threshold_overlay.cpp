#include "app/ui/maps/threshold_overlay.hpp"

namespace geoloom::app {

void ThresholdOverlay::draw(Ui& ui, const Workspace& workspace, const MapView& map,
                            const GridInput& picture, int slice) {
  const auto highlight = workspace.presentation().highlight;
  if (highlight == nullptr || workspace.palette().size() == 2) return;
  Values choices = workspace.job().parameters;
  std::erase_if(choices, [&](const auto& each) {
    return !listsKey(workspace.method().parameter(each.first)->chosenFor,
                     workspace.imageInput()->key);
  });
  if (picture_ != picture || choices_ != choices) {
    picture_ = picture;
    choices_ = choices;
    const auto pores = std::make_shared<const Grid>(highlight(workspace.job(), *picture));
    pores_ = {pores, pores->geometry, pores->values, {{{1, "Pore", 0x2F9BFF}}}};
  }
  pores_.slice = slice;
  map.overlay(texture_.get(ui.textures, pores_), 0.6F);
}

}  // namespace geoloom::app
