#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/ui/ui.hpp"

struct ImGuiWindow;

/// The app's controls. Each takes a name, which is its ImGui id and its entry in Ui::controls.
/// Text is always drawn as it is, never as a format or a label with hidden parts.
namespace geoloom::app {

enum class Look { quiet, plain, selected, primary };

struct ButtonSpec {
  const char* icon = nullptr;
  std::string text;
  std::string tip;
  Look look = Look::quiet;
  bool enabled = true;
  ImU32 swatch = 0;  ///< A patch of colour before the text.
  float width = 0;   ///< 0 fits the content.
  float height = metrics::control;
};

float widthOf(const ButtonSpec& spec);
bool button(Ui& ui, const std::string& name, const ButtonSpec& spec);

struct SliderSpec {
  double low = 0;
  double high = 1;
  double step = 0;  ///< 0 rounds to three digits.
  float width = 100;
};

bool slider(Ui& ui, const std::string& name, double& value, const SliderSpec& spec);

/// A text field that reports its content once, when the user leaves it or presses Enter.
std::optional<std::string> textField(Ui& ui, const std::string& name, const std::string& text,
                                     float width, bool dim = false, bool isNumber = false);

/// As textField, and tells the user if what was typed is no number.
std::optional<double> numberField(Ui& ui, const std::string& name, double value, float width,
                                  bool dim = false);

/// The same for a number that may be unknown. An emptied field gives NaN.
std::optional<double> optionalNumberField(Ui& ui, const std::string& name, double value,
                                          float width);

/// A line of a menu.
bool listItem(Ui& ui, const std::string& name, const std::string& text, float width,
              bool selected = false);

/// Returns the index of a newly chosen item.
std::optional<size_t> dropDown(Ui& ui, const std::string& name, const std::string& current,
                               const std::vector<std::string>& items, float width);

bool toggle(Ui& ui, const std::string& name, bool& value);

/// Text on a line with controls. With a width, it is cut short to fit and padded to fill.
void label(std::string_view text, ImU32 colour, ImFont* font = nullptr, float width = 0);
void paragraph(std::string_view text, ImU32 colour, ImFont* font = nullptr,
               const char* icon = nullptr);
void tooltip(std::string_view text);

/// Text at a position, which lies `anchor` of the way across and down it.
void drawText(ImFont* font, ImVec2 position, ImVec2 anchor, ImU32 colour, std::string_view text);
/// Text that reads upward, centred on a position.
void drawUprightText(ImFont* font, ImVec2 centre, ImU32 colour, std::string_view text);

float textWidth(std::string_view text, ImFont* font = nullptr);
std::string shortened(std::string_view text, float width, ImFont* font = nullptr);

/// A mark that shows on any colour.
void drawCross(ImDrawList& draw, ImVec2 at);

/// Whether the item just drawn has the keyboard's focus. If so, a screen reader is told `role`.
bool describeFocus(Ui& ui, const std::string& name, std::string_view role);

/// The window itself or the nearest round it that scrolls, or null.
ImGuiWindow* scrollingWindow(ImGuiWindow* window);

/// Whether a key was just pressed with these modifiers, outside any text field or dialog.
bool shortcut(ImGuiKey key, bool command = false, bool shift = false);

/// Carries on the line if `width` more fits on it.
void sameLineIfRoom(float width, float spacing = metrics::gap);

/// Carries on the line with something of this width at its right end, or starts a new one.
void alignRight(float width);

/// A rounded panel of this size at the cursor.
void card(const Ui& ui, const char* name, ImVec2 size, const std::function<void()>& content);

/// A popup under the item just drawn, opened by `open`.
void popupBelow(const char* name, bool open, const std::function<void()>& content);

}  // namespace geoloom::app
