#include "app/ui/widgets/widgets.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <tuple>

#include <imgui_internal.h>
#include <misc/cpp/imgui_stdlib.h>

#include "app/ui/widgets/icons.hpp"
#include "io/text/numbers.hpp"

namespace geoloom::app {
namespace {

using metrics::control;

constexpr float glyph = 16;
constexpr float inset = 10;

ImFont* orCurrent(ImFont* font) {
  return font != nullptr ? font : ImGui::GetFont();
}

ImU32 faded(ImU32 colour) {
  return ImGui::GetColorU32(colour);
}

/// An invisible item that takes clicks and keyboard focus.
bool hotspot(Ui& ui, const std::string& name, ImVec2 size) {
  const bool pressed = ImGui::InvisibleButton(name.c_str(), size);
  ImGui::RenderNavHighlight({ImGui::GetItemRectMin(), ImGui::GetItemRectMax()}, ImGui::GetItemID());
  ui.mark(name);
  return pressed;
}

/// A control's name in words: "partialSill field" becomes "partial sill".
std::string spoken(std::string_view name) {
  if (name.ends_with(" field")) name.remove_suffix(6);
  std::string words;
  for (const char c : name) words += c >= 'A' && c <= 'Z' ? concat(' ', c) : concat(c);
  return lowercase(trim(words));
}

/// The arrows move a slider that has the focus, by a fiftieth or with Shift by one step.
bool nudge(float& notch, float steps) {
  const ImGuiID id = ImGui::GetItemID();
  if (ImGui::GetCurrentContext()->NavId != id || ImGui::IsAnyItemActive()) return false;
  const float before = notch;
  for (const auto& [key, sign] :
       {std::pair{ImGuiKey_LeftArrow, -1.F}, {ImGuiKey_RightArrow, 1.F}}) {
    ImGui::SetKeyOwner(key, id);
    const float stride = ImGui::GetIO().KeyShift ? 1 : std::ceil(steps / 50);
    if (ImGui::IsKeyPressed(key)) notch = std::clamp(notch + sign * stride, 0.F, steps);
  }
  return notch != before;
}

}  // namespace

float textWidth(std::string_view text, ImFont* font) {
  font = orCurrent(font);
  return text.empty() ? 0
                      : font->CalcTextSizeA(font->FontSize, FLT_MAX, 0, text.data(),
                                            text.data() + text.size())
                            .x;
}

std::string shortened(std::string_view text, float width, ImFont* font) {
  if (textWidth(text, font) <= width + 0.5F) return std::string(text);
  text = firstCharacters(text, 300);
  while (!text.empty() && textWidth(text, font) + textWidth("…", font) > width) {
    text = firstCharacters(text, text.size() - 1);
  }
  return concat(text, "…");
}

void drawText(ImFont* font, ImVec2 position, ImVec2 anchor, ImU32 colour, std::string_view text) {
  if (text.empty()) return;
  font = orCurrent(font);
  const ImVec2 corner = position - anchor * ImVec2(textWidth(text, font), font->FontSize);
  ImGui::GetWindowDrawList()->AddText(font, font->FontSize, ImFloor(corner + ImVec2(0.5F, 0.5F)),
                                      faded(colour), text.data(), text.data() + text.size());
}

void drawUprightText(ImFont* font, ImVec2 centre, ImU32 colour, std::string_view text) {
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  const int first = draw.VtxBuffer.Size;
  centre = ImFloor(centre);
  drawText(font, centre, {0, 0.5F}, colour, text);
  const float half = std::round(textWidth(text, font) / 2);
  for (int i = first; i < draw.VtxBuffer.Size; ++i) {
    const ImVec2 offset = draw.VtxBuffer[i].pos - centre;
    draw.VtxBuffer[i].pos = centre + ImVec2(offset.y, half - offset.x);
  }
}

void drawCross(ImDrawList& draw, ImVec2 at) {
  for (const auto& [colour, width] :
       {std::pair{IM_COL32(0, 0, 0, 150), 3.5F}, {IM_COL32_WHITE, 1.5F}}) {
    draw.AddLine(at - ImVec2(9, 0), at + ImVec2(9, 0), colour, width);
    draw.AddLine(at - ImVec2(0, 9), at + ImVec2(0, 9), colour, width);
  }
}

bool describeFocus(Ui& ui, const std::string& name, std::string_view role) {
  if (!ImGui::IsItemFocused() || ImGui::GetItemID() == 0) return false;
  ui.focused = concat(spoken(name), ", ", role);
  return true;
}

ImGuiWindow* scrollingWindow(ImGuiWindow* window) {
  while (window != nullptr && !window->ScrollbarY)
    window = (window->Flags & ImGuiWindowFlags_ChildWindow) != 0 ? window->ParentWindow : nullptr;
  return window;
}

float widthOf(const ButtonSpec& spec) {
  if (spec.width > 0) return spec.width;
  if (spec.text.empty()) return control;
  return std::ceil(2 * inset + textWidth(spec.text) +
                   (spec.icon != nullptr || spec.swatch != 0 ? glyph + 6 : 0));
}

bool button(Ui& ui, const std::string& name, const ButtonSpec& spec) {
  const Theme& theme = ui.theme;
  ImGui::BeginDisabled(!spec.enabled);
  const bool pressed = hotspot(ui, name, {widthOf(spec), spec.height});
  const Rect box = ui.controls[name];
  const bool hot = ImGui::IsItemHovered();
  const char* role = spec.look == Look::selected ? "button, selected" : "button";
  if (describeFocus(ui, name, role) && !(spec.text.empty() && spec.tip.empty()))
    ui.focused = concat(spec.text.empty() ? spec.tip : spec.text, ", ", role);
  ImU32 fill = hot ? theme.hover : spec.look == Look::plain ? 0 : theme.field;
  ImU32 ink = theme.text;
  if (spec.look == Look::selected) std::tie(fill, ink) = std::pair(theme.tint, theme.accent);
  if (spec.look == Look::primary)
    std::tie(fill, ink) = std::pair(withAlpha(theme.accent, hot ? 0.88F : 1), theme.onAccent);
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.AddRectFilled(box.min, box.max, faded(fill), metrics::rounding);

  const float lead = spec.icon == nullptr && spec.swatch == 0 ? 0
                     : spec.text.empty()                      ? glyph
                                                              : glyph + 6;
  const std::string text = shortened(spec.text, std::max(0.F, box.size().x - lead - inset));
  const ImVec2 start{std::round(box.centre().x - (lead + textWidth(text)) / 2), box.centre().y};
  if (spec.icon != nullptr) drawText(nullptr, start, {0, 0.5F}, ink, spec.icon);
  if (spec.swatch != 0) {
    draw.AddRectFilled(start - ImVec2(0, 8), start + ImVec2(glyph, 8), faded(spec.swatch), 4);
    draw.AddRect(start - ImVec2(0, 8), start + ImVec2(glyph, 8), withAlpha(theme.text, 0.25F), 4);
  }
  drawText(nullptr, start + ImVec2(lead, 0), {0, 0.5F}, ink, text);
  ImGui::EndDisabled();
  tooltip(spec.tip);
  return pressed;
}

bool slider(Ui& ui, const std::string& name, double& value, const SliderSpec& spec) {
  constexpr float knob = 7;
  // ImGui's slider, made invisible, supplies the pointer and keyboard behaviour.
  const double steps = spec.step > 0 ? std::round((spec.high - spec.low) / spec.step) : 200;
  const auto shareOf = [&](double v) {
    return spec.high > spec.low ? std::clamp((v - spec.low) / (spec.high - spec.low), 0.0, 1.0) : 0;
  };
  auto notch = static_cast<float>(std::round(shareOf(value) * steps));
  ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1e-3F);
  ImGui::PushStyleVar(ImGuiStyleVar_GrabMinSize, 2 * knob - 4);
  ImGui::SetNextItemWidth(spec.width);
  bool moved = ImGui::SliderFloat(("##" + name).c_str(), &notch, 0, static_cast<float>(steps),
                                  "%.0f", ImGuiSliderFlags_NoInput);
  ImGui::PopStyleVar(2);
  ui.mark(name);
  moved = nudge(notch, static_cast<float>(steps)) || moved;
  if (ImGui::IsItemHovered()) ui.hover.drag = Drag::sideways;
  if (moved && steps > 0) {
    value = spec.low + (spec.high - spec.low) * notch / steps;
    value = toDigits(value, spec.step > 0 ? 10 : 3);
  }

