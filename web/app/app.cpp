#include "app/app.hpp"

#include <utility>

#include <imgui_internal.h>

#include "app/ui/layout/bars.hpp"

namespace geoloom::app {

App::App(Bridge& bridge, Textures& textures)
    : session_(bridge), ui_{session_, textures}, views_(session_.workspaces.size()) {
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.ConfigFlags |= ImGuiConfigFlags_NavEnableKeyboard;
  io.ConfigInputTextCursorBlink = false;
  io.ClipboardUserData = &bridge;
  io.SetClipboardTextFn = [](void* link, const char* text) {
    static_cast<Bridge*>(link)->tell("copy", text);
  };
  // A page cannot ask for the clipboard: it is told of a paste.
  io.GetClipboardTextFn = [](void* /*link*/) { return ""; };
  bridge.events.onPaste = [this](const std::string& text, FileRef file) {
    paste(text, std::move(file));
  };
  ImGui::GetCurrentContext()->ConfigNavWindowingKeyNext = 0;
  ImGui::GetCurrentContext()->ConfigNavWindowingKeyPrev = 0;
}

void App::paste(const std::string& text, FileRef file) {
  ImGuiIO& io = ImGui::GetIO();
  if (!io.WantTextInput && !session_.scope) session_.importer.open(std::move(file));
  if (!io.WantTextInput) return;
  // Characters are ignored while Ctrl is down, as it still is.
  io.AddKeyEvent(ImGuiMod_Ctrl, false);
  io.AddKeyEvent(ImGuiMod_Super, false);
  io.AddInputCharactersUTF8(std::string(trim(firstCharacters(text, 1000))).c_str());
}

void App::drawWorkspace(ImVec2 size) {
  ImGui::PushID(session_.showsData ? -1 : static_cast<int>(session_.active()));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {gutter, gutter});
  ImGui::BeginChild("workspace", size, ImGuiChildFlags_AlwaysUseWindowPadding,
                    ImGuiWindowFlags_NavFlattened);
  ImGui::PopStyleVar();
  if (!session_.showsData) data_.forget();
  if (session_.scope) {
    const auto [least, most] = demo_.draw(ui_, session_.workspace(), *session_.scope);
    const float frame = 2 * gutter + statusBarHeight;
    const std::string heights = concat(least + frame, ' ', most + frame);
    if (std::exchange(askedHeights_, heights) != heights) session_.bridge.tell("height", heights);
  } else if (session_.showsData) {
    data_.draw(ui_, session_.workspace());
  } else {
    views_[session_.active()].draw(ui_, session_.workspace());
  }
  ImGui::EndChild();
  ImGui::PopID();
}

void App::frame(double now) {
  session_.setTime(now);
  ui_.theme = themeFor(session_.dark);
  ui_.controls.clear();
  ui_.readout.clear();
  applyTheme(ui_.theme);

  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(screen);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
  ImGui::Begin("page", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground |
                   ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus |
                   ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::PopStyleVar(2);
  devices_.beginFrame();
  if (!session_.scope) drawTopBar(ui_, charts());
  const float top = session_.scope ? 0 : topBarHeight;
  ImGui::SetCursorPos({0, top});
  drawWorkspace({screen.x, std::max(1.F, screen.y - top - statusBarHeight)});
  drawStatusBar(ui_);
  drawNotice(ui_);
  import_.draw(ui_);
  devices_.endFrame();
  ImGui::End();
  // A field that is gone takes what was typed with it.
  std::erase_if(ui_.drafts, [&](const auto& draft) { return !ui_.controls.contains(draft.first); });
  session_.update(ImGui::IsAnyItemActive() && ImGui::IsAnyMouseDown());
}

double App::nextChange() const {
  const ImGuiContext& imgui = *ImGui::GetCurrentContext();
  const bool tooltipDue =
      imgui.HoverItemDelayId != 0 && imgui.HoverItemDelayTimer < 2 * imgui.Style.HoverDelayNormal;
  const bool fading = imgui.DimBgRatio > 0 && imgui.DimBgRatio < 1;
  const bool plays = session_.workspace().replay.isPlaying() && !session_.showsData;
  if (imgui.InputEventsQueue.Size > 0 || fading || plays) return 0;
  if (tooltipDue || session_.workspace().runner.isRunning() ||
      session_.workspace().comparison.runner.isRunning())
    return 0.1;
  return session_.notice && !session_.notice->isError ? 1 : -1;
}

}  // namespace geoloom::app
