#include "app/ui/layout/bars.hpp"

#include <algorithm>
#include <cmath>

#include "app/document/settings.hpp"
#include "app/ui/layout/export_menu.hpp"
#include "app/ui/panels/form.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

/// Shorter runs show no progress, which would only flicker.
constexpr double longRunSeconds = 0.25;

/// The width of the window, less what the tabs of the workspaces take.
float roomBesideTabs(const Session& session) {
  float room = ImGui::GetIO().DisplaySize.x;
  for (const auto& each : session.workspaces) room -= widthOf({.text = each->name});
  return room;
}

/// Three channels through a square.
void drawLogo(const Ui& ui) {
  ImGui::Dummy({24, metrics::control});
  const ImVec2 corner = ImGui::GetItemRectMin() + ImVec2(0, 2);
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.AddRectFilled(corner, corner + ImVec2(24, 24), opaquePixel(0x34495E), 6);
  for (const float y : {6.5F, 12.F, 17.5F}) {
    draw.AddBezierCubic(corner + ImVec2(4, y), corner + ImVec2(10, y - 6),
                        corner + ImVec2(14, y + 6), corner + ImVec2(20, y), opaquePixel(0xF2C14E),
                        2);
  }
  if (roomBesideTabs(ui.session) < 560) return;
  ImGui::SameLine();
  label("Geoloom", ui.theme.text, ui.fonts.bold, 76);
}

void drawRecent(Ui& ui) {
  label("Work kept in this browser", ui.theme.text, ui.fonts.bold);
  if (ui.session.recent.empty()) label("None yet. Each change is saved by itself.", ui.theme.dim);
  const float width = std::min(440.F, ImGui::GetIO().DisplaySize.x - 56);
  for (size_t i = 0; i < ui.session.recent.size(); ++i) {
    const RecentWork& work = ui.session.recent[i];
    if (listItem(ui, concat("recent/", i), work.label, width)) {
      ui.session.bridge.tell("recall", work.id);
      ImGui::CloseCurrentPopup();
    }
  }
}

/// It may be about what was just undone.
void forgetNews(Session& session) {
  if (session.notice && !session.notice->sticky) session.notice.reset();
}

void drawUndoAndRedo(Ui& ui, Document& document, float gap) {
  if (button(ui, "undo",
             {icon::undo, "", "Undo (Ctrl+Z)", Look::plain, document.history().canUndo()}) ||
      shortcut(ImGuiKey_Z, true)) {
    document.undo();
    forgetNews(ui.session);
  }
  ImGui::SameLine(0, gap);
  if (button(ui, "redo",
             {icon::redo, "", "Redo (Ctrl+Shift+Z)", Look::plain, document.history().canRedo()}) ||
      shortcut(ImGuiKey_Z, true, true) || shortcut(ImGuiKey_Y, true)) {
    document.redo();
    forgetNews(ui.session);
  }
}

void drawActions(Ui& ui, const std::vector<Chart>& charts) {
  Session& session = ui.session;
  const bool roomy = roomBesideTabs(session) >= 750;
  // In one column, its button heads the page.
  const bool hasData = isWide();
  const ButtonSpec data{icon::table, "Data", "Your datasets: their tables, statistics and charts",
                        session.showsData ? Look::selected : Look::plain};
  const ButtonSpec lessons{icon::lessons, roomy ? "Lessons" : "",
                           "A short course, and your own lessons", Look::plain};
  const ButtonSpec open{icon::open, roomy ? "Open" : "",
                        "Open a training image, data or a project (Ctrl+O). Or drop it anywhere.",
                        Look::plain};
  const ButtonSpec save{icon::download, roomy ? "Export" : "",
                        "Save results, inputs or the project", Look::plain};
  const ButtonSpec share{icon::share, roomy ? "Share" : "",
                         "A link that holds this project, or a demo for your page", Look::plain};
  const float gap = roomy ? 4 : 0;
  alignRight(4 * metrics::control + widthOf(lessons) + widthOf(open) + widthOf(save) +
             widthOf(share) + 7 * gap + (hasData ? widthOf(data) + gap : 0));
  if (hasData) {
    if (button(ui, "data panel", data)) session.showsData = !session.showsData;
    ImGui::SameLine(0, gap);
  }
  drawUndoAndRedo(ui, session.document, gap);
  ImGui::SameLine(0, gap);
  const bool listing = button(ui, "recent", {icon::history, "", "Earlier work", Look::plain});
  if (listing) session.bridge.tell("recent");
  popupBelow("recent", listing, [&] { drawRecent(ui); });
  ImGui::SameLine(0, gap);
  if (button(ui, "lessons", lessons)) session.bridge.tell("lessons");
  ImGui::SameLine(0, gap);
  if (button(ui, "open", open) || shortcut(ImGuiKey_O, true)) session.bridge.tell("pick");
  ImGui::SameLine(0, gap);
  popupBelow("export", button(ui, "export", save),
             [&] { drawExportMenu(ui, session.workspace(), charts); });
  if (shortcut(ImGuiKey_S, true)) session.saveProject();
  ImGui::SameLine(0, gap);
  if (button(ui, "share", share)) session.share();
  ImGui::SameLine(0, gap);
  if (button(ui, "theme",
             {session.dark ? icon::sun : icon::moon, "",
              session.dark ? "Light theme" : "Dark theme", Look::plain})) {
    session.dark = !session.dark;
    session.bridge.tell("theme", session.dark ? "dark" : "light");
  }
}

