#pragma once

#include <deque>
#include <map>

#include "app/app.hpp"
#include "engine/engine.hpp"
#include "project/json.hpp"

namespace geoloom::app {

/// The page's part, natively: it holds the app's requests until a test lets the engine answer.
class FakePage {
 public:
  Bridge bridge{[this](Json message) { take(std::move(message)); }};
  std::deque<Json> requests;
  std::map<std::string, std::string> downloads;
  int cancelled = 0;
  /// The autosaved document, with its large arrays in their places. Null before the first.
  Json autosaved;

  /// Answers the oldest request, from another thread as a worker would. False if there is none.
  bool answer();
  void drop(const std::string& name, const std::string& content);

  /// Forgets an app that has gone. The files and the autosave stay, as they do in a browser.
  void unload();
  /// Gives a new app the autosave.
  void restore();

 private:
  void take(Json message);
  void store(const Json& autosave);

  Engine engine_;
  std::map<std::string, std::string> files_;
  std::map<std::string, Json> arrays_;
};

/// One that belongs to no document.
Runner loneRunner(FakePage& page);
Resolved resolvedOf(const Job& job);

std::vector<const Method*> methodsOf(std::string_view tab);

/// The whole app on an ImGui context without a screen.
class Rig {
 public:
  explicit Rig(ImVec2 screen = {1280, 860});
  ~Rig();
  Rig(const Rig&) = delete;
  Rig& operator=(const Rig&) = delete;

  FakePage page;

  Session& session() { return app_->session(); }
  Workspace& workspace() { return session().workspace(); }
  const std::map<std::string, Rect>& controls() { return app_->ui().controls; }
  const std::string& readout() { return app_->ui().readout; }
  const std::vector<Chart>& charts() { return app_->charts(); }
  const Project& project() { return session().document.project(); }

  // Of the tab on show.
  const Job& job() { return workspace().job(); }
  const std::vector<Datum>& data() { return workspace().points(Role::data).data; }
  Shown shown();
  std::string error() { return workspace().runner.errorOf(workspace().resolved()); }
  void set(std::string_view key, Value value);

  void open(const Job& job);
  /// Drops a file, and accepts its preview if there is one.
  void import(const std::string& name, const std::string& content);
  Project savedAndLoaded();

  /// Starts a new app, which has only what the page has kept.
  void reload();

  void frames(int count = 3);

  /// Draws and answers until the app asks for nothing more.
  void settle();

  /// Positions are shares of the control's width and height.
  void click(const std::string& name, ImVec2 at = {0.5, 0.5}) { drag(name, at, at); }
  void drag(const std::string& name, ImVec2 from, ImVec2 to);
  void press(ImGuiKey key, ImGuiKey modifier = ImGuiKey_None);
  void type(const std::string& name, const std::string& text);
  void choose(const std::string& list, const std::string& item);

  /// Opens each map of the result and each chart. Fails if one lacks its button or does not show.
  void visitEveryView();

 private:
  class NoTextures : public Textures {
    ImTextureID upload(ImTextureID texture, int width, int height,
                       std::span<const uint32_t> pixels) override;
    std::unique_ptr<VolumeRenderer> makeVolumeRenderer() override;
  };

  void start();

  ImVec2 screen_;
  NoTextures textures_;
  std::unique_ptr<App> app_;
  double now_ = 0;
};

}  // namespace geoloom::app
