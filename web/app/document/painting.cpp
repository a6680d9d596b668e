#include "app/document/painting.hpp"

#include <algorithm>

#include "app/document/inputs.hpp"
#include "app/document/settings.hpp"
#include "base/limits.hpp"
#include "model/class_match.hpp"
#include "model/classes.hpp"
#include "model/drawing.hpp"
#include "project/binding.hpp"

namespace geoloom::app {
namespace {

/// The other variables of a raster follow the painted one to its new size.
void resizeVariables(Dataset& raster, Int3 size) {
  for (size_t i = 0; i < raster.variables.size(); ++i)
    raster.variables[i].values = Array(resizedCanvas(gridOf(raster, i), size, missing).values);
  raster.domain.mask = {};
}

}  // namespace

void setPainted(Session& session, const std::string& key, Grid painted) {
  Workspace& workspace = session.workspace();
  const SharedDataset old = workspace.datasetOf(key);
  if (!old) {
    if (workspace.step().isLinked(key))
      session.notify(
          "You are painting a copy, which no longer follows the earlier step. Undo links it "
          "again.");
    const References made =
        addInput(session.document.edit(), *workspace.method().input(key),
                 std::make_shared<const Grid>(std::move(painted)), {Origin::Kind::painted});
    workspace.editStep().inputs[key] = made;
    return;
  }
  Dataset raster = *old;
  if (raster.domain.geometry.size != painted.geometry.size)
    resizeVariables(raster, painted.geometry.size);
  raster.domain.geometry = painted.geometry;
  Variable& variable = raster.variables[workspace.variableOf(key)];
  variable.values = Array(std::move(painted.values));
  variable.classes = std::move(painted.classes);
  raster.origin.edited = true;
  session.document.replace(std::move(raster));
}

void setImage(Session& session, Grid image) {
  Workspace& workspace = session.workspace();
  if (!workspace.palette().empty()) image.classes = workspace.palette();
  setPainted(session, workspace.imageInput()->key, std::move(image));
}

void setImageClasses(Session& session, std::vector<Category> classes) {
  Workspace& workspace = session.workspace();
  if (classes.size() != workspace.palette().size()) pinToClasses(workspace);
  Grid image = *workspace.image();
  for (const Category& old : workspace.palette()) {
    if (classIndex(classes, old.value) < 0)
      std::replace(image.values.begin(), image.values.end(), old.value, missing);
  }
  image.classes = std::move(classes);
  setPainted(session, workspace.imageInput()->key, std::move(image));
}

Category newClass(const Project& project, const std::vector<Category>& classes) {
  const float value = freeClassValue(classes);
  size_t colour = 0;
  const auto isTaken = [&](const Category& other) {
    return other.colour == defaultClassColour(colour);
  };
  while (colour < limits::classes && std::any_of(classes.begin(), classes.end(), isTaken)) ++colour;
  return {value, concat("Class ", value), defaultClassColour(colour),
          concat("added ", project.view().step, '.', value)};
}

const Overlay* findOverlay(const Workspace& workspace, std::string_view key) {
  for (const Overlay& overlay : workspace.presentation().overlays) {
    if (overlay.input == key) return &overlay;
  }
  return nullptr;
}

Grid blankOverlay(const Overlay& overlay, const Geometry& grid) {
  Grid blank = filledGrid({grid.size.x, grid.size.y, 1}, missing);
  blank.geometry.origin = grid.origin;
  blank.geometry.cell = grid.cell;
  blank.name = overlay.input;
  blank.classes = overlay.classes;
  return blank;
}

void setOverlay(Session& session, const Overlay& overlay, Grid painted) {
  Workspace& workspace = session.workspace();
  const bool isNew = workspace.step().input(overlay.input).empty();
  pinGrid(workspace);
  setPainted(session, overlay.input, std::move(painted));
  if (!isNew) return;
  workspace.editStep().set(overlay.firstSettings);
  if (classChoice(workspace.method(), overlay) != nullptr) pinToClasses(workspace);
}

void drawExampleOverlay(Session& session, const Overlay& overlay) {
  Workspace& workspace = session.workspace();
  pinGrid(workspace);
  removeInput(workspace, overlay.input);
  Grid drawn = blankOverlay(overlay, workspace.geometry());
  overlay.drawExample(workspace.job(), drawn);
  setOverlay(session, overlay, std::move(drawn));
}

std::vector<const Parameter*> classSliders(const Method& method, const Overlay& overlay) {
  std::vector<const Parameter*> sliders;
  for (const Parameter& parameter : method.parameters) {
    if (*parameter.sliderLabel != '\0' && listsKey(parameter.classesOf, overlay.input))
      sliders.push_back(&parameter);
  }
  return sliders;
}

const Parameter* classChoice(const Method& method, const Overlay& overlay) {
  for (const Parameter& parameter : method.parameters) {
    if (parameter.classUse == ClassUse::one && listsKey(parameter.chosenFor, overlay.input))
      return &parameter;
  }
  return nullptr;
}

}  // namespace geoloom::app