/// A phone has room only for a list of them.
void drawWorkspaceTabs(Ui& ui) {
  Session& session = ui.session;
  std::vector<std::string> names;
  names.reserve(session.workspaces.size());
  for (const auto& each : session.workspaces) names.push_back(each->name);
  const auto show = [&](const std::string& tab) {
    session.document.showTab(tab);
    session.showsData = false;
    session.workspace().settle();
  };
  if (roomBesideTabs(session) < 310) {
    const float width =
        std::min(ImGui::GetContentRegionAvail().x - 8 * metrics::control - 8, 120.F);
    if (const auto chosen = dropDown(ui, "workspace", session.workspace().name, names, width))
      show(names[*chosen]);
    return;
  }
  drawLogo(ui);
  for (size_t i = 0; i < names.size(); ++i) {
    ImGui::SameLine(0, i == 0 ? 8 : 0);
    if (button(ui, names[i],
               {.text = names[i], .look = i == session.active() ? Look::selected : Look::plain}))
      show(names[i]);
  }
}

/// A demo has no top bar, so these end its status bar.
void drawDemoActions(Ui& ui, const Scope& scope) {
  Session& session = ui.session;
  ImGui::SameLine(0, 0);
  drawUndoAndRedo(ui, session.document, 0);
  ImGui::SameLine(0, 0);
  if (button(ui, "reset", {icon::reset, "", "Start again", Look::plain})) session.reset();
  if (shortcut(ImGuiKey_N) && scope.has(param::seed.name)) reseed(session.workspace());
  if (!scope.opensApp) return;
  ImGui::SameLine(0, 0);
  if (button(ui, "open app",
             {icon::external, "", "Go on in the whole app, in a new tab", Look::plain}))
    session.share({.work = true});
}

/// A strip across the window, with a hairline on its inner side.
void strip(const Ui& ui, const char* name, float top, float height,
           const std::function<void()>& content) {
  const float width = ImGui::GetIO().DisplaySize.x;
  ImGui::SetNextWindowPos({0, top});
  ImGui::SetNextWindowSize({width, height});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding,
                      {metrics::padding, (height - metrics::control) / 2});
  ui.textures.fill(*ImGui::GetWindowDrawList(), {{0, top}, {width, top + height}}, ui.theme.card);
  ImGui::BeginChild(name, {width, height}, ImGuiChildFlags_AlwaysUseWindowPadding,
                    ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse |
                        ImGuiWindowFlags_NavFlattened);
  ImGui::PopStyleVar();
  const float edge = top > 0 ? top : height - 1;
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.PushClipRectFullScreen();
  draw.AddRectFilled({0, edge}, {width, edge + 1}, ui.theme.line);
  draw.PopClipRect();
  content();
  ImGui::EndChild();
}

std::string statusText(const Session& session) {
  const Runner& runner = session.workspace().runner;
  if (session.engine.empty() && !session.scope) return "Starting the engine…";
  if (session.importer.incoming && session.importer.incoming->request != 0)
    return concat("Reading ", session.importer.incoming->file.name);
  if (!runner.result() || !runner.errorOf(session.workspace().resolved()).empty())
    return session.scope ? "" : session.engine;
  const Output& output = runner.result()->outputs.front();
  const double seconds = runner.lastSeconds();
  const std::string time =
      seconds < 1 ? concat(std::round(1000 * seconds), " ms") : rounded(seconds, 3) + " s";
  return concat(sizeText(output.geometry.size), "  ·  ",
                session.workspace().method().simulates()
                    ? counted(output.layerCount(), "realization") + " in "
                    : "",
                time, session.scope ? "" : "  ·  " + session.engine);
}

