#include "app/ui/maps/origin_overlay.hpp"

#include <cmath>
#include <numeric>

#include "app/running/outputs.hpp"

namespace geoloom::app {
namespace {

/// A slower run is only traced when its origins are put on show.
constexpr double patientSeconds = 3;

template <class Stroke>
void strokeWithHalo(const MapView& map, Stroke stroke) {
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.PushClipRect(map.frame().min, map.frame().max, true);
  stroke(draw, IM_COL32_WHITE, 5.F);
  stroke(draw, IM_COL32(220, 30, 60, 255), 2.F);
  draw.PopClipRect();
}

}  // namespace

std::optional<Int3> originUnder(Ui& ui, Workspace& workspace, Point position) {
  const Job& job = workspace.job();
  const std::optional<int> realization = viewedRealization(workspace);
  const std::vector<OutputSpec>& outputs = workspace.method().outputs;
  const auto spec = std::find_if(outputs.begin(), outputs.end(), [](const OutputSpec& each) {
    return each.kind == OutputKind::origins;
  });
  if (spec == outputs.end() || !realization || !workspace.isCurrent()) return std::nullopt;
  std::shared_ptr<const Result> traced = workspace.runner.result();
  if (traced->find(spec->name) == nullptr) {
    if (workspace.runner.lastSeconds() > patientSeconds * realizationCount(workspace))
      return std::nullopt;
    traced = workspace.traces.ask(job, *realization, spec->needs);
  }
  const Output* origins = traced ? traced->find(spec->name) : nullptr;
  const std::optional<Int3> cell =
      origins != nullptr ? origins->geometry.locate(position) : std::nullopt;
  if (!cell) return std::nullopt;
  const float origin = origins->layer(std::min<size_t>(
      *realization, origins->layerCount() - 1))[flatIndex(origins->geometry.size, *cell)];
  if (std::isnan(origin)) return std::nullopt;
  const Int3 image = workspace.image()->geometry.size;
  if (workspace.view().output != spec->name)
    ui.readout += "  ·  " + valueLabel({.image = image}, origin);
  return cellAt(image, static_cast<int>(origin));
}

void drawRing(const MapView& map, const Geometry& geometry, Int3 cell) {
  strokeWithHalo(map, [&](ImDrawList& draw, ImU32 colour, float width) {
    draw.AddCircle(map.toScreen(geometry.centre(cell)), 9, colour, 24, width);
  });
}

void drawBox(const MapView& map, const Geometry& geometry, const Box& box) {
  const Point low = geometry.centre(box.low) - geometry.cell * 0.5;
  const Point high = geometry.centre(box.high) + geometry.cell * 0.5;
  strokeWithHalo(map, [&](ImDrawList& draw, ImU32 colour, float width) {
    draw.AddRect(map.toScreen({low.x, high.y}), map.toScreen({high.x, low.y}), colour, 0, 0, width);
  });
}

void OriginKey::draw(Ui& ui, const MapView& map) {
  // The colours depend on the share of the way across alone, so a small grid serves any image.
  constexpr Int3 size{64, 64, 1};
  if (!colours_.owner) {
    const auto cells = std::make_shared<std::vector<float>>(cellCount(size));
    std::iota(cells->begin(), cells->end(), 0.F);
    colours_ = {cells, {size}, *cells, {.image = size}};
  }
  map.overlay(texture_.get(ui.textures, colours_), 0.85F);
}

}  // namespace geoloom::app
