#include "app/ui/widgets/theme.hpp"

#include "model/colour_map.hpp"

namespace geoloom::app {
namespace {

constexpr ImU32 rgb(uint32_t colour) {
  return opaquePixel(colour);
}

constexpr Theme lightTheme{.page = rgb(0xEEF0F4),
                           .card = rgb(0xFFFFFF),
                           .field = rgb(0xF1F3F6),
                           .hover = rgb(0xE3E7ED),
                           .line = rgb(0xD9DEE6),
                           .text = rgb(0x1B2430),
                           .dim = rgb(0x5D6879),
                           .accent = rgb(0x1F66D0),
                           .onAccent = rgb(0xFFFFFF),
                           .tint = rgb(0xE0EBFB),
                           .warning = rgb(0x8F5400),
                           .error = rgb(0xB42318),
                           .errorTint = rgb(0xFEF0EE),
                           .series = {rgb(0x1F66D0), rgb(0xD55E00), rgb(0x9AA5B4), rgb(0x00876C)}};

constexpr Theme darkTheme{.page = rgb(0x0F1319),
                          .card = rgb(0x191F28),
                          .field = rgb(0x242C38),
                          .hover = rgb(0x303A49),
                          .line = rgb(0x323C4B),
                          .text = rgb(0xE7EBF1),
                          .dim = rgb(0x9BA6B6),
                          .accent = rgb(0x6CABFF),
                          .onAccent = rgb(0x0B1626),
                          .tint = rgb(0x1E3555),
                          .warning = rgb(0xF2BC5B),
                          .error = rgb(0xFFA39A),
                          .errorTint = rgb(0x3B1E1E),
                          .series = {rgb(0x6CABFF), rgb(0xF59B4C), rgb(0x6B7788), rgb(0x4CC9A8)}};

}  // namespace

const Theme& themeFor(bool dark) {
  return dark ? darkTheme : lightTheme;
}

ImU32 withAlpha(ImU32 colour, float alpha) {
  return (colour & ~IM_COL32_A_MASK) | static_cast<ImU32>(255 * alpha) << IM_COL32_A_SHIFT;
}

void applyTheme(const Theme& theme) {
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = {metrics::padding, metrics::padding};
  style.FramePadding = {8, (metrics::control - ImGui::GetIO().Fonts->Fonts[0]->FontSize) / 2};
  style.ItemSpacing = {metrics::gap, 6};
  style.ItemInnerSpacing = {6, 4};
  style.WindowBorderSize = style.PopupBorderSize = 1;
  style.WindowRounding = style.ChildRounding = style.PopupRounding = metrics::cardRounding;
  style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = metrics::rounding;
  style.ScrollbarSize = 10;
  style.DisabledAlpha = 0.4F;
  style.SelectableTextAlign = {0, 0.5F};

  const auto paint = [&](ImU32 colour, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(colour);
  };
  paint(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_BorderShadow});
  paint(theme.card, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
  paint(theme.text, {ImGuiCol_Text});
  paint(theme.dim,
        {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive});
  paint(theme.line, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab});
  paint(theme.field, {ImGuiCol_FrameBg, ImGuiCol_Button});
  paint(theme.hover, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered,
                      ImGuiCol_ButtonActive, ImGuiCol_HeaderHovered, ImGuiCol_HeaderActive});
  paint(theme.tint, {ImGuiCol_Header});
  paint(theme.accent, {ImGuiCol_NavHighlight, ImGuiCol_CheckMark});
  paint(withAlpha(theme.accent, 0.3F), {ImGuiCol_TextSelectedBg});
  paint(IM_COL32(8, 12, 18, 120), {ImGuiCol_ModalWindowDimBg});
}

}  // namespace geoloom::app
