#include "app/ui/charts/plot.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/ui/maps/axes.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "base/ticks.hpp"

namespace geoloom::app {
namespace {

using Style = Series::Style;

double barPitch(const Series& series) {
  return series.x.size() > 1 ? series.x[1] - series.x[0] : 1;
}

PlotFrame limitsOf(const Chart& chart) {
  PlotFrame frame{.bottom = chart.fromZero ? 0 : HUGE_VAL};
  for (const Series& series : chart.series) {
    const double half = series.style == Style::bars ? barPitch(series) / 2 : 0;
    for (size_t i = 0; i < series.x.size(); ++i) {
      frame.left = std::min(frame.left, series.x[i] - half);
      frame.right = std::max(frame.right, series.x[i] + half);
      frame.bottom = std::fmin(frame.bottom, series.y[i]);
      frame.top = std::fmax(frame.top, series.y[i]);
    }
  }
  const double span = frame.top - frame.bottom;
  const double step = roundStep(
      span > 1e-9 * std::abs(frame.top) ? span / 8 : std::max(std::abs(frame.top), 1.0) / 8);
  frame.top = (std::floor((frame.top + 0.02 * span) / step) + 1) * step;
  frame.bottom = std::floor(frame.bottom / step) * step;
  const double margin = frame.right == frame.left ? std::max(std::abs(frame.left), 1.0) / 2
                        : chart.fromZero          ? 0
                                                  : (frame.right - frame.left) / 40;
  frame.left -= margin;
  frame.right += margin;
  return frame;
}

float dotRadius(const Series& series, size_t index, double mostPairs) {
  if (series.counts.empty()) return series.x.size() > 100 ? 2 : 3;
  return static_cast<float>(1.5 + 3 * std::sqrt(series.counts[index] / mostPairs));
}

void drawLegend(const Ui& ui, const Chart& chart) {
  bool isFirst = true;
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  for (const Series& series : chart.series) {
    if (series.label.empty()) continue;
    const float width = 20 + textWidth(series.label, ui.fonts.small);
    if (!std::exchange(isFirst, false)) sameLineIfRoom(width, 12);
    ImGui::Dummy({width, 14});
    const ImVec2 key = ImGui::GetItemRectMin() + ImVec2(7, 7);
    const ImU32 colour = ui.theme.series[series.colour];
    if (series.style == Style::line || series.style == Style::thinLine)
      draw.AddRectFilled(key - ImVec2(7, 1), key + ImVec2(7, 1), colour);
    if (series.style == Style::dots) draw.AddCircleFilled(key, 3, colour);
    if (series.style == Style::bars)
      draw.AddRectFilled(key - ImVec2(5, 5), key + ImVec2(5, 5), colour, 2);
    drawText(ui.fonts.small, key + ImVec2(12, 0), {0, 0.5F}, ui.theme.dim, series.label);
  }
}

/// Bars of several series stand side by side; this one is number `place` of `count`.
void drawBars(const PlotFrame& frame, const Series& series, ImU32 colour, int place, int count,
              bool areApart) {
  const float pitch = frame.at(frame.left + barPitch(series), 0).x - frame.box.min.x;
  const float width =
      count > 1 || areApart ? std::min(0.8F * pitch / static_cast<float>(count), 44.F) : pitch;
  for (size_t i = 0; i < series.x.size(); ++i) {
    if (series.y[i] == frame.bottom) continue;
    const ImVec2 top = frame.at(series.x[i], series.y[i]);
    const float left = top.x + width * static_cast<float>(2 * place - count) / 2;
    ImGui::GetWindowDrawList()->AddRectFilled({std::round(left), top.y},
                                              {std::round(left + width) - 1, frame.box.max.y},
                                              colour, 2, ImDrawFlags_RoundCornersTop);
  }
}

void drawDots(const PlotFrame& frame, const Series& series, ImU32 colour, double mostPairs) {
  for (size_t i = 0; i < series.x.size(); ++i) {
    if (!std::isfinite(series.y[i])) continue;
    ImGui::GetWindowDrawList()->AddCircleFilled(
        frame.at(series.x[i], series.y[i]), dotRadius(series, i, mostPairs),
        series.x.size() > 100 ? withAlpha(colour, 0.6F) : colour, series.x.size() > 1000 ? 6 : 12);
  }
}

void drawCurve(const PlotFrame& frame, const Series& series, ImU32 colour) {
  std::vector<ImVec2> points;
  for (size_t i = 0; i < series.x.size(); ++i) {
    if (std::isfinite(series.y[i])) points.push_back(frame.at(series.x[i], series.y[i]));
  }
  const bool faint = series.style == Style::faintLine;
  ImGui::GetWindowDrawList()->AddPolyline(points.data(), static_cast<int>(points.size()),
                                          faint ? withAlpha(colour, 0.16F) : colour, 0,
                                          series.style == Style::line ? 2 : 1);
}

void drawSeries(const Ui& ui, const PlotFrame& frame, const Chart& chart) {
  const auto barSeries = std::count_if(chart.series.begin(), chart.series.end(),
                                       [](const Series& s) { return s.style == Style::bars; });
  int place = 0;
  double mostPairs = 1;
  for (const Series& series : chart.series) {
    for (const double count : series.counts) mostPairs = std::max(mostPairs, count);
  }
  for (const Series& series : chart.series) {
    const ImU32 colour = ui.theme.series[series.colour];
    if (series.style == Style::bars) {
      drawBars(frame, series, series.colour == neutralColour ? withAlpha(colour, 0.6F) : colour,
               chart.stacksBars ? 0 : place++, chart.stacksBars ? 1 : static_cast<int>(barSeries),
               !chart.categories.empty());
    } else if (series.style == Style::dots) {
      drawDots(frame, series, colour, mostPairs);
    } else {
      drawCurve(frame, series, colour);
    }
  }
}

Chart withLogarithms(Chart chart) {
  for (Series& series : chart.series) {
    for (double& y : series.y) y = y > 0 ? std::log10(y) : NAN;
  }
  return chart;
}

/// Between two logarithms: powers of ten and, if there is room, 2 and 5 times those.
std::vector<Tick> logTicks(const Ui& ui, double low, double high, float pixels) {
  std::vector<Tick> ticks;
  if (high - low < 1) {
    ticks = ticksFor(ui, std::pow(10, low), std::pow(10, high), pixels * 0.7F, false);
    for (Tick& tick : ticks) tick.value = std::log10(tick.value);
    return ticks;
  }
  const double decade = pixels / (high - low);
  for (auto power = static_cast<int>(std::floor(low)); power <= high;
       power += static_cast<int>(1 + 14 / decade)) {
    for (const double factor : {1, 2, 5}) {
      const double at = power + std::log10(factor);
      if (at >= low && at <= high && (factor == 1 || decade > 50))
        ticks.push_back({at, rounded(std::pow(10, at), 3)});
    }
  }
  return ticks;
}

/// The value of each series nearest to the pointer.
std::string readoutAt(const PlotFrame& frame, const Chart& chart, float pointer) {
  std::vector<std::string> parts;
  for (const Series& series : chart.series) {
    const auto nearest =
        std::min_element(series.x.begin(), series.x.end(), [&](double a, double b) {
          return std::abs(frame.at(a, 0).x - pointer) < std::abs(frame.at(b, 0).x - pointer);
        });
    if (nearest == series.x.end() || series.label.empty()) continue;
    const size_t index = nearest - series.x.begin();
    parts.push_back(
        concat(series.label, ": ",
               rounded(chart.logY ? std::pow(10, series.y[index]) : series.y[index], 3),
               series.counts.empty() ? "" : concat(" (", series.counts[index], " pairs)")));
  }
  return join(parts, "  ·  ");
}

}  // namespace

ImVec2 PlotFrame::at(double x, double y) const {
  return {pixelOf(x, left, right, box.min.x, box.max.x),
          pixelOf(y, bottom, top, box.max.y, box.min.y)};
}

std::pair<double, double> PlotFrame::valueAt(ImVec2 pixel) const {
  return {left + (right - left) * (pixel.x - box.min.x) / box.size().x,
          bottom + (top - bottom) * (box.max.y - pixel.y) / box.size().y};
}

std::optional<PlotFrame> drawPlot(Ui& ui, const Chart& given,
                                  const std::optional<PlotFrame>& limits) {
  const Chart logarithmic = given.logY ? withLogarithms(given) : Chart{};
  const Chart& chart = given.logY ? logarithmic : given;
  drawLegend(ui, chart);
  PlotFrame frame = limits ? *limits : limitsOf(chart);
  const ImVec2 start = ImGui::GetCursorScreenPos();
  const ImVec2 size = ImGui::GetContentRegionAvail();
  if (size.y < 60 || !(frame.right > frame.left) || !std::isfinite(frame.top - frame.bottom))
    return std::nullopt;
  const std::vector<Tick> yTicks =
      chart.logY ? logTicks(ui, frame.bottom, frame.top, size.y - 38)
                 : ticksFor(ui, frame.bottom, frame.top, size.y * 0.9F - 30, false);
  if (!limits)
    frame.box = {start + ImVec2(26 + widestTick(ui, yTicks), 6), start + size - ImVec2(10, 32)};
  const Rect& box = frame.box;
  for (const Tick& tick : yTicks) {
    const float y = std::floor(std::min(frame.at(0, tick.value).y, box.max.y - 1));
    ImGui::GetWindowDrawList()->AddRectFilled({box.min.x, y}, {box.max.x, y + 1},
                                              withAlpha(ui.theme.line, 0.7F));
  }
  std::vector<Tick> xTicks = chart.categories.empty()
                                 ? ticksFor(ui, frame.left, frame.right, box.size().x, true)
                                 : std::vector<Tick>{};
  for (const std::string& name : chart.categories) {
    const float room = box.size().x / static_cast<float>(chart.categories.size()) - 4;
    xTicks.push_back({static_cast<double>(xTicks.size()), shortened(name, room, ui.fonts.small)});
  }
  drawXTicks(ui, box, frame.left, frame.right, xTicks);
  drawYTicks(ui, box, frame.bottom, frame.top, yTicks);
  drawText(ui.fonts.small, {box.centre().x, box.max.y + 21}, {0.5F, 0}, ui.theme.dim,
           shortened(chart.xLabel, box.size().x, ui.fonts.small));
  drawUprightText(ui.fonts.small, {start.x + 6, box.centre().y}, ui.theme.dim,
                  shortened(chart.yLabel, size.y, ui.fonts.small));
  ImGui::GetWindowDrawList()->PushClipRect(box.min - ImVec2(6, 6), box.max + ImVec2(6, 6), true);
  drawSeries(ui, frame, chart);
  ImGui::GetWindowDrawList()->PopClipRect();
  ImGui::Dummy(size);
  if (ImGui::IsItemHovered()) ui.readout = readoutAt(frame, chart, ImGui::GetMousePos().x);
  return frame;
}

}  // namespace geoloom::app
