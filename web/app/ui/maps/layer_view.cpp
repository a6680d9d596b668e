#include "app/ui/maps/layer_view.hpp"

#include <utility>

#include "app/document/inputs.hpp"
#include "app/running/legend.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "model/classes.hpp"

namespace geoloom::app {

void LayerView::drawChoice(Ui& ui, const std::string& name, Workspace& workspace,
                           const InputSpec& spec) {
  const std::string& key = spec.key;
  const Job& job = workspace.job();
  std::vector<std::string> names = layerLabels(*job.layers(key));
  const std::vector<Category>& classes = workspace.palette();
  const bool isByClass = spec.holdsProbabilities() && names.size() == classes.size();
  for (size_t k = 0; isByClass && k < names.size(); ++k) names[k] = classes[k].name;
  // The result shows the highest class at first, too.
  if (std::exchange(key_, key) != key) layer_ = spec.holdsProbabilities() ? names.size() - 1 : 0;
  layer_ = std::min(layer_, names.size() - 1);
  layer_ = dropDown(ui, name, names[layer_], names, 190).value_or(layer_);
  if (workspace.step().isLinked(key) || spec.holdsProbabilities()) return;
  ImGui::SameLine(0, 4);
  if (button(ui, "remove " + name, {icon::trash, "", "Remove this one", Look::plain}))
    removeLayer(workspace, key, layer_);
}

void LayerView::draw(Ui& ui, const std::string& name, Workspace& workspace, const InputSpec& spec) {
  const std::string& key = spec.key;
  const Input input = workspace.job().inputs.at(key);
  MapImage image;
  if (const auto* stack = std::get_if<LayersInput>(&input)) {
    drawChoice(ui, name, workspace, spec);
    image = {*stack, (*stack)->geometry, (*stack)->layer(layer_), {(*stack)->classes}};
  } else {
    const auto& grid = std::get<GridInput>(input);
    label(grid->name, ui.theme.dim, nullptr, ImGui::GetContentRegionAvail().x);
    image = {grid, grid->geometry, grid->values, {grid->classes}};
  }
  const Geometry& geometry = image.geometry;
  if (seen_.changeTo(image)) {
    if (std::exchange(geometry_, geometry) != geometry) slice_ = geometry.size.z / 2;
    scale_ = image.scale;
    if (scale_.classes.empty())
      scale_ = spec.holdsProbabilities() ? ColourScale{{}, 0, 1}
                                         : scaleOfValues(image.values, Ramp::magma);
  }
  image.scale = scale_;
  image.slice = slice_ = std::min(slice_, geometry.size.z - 1);
  if (VolumeView::isOn(geometry, look_)) {
    volume_.draw(ui, name + "s", ImGui::GetContentRegionAvail() - ImVec2(0, metrics::control + 6),
                 image, look_, slice_, {spec.label});
    return;
  }
  const float footer = (metrics::control + 6) * (geometry.isVolume() ? 2 : 1);
  map_.draw(ui, name + "s", ImGui::GetContentRegionAvail() - ImVec2(0, footer), image, true);
  drawSliceLine(ui, name + " slice", geometry, look_, slice_);
}

}  // namespace geoloom::app