  describeFocus(ui, name, "slider, " + rounded(value, 4));
  const Rect box = ui.controls[name];
  ImGui::RenderNavHighlight({box.min, box.max}, ImGui::GetItemID());
  const ImVec2 left{box.min.x + knob, box.centre().y};
  const ImVec2 right{box.max.x - knob, left.y};
  const ImVec2 at = ImLerp(left, right, static_cast<float>(shareOf(value)));
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.AddRectFilled(left - ImVec2(2, 2), right + ImVec2(2, 2), ui.theme.line, 2);
  draw.AddRectFilled(left - ImVec2(2, 2), at + ImVec2(0, 2), ui.theme.accent, 2);
  if (ImGui::IsItemHovered() || ImGui::IsItemActive())
    draw.AddCircleFilled(at, knob + 4, withAlpha(ui.theme.accent, 0.2F));
  draw.AddCircleFilled(at, knob, ui.theme.accent);
  draw.AddCircleFilled(at, knob - 2.5F, ui.theme.card);
  return moved;
}

std::optional<std::string> textField(Ui& ui, const std::string& name, const std::string& text,
                                     float width, bool dim, bool isNumber) {
  const std::string id = "##" + name;
  const bool editing = ImGui::GetActiveID() == ImGui::GetID(id.c_str());
  std::string buffer = text;
  ImGui::PushStyleColor(ImGuiCol_Text, dim && !editing ? ui.theme.dim : ui.theme.text);
  ImGui::SetNextItemWidth(width);
  ImGui::InputText(id.c_str(), &buffer, ImGuiInputTextFlags_AutoSelectAll);
  ImGui::PopStyleColor();
  ui.mark(name);
  describeFocus(ui, name, "field, " + text);
  if (ImGui::IsItemActive() && ui.typed) {
    ImGui::ClearActiveID();
    ui.drafts[name] = *ui.typed;
    buffer = text;
  } else if (ImGui::IsItemActive()) {
    ui.field = {spoken(name), text, ui.controls[name], isNumber};
    ImGui::GetWindowDrawList()->AddRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(),
                                        ui.theme.accent, metrics::rounding);
    ui.drafts[name] = buffer;
    return std::nullopt;
  }
  auto draft = ui.drafts.extract(name);
  if (draft.empty() || draft.mapped() == text || ImGui::IsKeyPressed(ImGuiKey_Escape))
    return std::nullopt;
  return buffer != text ? buffer : draft.mapped();
}

