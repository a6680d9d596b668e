#include "rig.hpp"

#include <future>

#include "engine/service.hpp"
#include "support/support.hpp"

namespace geoloom::app {

void FakePage::take(Json message) {
  if (message["type"] == "download")
    downloads[textField(message, "name")] = bytesFromJson(message["bytes"]);
  if (message["type"] == "request")
    requests.push_back(std::move(message));
  else if (message["type"] == "cancel") {
    cancelled += static_cast<int>(
        std::erase_if(requests, [&](const Json& each) { return each["id"] == message["id"]; }));
  }
}

bool FakePage::answer() {
  if (requests.empty()) return false;
  Json message = std::move(requests.front());
  requests.pop_front();
  Json& request = message["request"];
  if (request.contains("file"))
    request["bytes"] = bytesToJson(files_.at(request["file"].get<size_t>()));
  const Json reply =
      std::async(std::launch::async, [&] { return serve(engine_, request, {}); }).get();
  if (reply.contains("bytes"))
    downloads[textField(request, "download")] = bytesFromJson(reply["bytes"]);
  bridge.receive({{"type", "answer"}, {"id", message["id"]}, {"answer", reply}});
  return true;
}

void FakePage::drop(const std::string& name, const std::string& content) {
  files_.push_back(content);
  bridge.receive({{"type", "file"}, {"file", files_.size() - 1}, {"text", name}});
}

ImTextureID Rig::NoTextures::upload(ImTextureID /*texture*/, int width, int height,
                                    std::span<const uint32_t> pixels) {
  REQUIRE(pixels.size() == cellCount({width, height, 1}));
  return this;
}

std::unique_ptr<VolumeRenderer> Rig::NoTextures::makeVolumeRenderer() {
  class Blank : public VolumeRenderer {
    void load(const Voxels& voxels) override {
      REQUIRE(voxels.codes.size() == cellCount(voxels.size));
    }
    ImTextureID render(const Shot& shot, std::vector<uint32_t>* pixels) override {
      if (pixels != nullptr) pixels->assign(cellCount(shot.pixels), shot.background);
      return this;
    }
  };
  return std::make_unique<Blank>();
}

Rig::Rig(ImVec2 screen) {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = screen;
  ImFont* font = io.Fonts->AddFontDefault();
  io.Fonts->Build();
  app_ = std::make_unique<App>(page.bridge, textures_);
  app_->ui().fonts = {font, font};
  // Small jobs keep the tests quick under the sanitizers.
  for (const auto& each : session().workspaces) {
    if (each->method().takes("realizations")) each->project.job.parameters["realizations"] = 2.0;
    each->history = History(each->project.job);
  }
  settle();
}

Rig::~Rig() {
  app_.reset();
  ImGui::DestroyContext();
}

void Rig::frames(int count) {
  for (int i = 0; i < count; ++i) {
    ImGui::NewFrame();
    app_->frame(now_ += 1.0 / 60);
    ImGui::Render();
  }
}

void Rig::settle() {
  for (frames(); page.answer();) frames(2);
}

void Rig::drag(const std::string& name, ImVec2 from, ImVec2 to) {
  INFO(name);
  REQUIRE(controls().count(name) == 1);
  const Rect box = controls().at(name);
  ImGuiIO& io = ImGui::GetIO();
  for (const bool down : {true, false}) {
    const ImVec2 at = box.min + box.size() * (down ? from : to);
    io.AddMousePosEvent(at.x, at.y);
    frames(2);
    io.AddMouseButtonEvent(0, down);
    frames(2);
  }
}

void Rig::press(ImGuiKey key, ImGuiKey modifier) {
  ImGuiIO& io = ImGui::GetIO();
  for (const bool down : {true, false}) {
    io.AddKeyEvent(modifier, down);
    io.AddKeyEvent(key, down);
    frames(2);
  }
}

void Rig::type(const std::string& name, const std::string& text) {
  click(name);
  ImGui::GetIO().AddInputCharactersUTF8(text.c_str());
  frames(2);
  press(ImGuiKey_Enter);
}

void Rig::choose(const std::string& list, const std::string& item) {
  click(list);
  click(concat(list, '/', item));
  settle();
}

void Rig::visitEveryView() {
  CAPTURE(workspace().method().id);
  REQUIRE(workspace().runner.isCurrent(workspace().project.job));
  for (const OutputSpec& output : workspace().method().outputs) {
    if (!controls().contains("view " + output.name)) continue;
    click("view " + output.name);
    settle();
    CHECK(workspace().shown().value().output->name == output.name);
  }
  const std::vector<Chart> charts =
      makeCharts(workspace().project.job, workspace().shownRealization().value());
  CHECK(charts.size() >= 2);
  for (const Chart& chart : charts) choose("chart 1", chart.name);
}

}  // namespace geoloom::app
