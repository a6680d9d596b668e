#pragma once

/// Glyphs of the Lucide font. tools/site/fonts.mjs keeps just those named here.
namespace geoloom::app::icon {

constexpr const char* brush = "\uE1D3";
constexpr const char* eraser = "\uE28F";
constexpr const char* line = "\uE51D";
constexpr const char* fill = "\uE2E6";
constexpr const char* hand = "\uE1D7";
constexpr const char* undo = "\uE2A1";
constexpr const char* redo = "\uE2A0";
constexpr const char* open = "\uE247";
constexpr const char* download = "\uE0B2";
constexpr const char* sun = "\uE178";
constexpr const char* moon = "\uE11E";
constexpr const char* dice = "\uE2C5";
constexpr const char* play = "\uE13C";
constexpr const char* pause = "\uE12E";
constexpr const char* stepBack = "\uE3E9";
constexpr const char* stepForward = "\uE3EA";
constexpr const char* close = "\uE1B2";
constexpr const char* plus = "\uE13D";
constexpr const char* edit = "\uE1F9";
constexpr const char* trash = "\uE18E";
constexpr const char* left = "\uE06E";
constexpr const char* right = "\uE06F";
constexpr const char* down = "\uE06D";
constexpr const char* reset = "\uE148";
constexpr const char* gallery = "\uE0FF";
constexpr const char* canvas = "\uE2EC";
constexpr const char* fit = "\uE112";
constexpr const char* warning = "\uE193";
constexpr const char* error = "\uE077";
constexpr const char* info = "\uE0F9";
constexpr const char* share = "\uE156";
constexpr const char* history = "\uE1F5";
constexpr const char* example = "\uE412";
constexpr const char* lessons = "\uE234";
constexpr const char* table = "\uE17D";
constexpr const char* up = "\uE070";
constexpr const char* external = "\uE0B9";

}  // namespace geoloom::app::icon