namespace {

/// The fewest digits go that let the number fit.
std::string fittedNumber(double value, float width, bool dim) {
  if (std::isnan(value)) return "";
  std::string text = rounded(value, dim ? 4 : 12);
  for (int digits = 11; digits > 2 && textWidth(text) > width - 14; --digits)
    text = rounded(value, digits);
  // A whole number that was cut short would pass for a smaller one.
  if (textWidth(text) > width - 14 && std::abs(value) >= 1e6) {
    const double power = std::floor(std::log10(std::abs(value)));
    text = concat(rounded(value / std::pow(10, power), 3), 'e', power);
  }
  return text;
}

std::optional<double> typedNumber(Ui& ui, const std::string& typed) {
  const std::optional<double> number = parseNumber(trim(typed), DecimalMark::automatic);
  if (!number)
    ui.session.notify(concat(inQuotes(typed), " is not a number, so the value stays as it was."),
                      true);
  return number;
}

}  // namespace

std::optional<double> numberField(Ui& ui, const std::string& name, double value, float width,
                                  bool dim) {
  const std::optional<std::string> typed =
      textField(ui, name, fittedNumber(value, width, dim), width, dim, true);
  return typed ? typedNumber(ui, *typed) : std::nullopt;
}

std::optional<double> optionalNumberField(Ui& ui, const std::string& name, double value,
                                          float width) {
  const std::optional<std::string> typed =
      textField(ui, name, fittedNumber(value, width, false), width, false, true);
  if (typed && trim(*typed).empty()) return NAN;
  return typed ? typedNumber(ui, *typed) : std::nullopt;
}

