#include "app/ui/panels/result_panel.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "app/document/points.hpp"
#include "app/running/legend.hpp"
#include "app/running/outputs.hpp"
#include "app/ui/charts/model_handles.hpp"
#include "app/ui/maps/origin_overlay.hpp"
#include "app/ui/maps/status_overlay.hpp"
#include "app/ui/maps/weight_overlay.hpp"
#include "app/ui/panels/form.hpp"
#include "app/ui/panels/output_bar.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
namespace {

/// It leaves room for the lines below the map: the slice's, and the data's or the help.
ImVec2 mapSize(const Geometry& geometry, bool hasFooter) {
  const float lines = (geometry.isVolume() ? 1.F : 0) + (hasFooter ? 1.F : 0);
  return ImGui::GetContentRegionAvail() - ImVec2(0, (metrics::control + 6) * lines);
}

/// Whether most of the lowest slice is unknown, as it is under a dome.
bool startsEmpty(const Shown& shown) {
  const Geometry& grid = shown.output->geometry;
  const size_t cells = grid.cells() / grid.size.z;
  return 2 * summarize(shown.values().first(cells)).count < cells;
}

/// A rock is best seen whole. Elsewhere the map comes first, since that is where data are edited.
VolumeLook lookOf(const Workspace& workspace) {
  VolumeLook look = workspace.view().volume;
  if (look.shape.empty() && workspace.presentation().opensIn3D) look.shape = "cut-away";
  return look;
}

std::string capitalized(std::string text) {
  if (!text.empty()) text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text;
}

Rect lastItem() {
  return {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
}

Rect restOfWindow() {
  return {ImGui::GetCursorScreenPos(),
          ImGui::GetCursorScreenPos() + ImGui::GetContentRegionAvail()};
}

/// In place of the tabs. In a comparison, it is the method that tells the two maps apart.
void drawMapTitle(const Ui& ui, const Workspace& workspace) {
  std::string title = viewedOutput(workspace).label;
  std::string subtitle = workspace.method().title;
  if (workspace.comparison.isOn()) std::swap(title, subtitle);
  label(title, ui.theme.text, ui.fonts.bold);
  ImGui::SameLine();
  label(subtitle, ui.theme.dim, nullptr, ImGui::GetContentRegionAvail().x);
}

/// Where the pointer is on the other map.
void drawCrosshair(const MapView& map, const MapImage& image, Ui& ui,
                   std::optional<Point> position) {
  const std::optional<Int3> cell = position ? image.geometry.locate(*position) : std::nullopt;
  if (!position || !cell) return;
  drawCross(*ImGui::GetWindowDrawList(), map.toScreen(*position));
  drawText(ui.fonts.small, {map.frame().max.x, map.frame().min.y - 1}, {1, 1}, ui.theme.text,
           valueLabel(image.scale, image.values[flatIndex(image.geometry.size, *cell)]));
}

}  // namespace

void ResultPanel::Side::refresh(const Workspace& workspace, const Runner& runner, const Job& job) {
  const Method& method = findMethod(job.method);
  const View& view = workspace.view();
  const Shown next = shownOf(method, runner, view).value_or(Shown{});
  const std::string label = variableLabel(workspace);
  if (std::exchange(variable, label) == label && next.output == shown.output &&
      next.layer == shown.layer)
    return;
  shown = next;
  if (shown.output == nullptr) return charts.clear();
  Shown main = mainOf(method, runner, view).value_or(shown);
  if (!method.simulates()) main.layer = std::min<size_t>(view.layer, main.output->layerCount() - 1);
  kind = method.output(shown.output->name)->kind;
  scale = resultScale(job, shown);
  const bool mainIsMap = method.output(main.output->name)->kind != OutputKind::diagram;
  dataScale = mainIsMap ? resultScale(job, main) : scale;
  // A bare preview leaves the charts as they are.
  if (runner.showsPreview() && shown.result->tables.empty()) return;
  charts = chartsOf(job, main, variable);
}

ColourScale ResultPanel::pointScale(const Workspace& workspace) const {
  const bool hasClasses = !workspace.presentation().tabbedInputs ? !workspace.palette().empty()
                                                                 : !own_.dataScale.classes.empty();
  return hasClasses ? ColourScale{workspace.palette()} : own_.dataScale;
}

void ResultPanel::editInstruments(Ui& ui, Workspace& workspace, const MapImage& image,
                                  const MapView::Pointer& pointer) {
  const bool edits = ui.session.offers(part::points);
  if (edits) points_.handle(ui, workspace, own_.map, inPlan(image), pointer, 0);
  drawPoints(own_.map, image, workspace.points(Role::data), pointScale(workspace));
  drawPoints(own_.map, inPlan(image), shownPoints(workspace), {pointClasses(workspace)});
  drawSelection(ui, workspace, own_.map, inPlan(image));
}

void ResultPanel::drawData(Ui& ui, Workspace& workspace, const MapImage& image,
                           const MapView::Pointer& pointer, std::optional<float> paint) {
  if (showsInstruments(workspace)) return editInstruments(ui, workspace, image, pointer);
  drawInstruments(own_.map, image, workspace);
  const Geometry& geometry = image.geometry;
  Shown main = shownRealization(workspace).value_or(own_.shown);
  if (main.output->geometry != geometry) main = own_.shown;
  // A new well finds the truth, where there is one.
  for (const OutputRole role : {OutputRole::likeliest, OutputRole::truth}) {
    const OutputSpec* spec = workspace.method().output(role);
    const Output* classes = spec != nullptr ? main.result->find(spec->name) : nullptr;
    if (classes != nullptr && classes->geometry.size == geometry.size)
      main = {main.result, classes};
  }
  const double under =
      main.values()[flatIndex(geometry.size, geometry.locate(pointer.position).value_or(Int3{}))];
  if (ui.session.offers(part::points))
    points_.handle(ui, workspace, own_.map, image, pointer,
                   paint               ? toDigits(*paint, 9)
                   : std::isnan(under) ? own_.dataScale.low
                                       : toDigits(under, 3));
  drawPoints(own_.map, image, shownPoints(workspace), pointScale(workspace));
  drawSelection(ui, workspace, own_.map, image);
  if (pointer.hovering && !pointer.held) origin_ = originUnder(ui, workspace, pointer.position);
  if (pointer.hovering && !pointer.held && workspace.method().takes(param::weightsAt))
    drawWeights(ui, workspace, own_.map, geometry, pointer.position);
}

void ResultPanel::draw(Ui& ui, Workspace& workspace, std::optional<float> paint) {
  const Job& job = workspace.job();
  View& view = workspace.view();
  const float top = ImGui::GetCursorPosY();
  own_.refresh(workspace, workspace.runner, job);
  if (ui.session.offers("views")) {
    drawOutputTabs(ui, workspace, own_.dataScale);
  } else {
    drawMapTitle(ui, workspace);
  }
  own_.refresh(workspace, workspace.runner, job);
  origin_.reset();
  if (!workspace.comparison.isOn()) {
    compared_.shown = {};
    compared_.charts.clear();
  }
  if (own_.shown.output == nullptr) lastGrid_ = {};
  if (own_.shown.output == nullptr) return drawBareData(ui, workspace);
  if (workspace.replay.isOn && workspace.runner.errorOf(workspace.resolved()).empty())
    return replay_.draw(ui, workspace, own_.map, own_.dataScale);
  drawLayerLine(ui, workspace, own_.shown, own_.dataScale);
  own_.refresh(workspace, workspace.runner, job);
  headerHeight_ = ImGui::GetCursorPosY() - top;

  const Geometry& geometry = own_.shown.output->geometry;
  const bool isDiagram = own_.kind == OutputKind::diagram;
  if (lastGrid_ != geometry) diagramSlice_.reset();
  if (std::exchange(lastGrid_, geometry) != geometry && view.slice == 0 &&
      (startsEmpty(own_.shown) || VolumeView::isOn(geometry, lookOf(workspace))))
    view.slice = geometry.size.z / 2;
  const MapImage image{
      own_.shown.result, geometry, own_.shown.values(), own_.scale,
      std::min(isDiagram ? diagramSlice_.value_or(geometry.size.z / 2) : view.slice,
               geometry.size.z - 1)};
  if (workspace.runner.isCurrent(workspace.resolved()) && !isDiagram && geometry.isVolume())
    view.slice = image.slice;
  if (!VolumeView::isOn(geometry, lookOf(workspace))) return drawMap(ui, workspace, image, paint);
  explainStaleness(ui, workspace.runner, workspace.resolved(), viewedRealization(workspace),
                   drawVolume(ui, workspace, own_, job, image));
}

void ResultPanel::drawMap(Ui& ui, Workspace& workspace, const MapImage& image,
                          std::optional<float> paint) {
  View& view = workspace.view();
  const bool isDiagram = own_.kind == OutputKind::diagram;
  if (workspace.comparison.isOn()) own_.map.follow(compared_.map);
  const bool edits = ui.session.offers(part::points) && pointsOnResult(workspace) != nullptr;
  const MapView::Pointer pointer = own_.map.draw(
      ui, "result", mapSize(image.geometry, isDiagram || edits), image, isDiagram || !edits);
  const Rect area = lastItem();
  own_.pointer = pointer.hovering ? std::optional(pointer.position) : std::nullopt;
  if (isDiagram) drawEllipse(ui, workspace, own_.map, "result");
  if (!isDiagram && pointsOnResult(workspace) != nullptr)
    drawData(ui, workspace, image, pointer, paint);
  drawCrosshair(own_.map, image, ui, std::exchange(compared_.pointer, std::nullopt));
  explainStaleness(ui, workspace.runner, workspace.resolved(), viewedRealization(workspace), area);

  int slice = image.slice;
  drawSliceLine(ui, "slice", image.geometry, view.volume, slice);
  if (slice != image.slice) (isDiagram ? diagramSlice_.emplace() : view.slice) = slice;
  if (isDiagram)
    return label(workspace.method().output(own_.shown.output->name)->help, ui.theme.dim,
                 ui.fonts.small, ImGui::GetContentRegionAvail().x);
  if (edits) points_.drawFields(ui, workspace, own_.dataScale);
}

Rect ResultPanel::drawVolume(Ui& ui, Workspace& workspace, Side& side, const Job& job,
                             const MapImage& image) {
  View& view = workspace.view();
  const bool isDiagram = side.kind == OutputKind::diagram;
  const bool areOpen = showsInstruments(workspace);
  const VolumeExtras extras{
      concat(findMethod(job.method).title, ", ", describeShown(job, side.shown)),
      !isDiagram ? &shownPoints(workspace) : nullptr,
      areOpen ? ColourScale{pointClasses(workspace)} : pointScale(workspace), areOpen};
  VolumeLook look = lookOf(workspace);
  int slice = image.slice;
  const Rect area = side.volume.draw(ui, &side == &own_ ? "result" : "compared",
                                     ImGui::GetContentRegionAvail(), image, look, slice, extras);
  (&side == &own_ ? compared_ : own_).volume.follow(side.volume);
  if (look != lookOf(workspace)) view.volume = look;
  if (slice != image.slice) (isDiagram ? diagramSlice_.emplace() : view.slice) = slice;
  return area;
}

void ResultPanel::drawBareData(Ui& ui, Workspace& workspace) {
  if (const PointSet& points = shownPoints(workspace);
      std::exchange(bareKey_, workspace.resolved().key) != workspace.resolved().key)
    bareSummary_ = summarize(points.values());
  const Summary& summary = bareSummary_;
  const ColourScale scale{
      {}, summary.variance > 0 ? summary.min : 0, summary.variance > 0 ? summary.max : 1};
  if (workspace.runner.errorOf(workspace.resolved()).empty() ||
      workspace.runner.awaitsGo(workspace.resolved()))
    return explainStaleness(ui, workspace.runner, workspace.resolved(),
                            viewedRealization(workspace), restOfWindow());
  paragraph(workspace.runner.errorOf(workspace.resolved()), ui.theme.error, nullptr, icon::error);
  if (!ui.session.offers(part::points) || pointsOnResult(workspace) == nullptr ||
      !workspace.presentation().tabbedInputs)
    return;
  const MapImage image{nullptr, workspace.geometry(), {}, scale};
  const MapView::Pointer pointer = own_.map.draw(ui, "result", mapSize({}, true), image, false);
  points_.handle(ui, workspace, own_.map, image, pointer,
                 toDigits((scale.low + scale.high) / 2, 3));
  drawPoints(own_.map, image, shownPoints(workspace), scale);
  drawSelection(ui, workspace, own_.map, image);
  points_.drawFields(ui, workspace, scale);
}

void ResultPanel::drawCompared(Ui& ui, Workspace& workspace) {
  if (!workspace.comparison.isOn()) return;
  const Job& job = workspace.comparison.resolved().job;
  const Method& method = findMethod(job.method);
  const View& view = workspace.view();
  const float top = ImGui::GetCursorPosY();
  compared_.refresh(workspace, workspace.comparison.runner, job);
  label(method.title, ui.theme.text, ui.fonts.bold);
  if (ui.session.offers("compare")) {
    alignRight(metrics::control);
    if (button(ui, "end comparison", {icon::close, "", "End the comparison", Look::plain}))
      workspace.view().compare.clear();
  }
  if (compared_.shown.output == nullptr)
    return explainStaleness(ui, workspace.comparison.runner, workspace.comparison.resolved(),
                            viewedRealization(workspace), restOfWindow());
  label(capitalized(describeShown(job, compared_.shown)), ui.theme.dim);
  ImGui::SetCursorPosY(std::max(ImGui::GetCursorPosY(), top + headerHeight_));

  const Geometry& geometry = compared_.shown.output->geometry;
  const bool sharesScale = compared_.kind == own_.kind && own_.shown.output != nullptr &&
                           compared_.scale.hasRamp() && own_.scale.hasRamp();
  const MapImage image{compared_.shown.result, geometry, compared_.shown.values(),
                       sharesScale ? own_.scale : compared_.scale,
                       std::min(view.slice, geometry.size.z - 1)};
  if (VolumeView::isOn(geometry, lookOf(workspace)))
    return explainStaleness(ui, workspace.comparison.runner, workspace.comparison.resolved(),
                            viewedRealization(workspace),
                            drawVolume(ui, workspace, compared_, job, image));
  compared_.map.follow(own_.map);
  const MapView::Pointer pointer = compared_.map.draw(
      ui, "compared", mapSize(geometry, ui.session.offers(part::points)), image, true);
  const Rect area = lastItem();
  if (pointer.hovering) compared_.pointer = pointer.position;
  if (compared_.kind != OutputKind::diagram)
    drawPoints(compared_.map, image, shownPoints(workspace),
               compared_.dataScale.classes.empty() ? pointScale(workspace) : compared_.dataScale);
  drawCrosshair(compared_.map, image, ui, own_.pointer);
  explainStaleness(ui, workspace.comparison.runner, workspace.comparison.resolved(),
                   viewedRealization(workspace), area);
  if (!ui.session.offers(part::points)) return;
  const std::vector<std::string>& warnings = compared_.shown.result->warnings;
  label(warnings.empty() ? "The same data and grid." : warnings.front(),
        warnings.empty() ? ui.theme.dim : ui.theme.warning, nullptr,
        ImGui::GetContentRegionAvail().x);
  tooltip(join(warnings, "\n"));
}

}  // namespace geoloom::app
