#include "app/ui/panels/step_bar.hpp"

#include <algorithm>

#include "app/document/steps.hpp"
#include "app/running/outputs.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "base/text.hpp"

namespace geoloom::app {
namespace {

constexpr float useMenuWidth = 272;

std::string describeLinks(const Workspace& workspace) {
  std::vector<std::string> sentences;
  for (const InputSpec& spec : workspace.method().inputs) {
    std::vector<std::string> steps;
    for (const Reference& link : workspace.step().input(spec.key)) {
      if (link.step != 0) steps.push_back(workspace.document.project().step(link.step)->title());
    }
    if (!steps.empty()) sentences.push_back(concat(spec.label, ": from ", join(steps), "."));
  }
  return sentences.empty() ? "Later steps follow every change to this one." : join(sentences, " ");
}

void goOn(Ui& ui, const Method& method, const InputSpec& input, const Reference& link) {
  ImGui::CloseCurrentPopup();
  ui.session.attempt([&] { useResult(ui.session, method, input, link); });
}

/// The inputs of a method that a result can fill.
std::vector<const InputSpec*> fillableInputs(const Method& method, const Method& source) {
  std::vector<const InputSpec*> inputs;
  for (const InputSpec& spec : method.inputs) {
    if (source.usualOutputFor(spec) != nullptr) inputs.push_back(&spec);
  }
  return inputs;
}

Reference linkTo(const Method& source, const Shown& shown, const InputSpec& input) {
  if (input.kind() == InputKind::points ||
      (input.holdsProbabilities() && source.output(OutputRole::perClass) != nullptr))
    return {.output = source.usualOutputFor(input)->name};
  return {.output = shown.output->name,
          .variable = input.kind() == InputKind::grid ? std::optional(static_cast<int>(shown.layer))
                                                      : std::nullopt};
}

}  // namespace

void drawSteps(Ui& ui, Workspace& workspace) {
  const std::vector<const Step*> steps = chainOf(workspace);
  const Step& shown = workspace.step();
  Id wanted = 0;
  for (size_t i = 0; i < steps.size(); ++i) {
    const ButtonSpec spec{.text = concat(i + 1, "  ", shortened(steps[i]->title(), 150)),
                          .tip = findMethod(steps[i]->method).title,
                          .look = steps[i] == &shown ? Look::selected : Look::plain};
    if (i > 0) sameLineIfRoom(widthOf(spec), 0);
    if (button(ui, concat("step ", i + 1), spec)) wanted = steps[i]->id;
  }
  const ButtonSpec next{icon::right, "Next", "Go to the next step", Look::quiet,
                        steps.back() != &shown};
  alignRight(widthOf(next) + metrics::control + 4);
  const bool removes =
      button(ui, "remove step",
             {icon::trash, "", "Remove this step", Look::plain, canRemoveStep(workspace)});
  ImGui::SameLine(0, 4);
  if (button(ui, "next step", next))
    wanted = (*(std::find(steps.begin(), steps.end(), &shown) + 1))->id;
  paragraph(shown.note.empty() ? describeLinks(workspace) : shown.note, ui.theme.dim,
            ui.fonts.small);
  if (wanted != 0) goToStep(workspace, wanted);
  if (removes) removeStep(workspace);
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
  if (std::count(methods.begin(), methods.end(), method_) == 0) method_ = methods.front();
  if (const auto chosen = dropDown(ui, "use method", method_->title, titles, useMenuWidth))
    method_ = methods[*chosen];

  const std::vector<const InputSpec*> inputs = fillableInputs(*method_, source);
  const InputSpec* input = inputs.front();
  std::vector<std::string> labels;
  for (const InputSpec* each : inputs) {
    labels.push_back(each->label);
    if (each->key == key_) input = each;
  }
  const Reference link = linkTo(source, shown, *input);
  label(concat("with ", inQuotes(source.output(link.output)->label), " as its"), ui.theme.dim,
        ui.fonts.small);
  if (const auto chosen = dropDown(ui, "use input", input->label, labels, useMenuWidth))
    key_ = inputs[*chosen]->key;
  if (button(ui, "use", {.text = "Add the step", .look = Look::primary, .width = useMenuWidth}))
    goOn(ui, *method_, *input, link);
}

void ResultUse::draw(Ui& ui, const Workspace& workspace) {
  const std::optional<Shown> shown = shownOutput(workspace);
  const bool isReady = shown && !workspace.runner.showsPreview();
  const float width = ImGui::GetContentRegionAvail().x;
  for (const FollowUp& next : workspace.presentation().followUps) {
    if (button(ui, concat("use in ", next.method),
               {icon::play, next.label, next.help, Look::quiet, isReady, 0, width}))
      goOn(ui, findMethod(next.method), *findMethod(next.method).input(next.input),
           {.output = next.output});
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
    if (shown && shownOutput(workspace)) drawMenu(ui, workspace, *shown);
  });
}

}  // namespace geoloom::app