bool listItem(Ui& ui, const std::string& name, const std::string& text, float width,
              bool selected) {
  const bool pressed =
      button(ui, name, {.look = selected ? Look::selected : Look::plain, .width = width});
  if (selected) ImGui::SetItemDefaultFocus();
  if (ImGui::IsItemFocused()) ui.focused = concat(text, selected ? ", selected" : "");
  if (ImGui::IsItemVisible())
    drawText(nullptr, ImGui::GetItemRectMin() + ImVec2(8, control / 2), {0, 0.5F}, ui.theme.text,
             shortened(text, width - 16));
  return pressed;
}

std::optional<size_t> dropDown(Ui& ui, const std::string& name, const std::string& current,
                               const std::vector<std::string>& items, float width) {
  const bool pressed = button(ui, name, {.width = width});
  describeFocus(ui, name, "list, " + current);
  const Rect box = ui.controls[name];
  drawText(nullptr, {box.min.x + 8, box.centre().y}, {0, 0.5F}, ui.theme.text,
           shortened(current, width - 34));
  drawText(nullptr, {box.max.x - 6, box.centre().y}, {1, 0.5F}, ui.theme.dim, icon::down);
  std::optional<size_t> chosen;
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {6, 6});
  popupBelow((name + " list").c_str(), pressed, [&] {
    float widest = width - 12;
    for (const std::string& item : items)
      widest = std::clamp(textWidth(item) + 20, widest, std::max(widest, 320.F));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 2});
    for (size_t i = 0; i < items.size(); ++i) {
      ImGui::PushID(static_cast<int>(i));
      if (listItem(ui, concat(name, '/', items[i]), items[i], widest, items[i] == current))
        chosen = i;
      ImGui::PopID();
    }
    ImGui::PopStyleVar();
    if (chosen) ImGui::CloseCurrentPopup();
  });
  ImGui::PopStyleVar();
  return chosen;
}

bool toggle(Ui& ui, const std::string& name, bool& value) {
  const bool pressed = hotspot(ui, name, {32, control});
  if (pressed) value = !value;
  describeFocus(ui, name, value ? "switch, on" : "switch, off");
  const ImVec2 centre = ui.controls[name].centre();
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.AddRectFilled(centre - ImVec2(16, 9), centre + ImVec2(16, 9),
                     value ? ui.theme.accent : ui.theme.series[2], 9);
  draw.AddCircleFilled(centre + ImVec2(value ? 7 : -7, 0), 7, ui.theme.card);
  return pressed;
}

void label(std::string_view text, ImU32 colour, ImFont* font, float width) {
  ImGui::Dummy({width > 0 ? width : std::ceil(textWidth(text, font)), control});
  drawText(font, ImGui::GetItemRectMin() + ImVec2(0, control / 2), {0, 0.5F}, colour,
           width > 0 ? shortened(text, width, font) : std::string(text));
}

void paragraph(std::string_view text, ImU32 colour, ImFont* font, const char* icon) {
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  if (icon != nullptr) {
    ImGui::TextUnformatted(icon);
    ImGui::SameLine();
  }
  ImGui::PushFont(orCurrent(font));
  ImGui::PushTextWrapPos(0);
  ImGui::TextUnformatted(text.data(), text.data() + text.size());
  ImGui::PopTextWrapPos();
  ImGui::PopFont();
  ImGui::PopStyleColor();
}

