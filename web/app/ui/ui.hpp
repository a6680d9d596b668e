#pragma once

#include <map>
#include <span>
#include <string>

#include "app/session.hpp"
#include "app/ui/volume/volume_renderer.hpp"
#include "app/ui/widgets/gesture.hpp"
#include "app/ui/widgets/theme.hpp"

namespace geoloom::app {

/// Pictures on the graphics card. Tests supply one that keeps nothing.
class Textures {
 public:
  Textures() = default;
  Textures(const Textures&) = delete;
  Textures& operator=(const Textures&) = delete;
  virtual ~Textures() = default;

  /// Replaces the pixels of `texture`, or makes a new one if that is null.
  virtual ImTextureID upload(ImTextureID texture, int width, int height,
                             std::span<const uint32_t> pixels) = 0;
  virtual std::unique_ptr<VolumeRenderer> makeVolumeRenderer() = 0;

  /// For a large box in an opaque colour, which a backend may have a quicker way to fill.
  virtual void fill(ImDrawList& draw, Rect box, ImU32 colour) {
    draw.AddRectFilled(box.min, box.max, colour);
  }

  /// It goes up when the card has lost them all.
  int generation = 0;
};

struct Fonts {
  ImFont* bold = nullptr;
  ImFont* small = nullptr;
};

/// What every panel and widget draws with.
struct Ui {
  Session& session;
  Textures& textures;
  Fonts fonts;
  Theme theme = themeFor(false);

  /// The value under the pointer, for the status bar.
  std::string readout;

  /// Whether the handle that is held has been moved up or down, and not only sideways.
  bool dragsUpright = false;

  /// What has been typed so far, by the name of the field.
  std::map<std::string, std::string> drafts;

  Hover hover;
  Pinch pinch;                        ///< The map under the pointer uses it up.
  std::optional<SteeredMap> steered;  ///< Its id is 0 until the map is drawn in this frame.
  ImGuiID steeredBefore = 0;

  /// A phone has no keys for a canvas, so the page lays a field of its own over the open one.
  std::optional<OpenField> field;
  std::optional<std::string> typed;

  /// The control that has the keyboard's focus, in words for a screen reader.
  std::string focused;

  /// Where each named control was drawn this frame, so that tests can reach it with a pointer.
  std::map<std::string, Rect> controls;

  void mark(const std::string& name) {
    controls[name] = {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
  }
};

}  // namespace geoloom::app