void drawStatus(Ui& ui, float width) {
  Session& session = ui.session;
  Workspace& workspace = session.workspace();
  Runner& runner = workspace.comparison.runner.isRunning() && !workspace.runner.isRunning()
                       ? workspace.comparison.runner
                       : workspace.runner;
  const bool isReading = session.importer.incoming && !session.importer.incoming->needsLook;
  const bool isLong = runner.runningFor() > longRunSeconds;
  const float bar = std::min(130.F, width / 3);
  const float room = width - (isLong || isReading ? bar + 88 : 0);
  const std::string status = statusText(session);
  const bool fitsBoth = textWidth(status + ui.readout, ui.fonts.small) + 30 < room;
  label(ui.readout.empty() ? status
        : fitsBoth         ? concat(status, "  ·  ", ui.readout)
                           : ui.readout,
        ui.theme.dim, ui.fonts.small, std::max(room, 1.F));
  if (!isLong && !isReading) return;
  ImGui::SameLine();
  ImGui::Dummy({bar, metrics::control});
  if (isLong) {
    ui.mark("progress");
    const ImVec2 left = ImGui::GetItemRectMin() + ImVec2(0, metrics::control / 2 - 3);
    ImGui::GetWindowDrawList()->AddRectFilled(left, left + ImVec2(bar, 6), ui.theme.line, 3);
    ImGui::GetWindowDrawList()->AddRectFilled(
        left, left + ImVec2(6 + (bar - 6) * static_cast<float>(runner.progress()), 6),
        ui.theme.accent, 3);
  }
  ImGui::SameLine();
  if (button(ui, "cancel",
             {.text = runner.hasBest() ? "Stop" : "Cancel",
              .tip = runner.hasBest() ? "Keep the best so far (Esc)" : "Stop (Esc)",
              .look = Look::plain,
              .width = 72}) ||
      shortcut(ImGuiKey_Escape)) {
    isReading ? session.importer.dismiss() : runner.cancel();
  }
}

}  // namespace

void drawTopBar(Ui& ui, const std::vector<Chart>& charts) {
  strip(ui, "top", 0, topBarHeight, [&] {
    drawWorkspaceTabs(ui);
    drawActions(ui, charts);
  });
}

void drawStatusBar(Ui& ui) {
  strip(ui, "status", ImGui::GetIO().DisplaySize.y - statusBarHeight, statusBarHeight, [&] {
    const std::optional<Scope>& scope = ui.session.scope;
    const float actions = !scope ? 0 : metrics::control * (scope->opensApp ? 4 : 3);
    drawStatus(ui, ImGui::GetContentRegionAvail().x - actions);
    if (scope) drawDemoActions(ui, *scope);
  });
}

void drawNotice(Ui& ui) {
  std::optional<Notice>& notice = ui.session.notice;
  if (!notice) return;
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const ButtonSpec action{.text = notice->actionLabel, .look = Look::primary};
  const float extra = notice->action ? widthOf(action) + 6 : 0;
  const float room = roomBesideTabs(ui.session);
  const float wrap = std::min(
      {textWidth(notice->text) + 2, std::max(420.F, room - 806 - extra), screen.x - 100 - extra});
  const ImVec2 text = ImGui::CalcTextSize(notice->text.c_str(), nullptr, false, wrap);
  const ImVec2 size{std::ceil(wrap) + 86 + extra, std::max(text.y + 16, 38.F)};
  // It takes the empty middle of the top bar, where there is one. Else it keeps clear of the
  // controls.
  const bool inBar = size.x < room - 706 && !ui.session.scope;
  ImGui::SetCursorScreenPos(
      {std::floor((screen.x - size.x + (inBar ? screen.x - room - 446 : 0)) / 2),
       inBar || ui.session.scope ? 5 : screen.y - statusBarHeight - size.y + 14});
  ImGui::PushStyleColor(ImGuiCol_ChildBg, notice->isError ? ui.theme.errorTint : ui.theme.tint);
  ImGui::BeginChild("notice", size, ImGuiChildFlags_Border,
                    ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse |
                        ImGuiWindowFlags_NavFlattened);
  ImGui::PopStyleColor();
  const ImVec2 corner = ImGui::GetWindowPos();
  const ImU32 ink = notice->isError ? ui.theme.error : ui.theme.text;
  drawText(nullptr, corner + ImVec2(14, size.y / 2), {0, 0.5F}, ink,
           notice->isError ? icon::error : icon::info);
  ImGui::GetWindowDrawList()->AddText(nullptr, 0,
                                      corner + ImVec2(40, std::floor((size.y - text.y) / 2)), ink,
                                      notice->text.c_str(), nullptr, wrap);
  ImGui::SetCursorPos(
      {size.x - metrics::control - 6 - extra, std::floor((size.y - metrics::control) / 2)});
  const std::function<void()> act = notice->action;
  const bool acting = act && button(ui, "notice action", action);
  if (act) ImGui::SameLine(0, 6);
  if (button(ui, "dismiss", {icon::close, "", "", Look::plain}) || acting) notice.reset();
  ImGui::EndChild();
  if (acting) act();
}

}  // namespace geoloom::app
