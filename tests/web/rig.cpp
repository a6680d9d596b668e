#include "rig.hpp"

#include <future>

#include "app/document/settings.hpp"
#include "app/running/outputs.hpp"
#include "catalog/ensemble.hpp"
#include "engine/service.hpp"
#include "project/binding.hpp"
#include "project/project_file.hpp"
#include "support/support.hpp"

namespace geoloom::app {

namespace {

void forEachArrayKey(Json& json, const std::function<void(Json&, const std::string&)>& visit) {
  if (json.is_object() && json.contains("$array")) return visit(json, textField(json, "$array"));
  if (!json.is_structured()) return;
  for (Json& each : json) forEachArrayKey(each, visit);
}

/// Worked out from the result, and not by the app's own rule, which is what is under test.
bool deservesButton(const Method& method, const OutputSpec& output, const Result& result) {
  const size_t classes = result.outputs.front().classes.size();
  const bool isMade = result.find(output.name) != nullptr;
  if (output.kind == OutputKind::table) return false;
  // The class is chosen beside its own map.
  if (output.role == OutputRole::perClass && method.takes(param::mappedClass)) return false;
  if (!method.simulates() || output.role == OutputRole::truth) return isMade;
  if (output.kind == OutputKind::diagram) return false;
  if (output.role == OutputRole::perClass) return classes > 0;
  // Class codes have no quantiles, and a mean only if there are two.
  return !isSummary(method, output) || classes <= (output.needs.empty() ? 2 : 0);
}

}  // namespace

Runner loneRunner(FakePage& page) {
  return {page.bridge, "", [](Fingerprint, const std::shared_ptr<const Result>&) {}};
}

Resolved resolvedOf(const Job& job) {
  const Project project = projectOf(job);
  return Resolver().resolve(project, project.shown());
}

std::vector<const Method*> methodsOf(std::string_view tab) {
  std::vector<const Method*> methods;
  for (const Method& method : catalog()) {
    if (method.workspace == tab) methods.push_back(&method);
  }
  return methods;
}

void FakePage::store(const Json& autosave) {
  for (const auto& [key, array] : autosave.at("arrays").items()) arrays_[key] = array;
  std::map<std::string, Json> inUse;
  autosaved = autosave.at("project");
  forEachArrayKey(autosaved, [&](Json& place, const std::string& key) {
    REQUIRE(arrays_.contains(key));
    place = inUse[key] = arrays_.at(key);
  });
  arrays_ = std::move(inUse);
}

void FakePage::unload() {
  requests.clear();
  bridge = Bridge([this](Json message) { take(std::move(message)); });
}

void FakePage::restore() {
  if (!autosaved.is_null())
    bridge.receive(
        {{"type", "restore"}, {"projects", Json::array({autosaved})}, {"atStart", true}});
}

void FakePage::take(Json message) {
  if (message["type"] == "unrestored") FAIL("The app cannot read its own autosave.");
  if (message["type"] == "autosave") store(message);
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
    request["bytes"] = bytesToJson(files_.at(textField(request, "file")));
  const Json reply =
      std::async(std::launch::async, [&] { return serve(engine_, request, {}); }).get();
  if (reply.contains("bytes"))
    downloads[textField(request, "download")] = bytesFromJson(reply["bytes"]);
  bridge.receive({{"type", "answer"}, {"id", message["id"]}, {"answer", reply}});
  return true;
}

void FakePage::drop(const std::string& name, const std::string& content) {
  const std::string handle = concat("file ", files_.size());
  files_[handle] = content;
  bridge.receive({{"type", "file"}, {"file", handle}, {"text", name}});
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

Rig::Rig(ImVec2 screen) : screen_(screen) {
  start();
}

void Rig::start() {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = screen_;
  ImFont* font = io.Fonts->AddFontDefault();
  io.Fonts->Build();
  app_ = std::make_unique<App>(page.bridge, textures_);
  app_->ui().fonts = {font, font};
  page.restore();
  // Small examples keep the tests quick under the sanitizers.
  Document& document = session().document;
  for (const auto& tab : session().workspaces) {
    if (tab->step().isExample && &tab->method() == methodsOf(tab->name).front() &&
        tab->method().takes(param::realizations))
      document.edit().step(tab->step().id)->set({param::realizations(2)}, Setting::Source::example);
  }
  document.forgetHistory();
  settle();
}

void Rig::reload() {
  frames();
  app_.reset();
  ImGui::DestroyContext();
  page.unload();
  start();
}

Shown Rig::shown() {
  return shownOutput(workspace()).value();
}

void Rig::set(std::string_view key, Value value) {
  setParameter(workspace(), key, std::move(value));
}

void Rig::open(const Job& job) {
  session().replaceProject(projectOf(job, Origin::Kind::example));
  settle();
}

void Rig::import(const std::string& name, const std::string& content) {
  page.drop(name, content);
  settle();
  if (session().importer.incoming) click("import accept");
  settle();
  REQUIRE_FALSE(session().importer.incoming);
}

Project Rig::savedAndLoaded() {
  return loadProject(saveProject(session().savedProject()), "saved");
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
  INFO(error());
  REQUIRE(workspace().isCurrent());
  const std::shared_ptr<const Result> result = workspace().runner.result();
  for (const OutputSpec& output : workspace().method().outputs) {
    CAPTURE(output.name);
    const bool isDue = deservesButton(workspace().method(), output, *result);
    CHECK(controls().contains("view " + output.name) == isDue);
    if (!isDue) continue;
    click("view " + output.name);
    settle();
    CHECK(shown().output->name == output.name);
  }
  const std::vector<Chart> charts =
      chartsOf(job(), shownRealization(workspace()).value(), variableLabel(workspace()));
  CHECK(charts.size() >= 2);
  for (const Chart& chart : charts) choose("chart 1", chart.name);
}

}  // namespace geoloom::app
