#include "app/ui/panels/step_bar.hpp"

#include <algorithm>

#include "app/document/steps.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "base/text.hpp"

namespace geoloom::app {
namespace {

constexpr float useMenuWidth = 272;

std::string describeLinks(const Job& job) {
  std::vector<std::string> sentences;
  for (const auto& [key, links] : job.links) {
    std::vector<std::string> steps;
    for (const Link& link : links) steps.push_back(link.step);
    sentences.push_back(
        concat(findMethod(job.method).input(key)->label, ": from ", join(steps), "."));
  }
  return sentences.empty() ? "Later steps follow every change to this one." : join(sentences, " ");
}

void goOn(Ui& ui, const Method& method, const std::string& key, Link link) {
  ImGui::CloseCurrentPopup();
  try {
    useResult(ui.session, method, key, std::move(link));
  } catch (const InputError& error) {
    ui.session.notify(error.what(), true);
  }
}

/// The inputs of a method that a result can fill.
std::vector<const InputSpec*> fillableInputs(const Method& method, const Method& source) {
  std::vector<const InputSpec*> inputs;
  for (const InputSpec& spec : method.inputs) {
    if (spec.kind != InputKind::points || source.output(usualOutput(source, spec.key)) != nullptr)
      inputs.push_back(&spec);
  }
  return inputs;
}

Link linkTo(const Method& source, const Shown& shown, const InputSpec& input) {
  const bool wantsAllClasses =
      takesProbabilities(input.key) && source.output("probabilities") != nullptr;
  if (input.kind == InputKind::points || wantsAllClasses)
    return {.output = usualOutput(source, input.key)};
  return {.output = shown.output->name,
          .layer = input.kind == InputKind::grid ? std::optional(static_cast<int>(shown.layer))
                                                 : std::nullopt};
}

}  // namespace

void drawSteps(Ui& ui, Workspace& workspace) {
  const Job job = workspace.project.job;
  const std::vector<Job> steps = stepsOf(job);
  for (size_t i = 0; i < steps.size(); ++i) {
    const ButtonSpec spec{.text = concat(i + 1, "  ", shortened(steps[i].name, 150)),
                          .tip = findMethod(steps[i].method).title,
                          .look = i == job.before.size() ? Look::selected : Look::plain};
    if (i > 0) sameLineIfRoom(widthOf(spec), 0);
    if (button(ui, concat("step ", i + 1), spec)) goToStep(workspace, i);
  }
  const ButtonSpec next{icon::right, "Next", "Go to the next step", Look::quiet,
                        !job.after.empty()};
  alignRight(widthOf(next) + metrics::control + 4);
  if (button(ui, "remove step",
             {icon::trash, "", "Remove this step", Look::plain, canRemoveStep(workspace)}))
    removeStep(workspace);
  ImGui::SameLine(0, 4);
  if (button(ui, "next step", next)) goToStep(workspace, job.before.size() + 1);
  paragraph(job.note.empty() ? describeLinks(job) : job.note, ui.theme.dim, ui.fonts.small);
}

void ResultUse::drawMenu(Ui& ui, const Workspace& workspace, const Shown& shown) {
  const Method& source = workspace.method();
  std::vector<const Method*> methods;
  std::vector<std::string> titles;
  for (const Method& each : catalog()) {
    if (fillableInputs(each, source).empty()) continue;
    methods.push_back(&each);
    titles.push_back(each.title);
  }
  label("Go on in", ui.theme.dim, ui.fonts.small);
  if (const auto chosen =
          dropDown(ui, "use method", findMethod(method_).title, titles, useMenuWidth))
    method_ = methods[*chosen]->id;
  if (fillableInputs(findMethod(method_), source).empty()) method_ = methods.front()->id;

  const std::vector<const InputSpec*> inputs = fillableInputs(findMethod(method_), source);
  const InputSpec* input = inputs.front();
  std::vector<std::string> labels;
  for (const InputSpec* each : inputs) {
    labels.push_back(each->label);
    if (each->key == key_) input = each;
  }
  const Link link = linkTo(source, shown, *input);
  label(concat("with ", inQuotes(source.output(link.output)->label), " as its"), ui.theme.dim,
        ui.fonts.small);
  if (const auto chosen = dropDown(ui, "use input", input->label, labels, useMenuWidth))
    key_ = inputs[*chosen]->key;
  if (button(ui, "use", {.text = "Add the step", .look = Look::primary, .width = useMenuWidth}))
    goOn(ui, findMethod(method_), input->key, link);
}

void ResultUse::draw(Ui& ui, const Workspace& workspace) {
  const std::optional<Shown> shown = workspace.shown();
  const bool isReady = shown && !workspace.runner.showsPreview();
  const float width = ImGui::GetContentRegionAvail().x;
  if (workspace.method().output("probability") != nullptr) {
    const ButtonSpec simulate{icon::play,
                              "Simulate with SNESIM",
                              "Draw realizations of a training image, with this map as soft data",
                              Look::quiet,
                              isReady,
                              0,
                              width};
    if (button(ui, "use in snesim", simulate))
      goOn(ui, findMethod("snesim"), "probabilities", {.output = "probabilities"});
  }
  if (workspace.method().id == "rock") {
    const ButtonSpec measure{icon::play,
                             "Measure its properties",
                             "Permeability, formation factor, drainage and moduli",
                             Look::quiet,
                             isReady,
                             0,
                             width};
    if (button(ui, "use in rock-properties", measure))
      goOn(ui, findMethod("rock-properties"), "volume", {.output = "volume"});
  }
  if (workspace.method().takes("realizations")) {
    const ButtonSpec flood{icon::play,
                           "Flood them with water",
                           "Send the realizations through the flow simulator",
                           Look::quiet,
                           isReady,
                           0,
                           width};
    if (button(ui, "use in flow", flood))
      goOn(ui, findMethod("flow"), "ensemble", {.output = "realizations"});
  }
  const ButtonSpec use{
      icon::right,
      "Use as an input",
      "Make the map on show an input of another method. The project keeps the chain.",
      Look::quiet,
      isReady,
      0,
      width};
  popupBelow("use result", button(ui, "use result", use), [&] {
    if (shown && workspace.shown()) drawMenu(ui, workspace, *shown);
  });
}

}  // namespace geoloom::app