void tooltip(std::string_view text) {
  if (text.empty() ||
      !ImGui::IsItemHovered(ImGuiHoveredFlags_DelayNormal | ImGuiHoveredFlags_NoSharedDelay) ||
      ImGui::IsAnyMouseDown() || ImGui::GetIO().MouseSource == ImGuiMouseSource_TouchScreen)
    return;
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {10, 7});
  if (ImGui::BeginTooltip()) {
    ImGui::PushTextWrapPos(300);
    ImGui::TextUnformatted(text.data(), text.data() + text.size());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
  }
  ImGui::PopStyleVar();
}

bool shortcut(ImGuiKey key, bool command, bool shift) {
  const ImGuiIO& io = ImGui::GetIO();
  return ImGui::IsKeyPressed(key, command) && (io.KeyCtrl || io.KeySuper) == command &&
         io.KeyShift == shift && !io.KeyAlt && !io.WantTextInput && !ImGui::IsAnyItemActive() &&
         !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
}

void sameLineIfRoom(float width, float spacing) {
  ImGui::SameLine(0, spacing);
  if (ImGui::GetContentRegionAvail().x < width) ImGui::NewLine();
}

void alignRight(float width) {
  sameLineIfRoom(width);
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() +
                       std::max(0.F, ImGui::GetContentRegionAvail().x - width));
}

void card(const Ui& ui, const char* name, ImVec2 size, const std::function<void()>& content) {
  ImGui::PushStyleColor(ImGuiCol_Border, ImU32{0});
  const ImGuiChildFlags fit =
      size.y == 0 ? ImGuiChildFlags_AutoResizeY | ImGuiChildFlags_AlwaysAutoResize : 0;
  const bool visible =
      ImGui::BeginChild(name, ImFloor(size), ImGuiChildFlags_Border | fit,
                        ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse |
                            ImGuiWindowFlags_NavFlattened);
  ImGui::PopStyleColor();
  if (visible) content();
  ImGui::EndChild();
  // The parent's drawing lies under the card's. Only the two ends need shading, for their corners.
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  const Rect box{ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
  const float radius = metrics::cardRounding;
  draw.AddRectFilled(box.min, {box.max.x, box.min.y + radius + 2}, ui.theme.card, radius,
                     ImDrawFlags_RoundCornersTop);
  draw.AddRectFilled({box.min.x, box.max.y - radius - 2}, box.max, ui.theme.card, radius,
                     ImDrawFlags_RoundCornersBottom);
  ui.textures.fill(draw, {box.min + ImVec2(0, radius), box.max - ImVec2(0, radius)}, ui.theme.card);
  draw.AddRect(box.min, box.max, ui.theme.line, radius);
}

void popupBelow(const char* name, bool open, const std::function<void()>& content) {
  if (open) ImGui::OpenPopup(name);
  if (!ImGui::IsPopupOpen(name)) return;
  // ImGui measures a new popup in a hidden frame, after which it can be kept on the screen.
  const ImGuiContext& imgui = *ImGui::GetCurrentContext();
  ImGuiWindow* window = imgui.OpenPopupStack[imgui.BeginPopupStack.Size].Window;
  const ImVec2 screen = ImGui::GetIO().DisplaySize - ImVec2(8, 8);
  const ImVec2 size = window != nullptr ? ImGui::CalcWindowNextAutoFitSize(window) : ImVec2();
  const ImVec2 wanted{ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y + 4};
  ImGui::SetNextWindowPos(ImMax({8, 8}, ImMin(wanted, screen - size)));
  ImGui::SetNextWindowSizeConstraints({}, screen - ImVec2(8, 8));
  if (!ImGui::BeginPopup(name)) return;
  content();
  ImGui::EndPopup();
}

}  // namespace geoloom::app
