#include "app/ui/layer_view.hpp"

#include "app/state/legend.hpp"
#include "app/ui/icons.hpp"
#include "app/ui/image_panel.hpp"
#include "app/ui/widgets.hpp"
#include "catalog/attribute_stack.hpp"
#include "model/classes.hpp"

namespace geoloom::app {

void LayerView::drawChoice(Ui& ui, const std::string& name, Job& job, const std::string& key) {
  const std::vector<std::string> names = layerNames(*job.layers(key));
  layer_ = std::min(layer_, names.size() - 1);
  layer_ = dropDown(ui, name, names[layer_], names, 190).value_or(layer_);
  if (job.links.contains(key) || takesProbabilities(key)) return;
  ImGui::SameLine(0, 4);
  if (button(ui, "remove " + name, {icon::trash, "", "Remove this one", Look::plain}))
    removeLayer(job, key, layer_);
}

void LayerView::draw(Ui& ui, const std::string& name, Job& job, const std::string& key) {
  const Input input = job.inputs.at(key);
  MapImage image;
  if (const auto* stack = std::get_if<LayersInput>(&input)) {
    drawChoice(ui, name, job, key);
    image = {*stack, (*stack)->geometry, (*stack)->layer(layer_), {(*stack)->classes}};
  } else {
    const auto& grid = std::get<GridInput>(input);
    label(grid->name, ui.theme.dim, nullptr, ImGui::GetContentRegionAvail().x);
    image = {grid, grid->geometry, grid->values, {grid->classes}};
  }
  if (image_.values.data() != image.values.data()) {
    image_ = image;
    if (image.scale.classes.empty())
      image_.scale = takesProbabilities(key) ? ColourScale{{}, 0, 1}
                                             : scaleOfValues(image.values, Ramp::magma);
  }
  const Geometry& geometry = image_.geometry;
  image_.slice = slice_ = std::min(slice_, geometry.size.z - 1);
  const float footer = (metrics::control + 6) * (geometry.isVolume() ? 2 : 1);
  map_.draw(ui, name + "s", ImGui::GetContentRegionAvail() - ImVec2(0, footer), image_, true);
  drawSliceSlider(ui, name + " slice", geometry, slice_);
}

}  // namespace geoloom::app
