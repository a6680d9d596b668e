#include "app/ui/panels/input_panel.hpp"

#include "app/document/steps.hpp"
#include "app/ui/maps/point_editor.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "base/text.hpp"

namespace geoloom::app {
namespace {

constexpr float sourceMenuWidth = 280;

std::string sourceText(const Workspace& workspace, const std::string& key) {
  const Job& job = workspace.project.job;
  if (const auto links = job.links.find(key); links != job.links.end())
    return links->second.size() == 1 ? "Step: " + links->second.front().step
                                     : counted(links->second.size(), "step");
  return !job.inputs.contains(key) ? "Choose" : workspace.hasOwn(key) ? "Yours" : "Example";
}

void drawInputChoice(Ui& ui, Workspace& workspace, float width) {
  const Job& job = workspace.project.job;
  std::vector<std::string> labels;
  std::vector<std::string> keys;
  for (const InputSpec& spec : workspace.method().inputs) {
    const bool isGiven = job.inputs.contains(spec.key) || job.links.contains(spec.key);
    if (!isGiven && ui.session.scope) continue;
    labels.push_back(spec.label + (isGiven ? "" : spec.required ? " (needed)" : " (none)"));
    keys.push_back(spec.key);
  }
  if (const auto chosen =
          dropDown(ui, "input", workspace.method().input(workspace.sheet)->label, labels, width))
    workspace.sheet = keys[*chosen];
}

/// Returns whether something was chosen.
bool drawStepSources(Ui& ui, Workspace& workspace, const InputSpec& spec) {
  Job& job = workspace.project.job;
  for (const Job& step : job.before) {
    const Method& method = findMethod(step.method);
    const OutputSpec* output = method.output(usualOutput(method, spec.key));
    if (output == nullptr ||
        !listItem(ui, "source/" + step.name, concat(step.name, ": ", lowercase(output->label)),
                  sourceMenuWidth))
      continue;
    removeInput(job, spec.key);
    job.links[spec.key] = {{step.name, output->name}};
    return true;
  }
  for (const Method* method : usualSources(spec.key)) {
    if (job.before.size() + job.after.size() + 2 > mostSteps ||
        !listItem(ui, "source/new " + method->id, "New step: " + method->title, sourceMenuWidth))
      continue;
    addSourceStep(workspace, spec.key, *method);
    return true;
  }
  return false;
}

void drawSourceMenu(Ui& ui, Workspace& workspace, const InputSpec& spec) {
  const bool opens = listItem(ui, "source/file", "Open a file…", sourceMenuWidth);
  if (opens) ui.session.bridge.tell("pick");
  const bool links = drawStepSources(ui, workspace, spec);
  const bool removes = listItem(ui, "source/none", "None", sourceMenuWidth);
  if (removes) removeInput(workspace.project.job, spec.key);
  if (opens || links || removes) ImGui::CloseCurrentPopup();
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
  const InputSpec& spec = *workspace.method().input(workspace.sheet);
  const bool areMeasurements = points.get() == &workspace.measurements();
  frame_.scale.classes =
      !spec.markers.empty() || areMeasurements ? spec.markers : workspace.palette();
  map_.draw(ui, "input points", ImGui::GetContentRegionAvail() - ImVec2(0, metrics::control + 6),
            frame_, true);
  drawPoints(ui, map_, frame_, *points, frame_.scale);
}

void InputPanel::draw(Ui& ui, Workspace& workspace, ImagePanel& image) {
  Job& job = workspace.project.job;
  const Method& method = workspace.method();
  const float room = ImGui::GetContentRegionAvail().x;
  drawInputChoice(ui, workspace, std::min(190.F, 0.45F * room));
  const InputSpec& spec = *method.input(workspace.sheet);
  if (!ui.session.scope) {
    ImGui::SameLine(0, 4);
    const ButtonSpec source{
        icon::down,
        shortened(sourceText(workspace, spec.key), 0.55F * room - (spec.painted ? 112 : 48)),
        "Where this input comes from: a file, or an earlier step", Look::plain};
    popupBelow("source", button(ui, "source", source),
               [&] { drawSourceMenu(ui, workspace, spec); });
  }
  if (&workspace.method() != &method) return;
  if (spec.painted) return image.draw(ui, workspace, std::nullopt);
  if (!job.inputs.contains(spec.key)) {
    paragraph(spec.help, ui.theme.text);
    return paragraph(job.links.contains(spec.key) ? "It waits for an earlier step."
                                                  : "Drop a file here, or choose a source above.",
                     ui.theme.dim);
  }
  if (spec.kind == InputKind::points) {
    drawPointSet(ui, workspace, std::get<PointsInput>(job.inputs.at(spec.key)));
  } else {
    layers_.draw(ui, "input layer", workspace, spec.key);
  }
  label(spec.help, ui.theme.dim, ui.fonts.small, room);
  tooltip(spec.help);
}

}  // namespace geoloom::app
