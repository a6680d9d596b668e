#include "app/ui/panels/output_bar.hpp"

#include <utility>

#include "app/document/settings.hpp"
#include "app/running/legend.hpp"
#include "app/running/outputs.hpp"
#include "app/ui/maps/map_view.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "base/ticks.hpp"
#include "catalog/ensemble.hpp"

namespace geoloom::app {
namespace {

void drawPager(Ui& ui, Workspace& workspace) {
  int& layer = workspace.view().layer;
  const int count = realizationCount(workspace);
  if (count == 1 && ui.session.scope) return ImGui::Dummy({1, metrics::control});
  const float width = textWidth(concat(count, " of ", count)) + 12;
  if (button(ui, "previous",
             {icon::left, "", "Previous realization (,)", Look::plain, count > 1}) ||
      shortcut(ImGuiKey_Comma))
    layer = (layer + count - 1) % count;
  ImGui::SameLine(0, 0);
  ImGui::Dummy({width, metrics::control});
  drawText(nullptr, (ImGui::GetItemRectMin() + ImGui::GetItemRectMax()) / 2, {0.5F, 0.5F},
           ui.theme.text, concat(layer + 1, " of ", count));
  ImGui::SameLine(0, 0);
  if (button(ui, "next", {icon::right, "", "Next realization (.)", Look::plain, count > 1}) ||
      shortcut(ImGuiKey_Period))
    layer = (layer + 1) % count;
}

void drawReplayButton(Ui& ui, Workspace& workspace) {
  if (workspace.presentation().recording == nullptr || !workspace.view().output.empty() ||
      !ui.session.offers(param::replay.name))
    return;
  ImGui::SameLine(0, ImGui::GetItemRectSize().x > 1 ? 4 : 0);
  if (!button(
          ui, "replay",
          {icon::play, "Replay", "Watch this realization being made, step by step", Look::plain}))
    return;
  workspace.view().compare.clear();
  workspace.replay.isOn = true;
}

void drawClasses(const Ui& ui, const Output& output) {
  float needed = 0;
  for (const Category& category : output.classes)
    needed += 28 + textWidth(category.name, ui.fonts.small);
  ImGui::SameLine();
  const float room = ImGui::GetContentRegionAvail().x;
  // The palette beside the map has the same colours, so crowded names may go.
  const float each = room / static_cast<float>(std::max<size_t>(output.classes.size(), 1));
  ImGui::Dummy({std::max(0.F, room - needed), metrics::control});
  for (const Category& category : output.classes) {
    const float width = needed <= room ? 28 + textWidth(category.name, ui.fonts.small) : each;
    ImGui::SameLine(0, 0);
    ImGui::Dummy({width, metrics::control});
    tooltip(category.name);
    const ImVec2 key =
        ImGui::GetItemRectMin() + ImVec2(std::min(16.F, width / 2), metrics::control / 2);
    ImGui::GetWindowDrawList()->AddRectFilled(key - ImVec2(5, 5), key + ImVec2(5, 5),
                                              opaquePixel(category.colour), 2);
    if (needed <= room || width > 48)
      drawText(ui.fonts.small, key + ImVec2(10, 0), {0, 0.5F}, ui.theme.dim,
               shortened(category.name, width - 27, ui.fonts.small));
  }
}

void drawThreshold(Ui& ui, Workspace& workspace, const ColourScale& scale) {
  double threshold = workspace.valueOf(param::threshold).value_or(NAN);
  label("Above", ui.theme.text);
  ImGui::SameLine();
  if (slider(ui, "threshold", threshold, {scale.low, scale.high, 0, 130}))
    setParameter(workspace, param::threshold.name, threshold);
  ImGui::SameLine(0, 4);
  if (const auto typed = numberField(ui, "threshold field", threshold, 64))
    setParameter(workspace, param::threshold.name, std::clamp(*typed, -1e30, 1e30));
}

void drawTimeSlider(Ui& ui, const Shown& shown, int& layer) {
  const Layers& days = shown.output->layers;
  auto report = static_cast<double>(shown.layer);
  if (slider(ui, "time", report,
             {0, static_cast<double>(days.size()) - 1, 1, ImGui::GetContentRegionAvail().x - 100}))
    layer = static_cast<int>(report);
  ImGui::SameLine();
  label(days[shown.layer], ui.theme.dim, nullptr, 92);
}

void drawClassChoice(Ui& ui, Workspace& workspace, const Result& result) {
  const std::vector<Category>& classes =
      result.find(workspace.method().output(OutputRole::likeliest)->name)->classes;

  const std::string current =
      valueLabel({classes}, result.settings.get(param::mappedClass).value_or(NAN));
  if (const auto chosen = dropDown(ui, "probability class", current, classNames(classes), 130))
    setParameter(workspace, param::mappedClass.name, 1.0 * classes[*chosen].value);
}

void drawStatistics(const Ui& ui, const Method& method, const Result& result) {
  for (const StatisticSpec& spec : method.statistics) {
    const auto found = result.statistics.find(spec.name);
    if (spec.label.empty() || found == result.statistics.end() || std::isnan(found->second))
      continue;
    const std::string number = std::abs(found->second) < 1000
                                   ? rounded(found->second, 3)
                                   : rounded(std::round(found->second), 6);
    const float named = textWidth(spec.label, ui.fonts.small) + 5;
    const float width = named + textWidth(number, ui.fonts.small);
    sameLineIfRoom(width, ImGui::GetItemRectSize().x > 1 ? 14 : 0);
    ImGui::Dummy({width, metrics::control});
    tooltip(spec.help);
    const ImVec2 start = ImGui::GetItemRectMin() + ImVec2(0, metrics::control / 2);
    drawText(ui.fonts.small, start, {0, 0.5F}, ui.theme.dim, spec.label);
    drawText(ui.fonts.small, start + ImVec2(named, 0), {0, 0.5F}, ui.theme.text, number);
  }
}

/// The classes' colours, or the run's statistics where those say more.
void drawKey(const Ui& ui, const Workspace& workspace, const Shown& shown) {
  if (!workspace.runner.errorOf(workspace.resolved()).empty()) return;
  const Output& output = *shown.output;
  const OutputSpec& spec = *workspace.method().output(output.name);
  if (spec.role == OutputRole::none && !workspace.presentation().tabbedInputs &&
      !workspace.method().statistics.empty() && !output.classes.empty() &&
      ui.session.offers("statistics"))
    return drawStatistics(ui, workspace.method(), *shown.result);
  if (!output.classes.empty()) return drawClasses(ui, output);
  if (spec.kind == OutputKind::origins) {
    ImGui::SameLine();
    return label("Smooth patches are copied whole", ui.theme.dim, ui.fonts.small,
                 ImGui::GetContentRegionAvail().x);
  }
  if (ui.session.offers("statistics") && viewedOutput(workspace).needs != param::threshold.name)
    drawStatistics(ui, workspace.method(), *shown.result);
}

/// The layer that is first shown of a stack: the second class or quantile, or a time some way in.
int firstLayerOf(const Workspace& workspace, const OutputSpec& spec) {
  const Output* output =
      workspace.runner.result() ? workspace.runner.result()->find(spec.name) : nullptr;
  if (output != nullptr && output->layers.kind() == AxisKind::time) return 5;
  return spec.role == OutputRole::perClass || spec.needs == param::quantiles.name ? 1 : 0;
}

/// Shows an output, and gives the parameter that asks for it a usual value if it has none.
void show(Workspace& workspace, const OutputSpec& output, const ColourScale& scale) {
  const Method& method = workspace.method();
  View& view = workspace.view();
  const std::optional<Shown> before = shownOutput(workspace);
  const bool wasOfTimes = before && before->output->layers.kind() == AxisKind::time;
  const int first = firstLayerOf(workspace, output);
  const bool keepsLayer = method.simulates() ? isOfOneRealization(method, view.output) &&
                                                   isOfOneRealization(method, output.name)
                                             : !wasOfTimes && first == 0;
  workspace.replay.isOn = false;
  view.output = &output == &mainOutput(workspace) ? "" : output.name;
  if (!keepsLayer) view.layer = first;
  // A map that a flag asks for slows the run, so it is made only while it is on show.
  for (const OutputSpec& other : method.outputs) {
    const Parameter* flag =
        other.kind != OutputKind::table ? method.parameter(other.needs) : nullptr;
    if (flag != nullptr && flag->type() == ValueType::flag &&
        other.role == OutputRole::perRealization && other.needs != output.needs)
      unsetParameter(workspace, other.needs);
  }
  const Parameter* needed = method.parameter(output.needs);
  if (needed != nullptr && needed->type() == ValueType::flag)
    return setParameter(workspace, output.needs, true);
  if (needed == nullptr || workspace.valueOf(output.needs)) return;
  const double step = roundStep((scale.high - scale.low) / 20);
  const double middle = toDigits(step * std::round((scale.low + scale.high) / 2 / step), 10);
  setParameter(
      workspace, output.needs,
      needed->isList() ? Value(Numbers{0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95}) : Value(middle));
}

}  // namespace

void drawOutputTabs(Ui& ui, Workspace& workspace, const ColourScale& scale) {
  const std::string current = viewedOutput(workspace).name;
  bool isFirst = true;
  for (const OutputSpec& spec : workspace.method().outputs) {
    // Diagrams have their place among the charts.
    if (!suits(workspace, spec) ||
        (spec.kind == OutputKind::diagram && workspace.method().simulates()))
      continue;
    // With one realization, the summaries show as what more of them would give.
    ButtonSpec tab{nullptr, spec.label, spec.help,
                   spec.name == current ? Look::selected : Look::plain, offers(workspace, spec)};
    tab.width = widthOf(tab) - 4;
    if (!std::exchange(isFirst, false)) sameLineIfRoom(tab.width, 0);
    if (button(ui, "view " + spec.name, tab) && (spec.name != current || workspace.replay.isOn))
      show(workspace, spec, scale);
  }
}

void drawLayerLine(Ui& ui, Workspace& workspace, const Shown& shown, const ColourScale& scale) {
  const Output& output = *shown.output;
  View& view = workspace.view();
  if (output.layers.kind() == AxisKind::time) return drawTimeSlider(ui, shown, view.layer);
  if (viewedOutput(workspace).needs == param::threshold.name) {
    drawThreshold(ui, workspace, scale);
  } else if (workspace.method().takes(param::mappedClass) &&
             workspace.method().output(output.name)->kind == OutputKind::probability) {
    drawClassChoice(ui, workspace, *shown.result);
  } else if (!workspace.method().simulates() ||
             workspace.method().output(output.name)->role == OutputRole::truth) {
    if (output.layers.empty()) ImGui::Dummy({1, metrics::control});
    if (!output.layers.empty())
      view.layer = static_cast<int>(dropDown(ui, "layer", layerLabels(output)[shown.layer],
                                             layerLabels(output),
                                             !workspace.presentation().tabbedInputs ? 150 : 70)
                                        .value_or(shown.layer));
  } else if (isOfOneRealization(workspace.method(), view.output)) {
    drawPager(ui, workspace);
    drawReplayButton(ui, workspace);
  } else if (output.name == view.output && !output.layers.empty()) {
    if (const auto chosen = dropDown(
            ui, output.layers.kind() == AxisKind::quantile ? "quantile" : "probability class",
            output.layers[shown.layer], output.layers.names(), 160))
      view.layer = static_cast<int>(*chosen);
  } else {
    label(concat("Over ", realizationCount(workspace), " realizations"), ui.theme.dim);
  }
  drawKey(ui, workspace, shown);
}

}  // namespace geoloom::app
