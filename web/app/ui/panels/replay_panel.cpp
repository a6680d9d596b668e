#include "app/ui/panels/replay_panel.hpp"

#include <algorithm>
#include <cmath>

#include "app/document/points.hpp"
#include "app/ui/maps/origin_overlay.hpp"
#include "app/ui/maps/point_layer.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

void drawTransport(Ui& ui, Replay& replay) {
  const auto stepTo = [&](int step) {
    replay.pause();
    replay.seek(step);
  };
  if (button(ui, "step back", {icon::stepBack, "", "One step back (,)", Look::plain}) ||
      shortcut(ImGuiKey_Comma))
    stepTo(replay.position() - 1);
  ImGui::SameLine(0, 2);
  if (button(ui, "play",
             {replay.isPlaying() ? icon::pause : icon::play, "", "Play or pause (P)"}) ||
      shortcut(ImGuiKey_P))
    replay.isPlaying() ? replay.pause() : replay.play();
  ImGui::SameLine(0, 2);
  if (button(ui, "step", {icon::stepForward, "", "One step on (.)", Look::plain}) ||
      shortcut(ImGuiKey_Period))
    stepTo(replay.position() + 1);
  ImGui::SameLine();
  // The few first steps settle the large bodies, so they get most of the slider.
  const double last = std::max(1, replay.steps() - 1);
  double share = std::cbrt(replay.position() / last);
  const float count = textWidth(concat(replay.steps(), " of ", replay.steps()), ui.fonts.small) + 4;
  if (slider(ui, "step slider", share,
             {0, 1, 1e-4,
              std::max(30.F, ImGui::GetContentRegionAvail().x - count - 2 * metrics::gap -
                                 metrics::control)}))
    stepTo(static_cast<int>(std::lround(last * share * share * share)));
  ImGui::SameLine();
  label(concat(replay.position() + 1, " of ", replay.steps()), ui.theme.dim, ui.fonts.small, count);
}

/// Dots on the nodes of the event that lie in the centre's layer.
void drawNodes(const MapView& map, const Geometry& geometry, Int3 centre,
               const Recording::Frame& frame, const ColourScale& scale) {
  const float apart = map.pixelsPerUnit() * static_cast<float>(geometry.cell.x * frame.spacing);
  if (frame.used.size() > 300 || apart < 5) return;
  const float radius = std::min(0.32F * apart, 5.F);
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.PushClipRect(map.frame().min, map.frame().max, true);
  for (const Int3 offset : frame.used) {
    if (offset.z != 0) continue;
    const ImVec2 at = map.toScreen(geometry.centre(centre + offset));
    draw.AddCircleFilled(at, radius, scale.pixel(frame.event->at(offset + frame.radius)));
    draw.AddCircle(at, radius, IM_COL32(20, 24, 30, 220));
  }
  draw.PopClipRect();
}

}  // namespace

void ReplayPanel::draw(Ui& ui, Workspace& workspace, MapView& map, const ColourScale& scale) {
  scale_ = scale;
  if (workspace.replay.steps() == 0) {
    const std::string& error = workspace.replay.error();
    return paragraph(workspace.replay.recording() != nullptr
                         ? "Every cell is known, so there is no step to show."
                     : error.empty() ? "Recording the run…"
                                     : error,
                     error.empty() ? ui.theme.dim : ui.theme.error);
  }
  Replay& replay = workspace.replay;
  replay.advance(ImGui::GetIO().DeltaTime);
  drawTransport(ui, replay);
  ImGui::SameLine();
  if (button(ui, "end replay", {icon::close, "", "End the replay", Look::plain}))
    workspace.replay.isOn = false;
  const Recording::Frame& frame = replay.frame();
  const Geometry& geometry = frame.state->geometry;
  const MapImage image{frame.state, geometry, frame.state->values, scale,
                       std::clamp(frame.node.z, 0, geometry.size.z - 1)};
  map.draw(ui, "result", ImGui::GetContentRegionAvail() - ImVec2(0, metrics::control + 6), image,
           true);
  drawPoints(map, image, shownPoints(workspace), scale);
  drawNodes(map, geometry, frame.node, frame, scale);
  drawBox(map, geometry, Box::around(frame.node, frame.radius));
  label(concat(frame.spacing > 1 ? concat("Nodes ", frame.spacing, " cells apart  ·  ") : "",
               counted(frame.used.size(), "known node"), "  ·  misfit ", rounded(frame.misfit, 2),
               geometry.isVolume() ? concat("  ·  slice ", image.slice + 1) : ""),
        ui.theme.dim, ui.fonts.small, ImGui::GetContentRegionAvail().x);
}

void ReplayPanel::drawWindow(Ui& ui, const Workspace& workspace, bool isPattern) {
  label(isPattern ? "Chosen pattern" : "Data event", ui.theme.text, ui.fonts.bold);
  if (ImGui::GetWindowWidth() > 280) {
    ImGui::SameLine();
    label(isPattern ? "the window of the image that was matched"
                    : "what was known under the template",
          ui.theme.dim, ui.fonts.small, ImGui::GetContentRegionAvail().x);
  }
  if (workspace.replay.steps() == 0) return;
  const Recording::Frame& frame = workspace.replay.frame();
  const std::shared_ptr<const Grid>& window = isPattern ? frame.pattern : frame.event;
  MapView& map = windows_[isPattern ? 1 : 0];
  map.draw(ui, isPattern ? "pattern" : "event", ImGui::GetContentRegionAvail(),
           {window, window->geometry, window->values, scale_, frame.radius.z}, true);
  drawNodes(map, window->geometry, frame.radius, frame, scale_);
  if (workspace.replay.recording()->copiesOneCell())
    drawBox(map, window->geometry, Box::around(frame.radius, {}));
}

}  // namespace geoloom::app
