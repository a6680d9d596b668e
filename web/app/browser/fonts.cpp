#include "app/browser/fonts.hpp"

#include <cmath>

#include "project/json.hpp"

namespace geoloom::app {
namespace {

/// Whether four vertices are the corners of a picture, clockwise from the top left.
bool isPicture(const ImDrawVert* corner) {
  const ImVec2 first = corner[0].uv;
  const ImVec2 last = corner[2].uv;
  return first.x != last.x && first.y != last.y && corner[1].uv.x == last.x &&
         corner[1].uv.y == first.y && corner[3].uv.x == first.x && corner[3].uv.y == last.y;
}

}  // namespace

Fonts buildFonts(Json& files, float ratio) {
  static constexpr ImWchar letters[] = {0x20,   0x17F,  0x384,  0x3CE,  0x400,  0x45F, 0x2010,
                                        0x2026, 0x20AC, 0x20AC, 0x2212, 0x2212, 0};
  static constexpr ImWchar icons[] = {0xE000, 0xEFFF, 0};
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  const auto add = [&](const char* name, float height, const ImWchar* glyphs) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.RasterizerDensity = ratio;
    config.OversampleH = 2;
    config.MergeMode = glyphs == icons;
    if (config.MergeMode) config.GlyphOffset.y = 3;
    Json::binary_t& bytes = files[name].get_binary();
    return atlas.AddFontFromMemoryTTF(bytes.data(), static_cast<int>(bytes.size()), height, &config,
                                      glyphs);
  };
  add("regular", 16, letters);
  add("icons", 16, icons);
  const Fonts fonts{add("bold", 16, letters), add("regular", 14, letters)};
  atlas.Build();
  return fonts;
}

void alignGlyphs(ImDrawData& drawing, float ratio) {
  if (ratio == std::floor(ratio)) return;
  for (ImDrawList* list : drawing.CmdLists) {
    for (int i = 0; i + 4 <= list->VtxBuffer.Size; ++i) {
      ImDrawVert* corner = &list->VtxBuffer[i];
      if (!isPicture(corner)) continue;
      // In text that reads upward, the rows of a glyph are columns of the screen.
      const int axis = corner[0].pos.y == corner[1].pos.y ? 1 : 0;
      const float shift = std::round(corner->pos[axis] * ratio) / ratio - corner->pos[axis];
      for (int k = 0; k < 4; ++k) corner[k].pos[axis] += shift;
      i += 3;
    }
  }
}

}  // namespace geoloom::app
