#include "app/ui/panels/input_panel.hpp"

#include <utility>

#include "app/document/inputs.hpp"
#include "app/document/steps.hpp"
#include "app/ui/maps/point_layer.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "base/text.hpp"

namespace geoloom::app {
namespace {

constexpr float sourceMenuWidth = 280;

std::string sourceText(const Workspace& workspace, const std::string& key) {
  const References& references = workspace.step().input(key);
  if (references.empty()) return "Choose";
  const bool isLinked = workspace.step().isLinked(key);
  if (references.size() > 1) return counted(references.size(), isLinked ? "step" : "dataset");
  if (isLinked) return "Step: " + workspace.document.project().step(references[0].step)->title();
  const SharedDataset dataset = workspace.datasetOf(key);
  return !dataset->isFromExample() ? dataset->name
         : dataset->origin.edited  ? "Edited example"
                                   : "Example";
}

void drawInputChoice(Ui& ui, Workspace& workspace, float width) {
  std::vector<std::string> labels;
  std::vector<std::string> keys;
  for (const InputSpec& spec : workspace.method().inputs) {
    const bool isGiven = !workspace.step().input(spec.key).empty();
    if (!isGiven && ui.session.scope) continue;
    labels.push_back(spec.label + (isGiven ? "" : spec.required ? " (needed)" : " (none)"));
    keys.push_back(spec.key);
  }
  if (const auto chosen =
          dropDown(ui, "input", workspace.method().input(workspace.input)->label, labels, width)) {
    workspace.input = keys[*chosen];
    workspace.inputWasChosen = true;
  }
}

// Each of these two returns whether something was chosen.

bool drawDatasetSources(Ui& ui, const Workspace& workspace, const InputSpec& spec) {
  for (const SharedDataset& dataset : workspace.document.project().datasets) {
    if (!dataset->isOwn() || !canFill(spec, *dataset) ||
        !listItem(ui, "source/" + dataset->name, dataset->name, sourceMenuWidth))
      continue;
    const Reference reference =
        referenceTo(spec, dataset->id, usualVariable(workspace.document.project(), *dataset));
    ui.session.attempt([&] { ui.session.use(spec, reference); });
    return true;
  }
  return false;
}

bool drawStepSources(Ui& ui, Workspace& workspace, const InputSpec& spec) {
  for (const Step* step : possibleSources(workspace)) {
    const OutputSpec* output = findMethod(step->method).usualOutputFor(spec);
    ImGui::PushID(step->id);
    const bool isChosen =
        output != nullptr &&
        listItem(ui, "source/" + step->title(),
                 concat(step->title(), ": ", lowercase(output->label)), sourceMenuWidth);
    ImGui::PopID();
    if (!isChosen) continue;
    linkInput(workspace.document, workspace.step().id, spec, {0, step->id, output->name});
    return true;
  }
  for (const std::string& id : spec.madeBy) {
    if (!listItem(ui, "source/new " + id, "New step: " + findMethod(id).title, sourceMenuWidth))
      continue;
    ui.session.attempt([&] { addSourceStep(workspace, spec, findMethod(id)); });
    return true;
  }
  return false;
}

void drawSourceMenu(Ui& ui, Workspace& workspace, const InputSpec& spec) {
  const bool opens = listItem(ui, "source/file", "Open a file…", sourceMenuWidth);
  if (opens) {
    workspace.inputWasChosen = true;
    ui.session.bridge.tell("pick");
  }
  const bool takes =
      drawDatasetSources(ui, workspace, spec) || drawStepSources(ui, workspace, spec);
  const bool removes = listItem(ui, "source/none", "None", sourceMenuWidth);
  if (removes) removeInput(workspace, spec.key);
  if (opens || takes || removes) ImGui::CloseCurrentPopup();
}

}  // namespace

void InputPanel::drawPointSet(Ui& ui, const Workspace& workspace, const PointsInput& points) {
  if (std::exchange(points_, points) != points) {
    const Summary summary = summarize(points->values());
    frame_ = {nullptr, frameFor(*points), {}, {{}, summary.min, summary.max}};
  }
  label(concat(counted(points->data.size(), "point"), " of ", inQuotes(points->name),
               points->attributes.empty()
                   ? ""
                   : ", with " + counted(points->attributes.size(), "attribute")),
        ui.theme.dim, nullptr, ImGui::GetContentRegionAvail().x);
  const InputSpec& spec = *workspace.method().input(workspace.input);
  const bool areMeasurements = spec.role == Role::measurements;
  frame_.scale.classes =
      !spec.markers.empty() || areMeasurements ? spec.markers : workspace.palette();
  map_.draw(ui, "input points", ImGui::GetContentRegionAvail() - ImVec2(0, metrics::control + 6),
            frame_, true);
  drawPoints(map_, frame_, *points, frame_.scale);
}

void InputPanel::draw(Ui& ui, Workspace& workspace, ImagePanel& image) {
  const Method& method = workspace.method();
  const float room = ImGui::GetContentRegionAvail().x;
  drawInputChoice(ui, workspace, std::min(190.F, 0.45F * room));
  const InputSpec& spec = *method.input(workspace.input);
  if (!ui.session.scope) {
    ImGui::SameLine(0, 4);
    const ButtonSpec source{
        icon::down,
        shortened(sourceText(workspace, spec.key), 0.55F * room - (spec.isPainted() ? 112 : 48)),
        "Where this input comes from: a file, or an earlier step", Look::plain};
    popupBelow("source", button(ui, "source", source),
               [&] { drawSourceMenu(ui, workspace, spec); });
  }
  if (&workspace.method() != &method) return;
  if (spec.isPainted()) return image.draw(ui, workspace, std::nullopt);
  if (!workspace.job().has(spec.key)) {
    paragraph(spec.help, ui.theme.text);
    return paragraph(workspace.step().isLinked(spec.key)
                         ? "It waits for an earlier step."
                         : "Drop a file here, or choose a source above.",
                     ui.theme.dim);
  }
  if (spec.kind() == InputKind::points) {
    drawPointSet(ui, workspace, std::get<PointsInput>(workspace.job().inputs.at(spec.key)));
  } else {
    layers_.draw(ui, "input layer", workspace, spec);
  }
  label(spec.help, ui.theme.dim, ui.fonts.small, room);
  tooltip(spec.help);
}

}  // namespace geoloom::app
