#include <algorithm>

#include "base/random.hpp"
#include "project/project_file.hpp"
#include "rig.hpp"
#include "stats/summary.hpp"
#include "support/support.hpp"

namespace geoloom::app {
namespace {

ptrdiff_t countOf(const Grid& grid, float value) {
  return std::count(grid.values.begin(), grid.values.end(), value);
}

}  // namespace

TEST_CASE("Each painting tool makes one step of undo") {
  Rig rig;
  const Project start = rig.project();
  const auto image = [&] { return *rig.workspace().image(); };
  rig.click("canvas");
  rig.click("clear to background");
  CHECK(countOf(image(), 0) == 40'000);

  rig.click("line");
  rig.drag("image", {0.002, 0.5}, {0.998, 0.5});
  CHECK(countOf(image(), 1) == 7 * 200);
  rig.click("add class");
  rig.press(ImGuiKey_F);
  rig.click("image", {0.5, 0.1});
  CHECK(image().at({0, 199, 0}) == 2);
  CHECK(image().at({0, 0, 0}) == 0);
  rig.click("eraser");
  rig.click("image", {0.25, 0.75});
  CHECK(summarize(image().values).count == 40'000 - 37);

  const Project painted = rig.project();
  for (int step = 0; step < 5; ++step) rig.press(ImGuiKey_Z, ImGuiMod_Ctrl);
  CHECK(rig.project() == start);
  CHECK_FALSE(rig.session().document.history().canUndo());
  for (int step = 0; step < 5; ++step) rig.click("redo");
  CHECK(rig.project() == painted);
}

TEST_CASE("Classes are renamed and removed, and the canvas resized") {
  Rig rig;
  rig.click("add class");
  rig.click("class 1");
  rig.click("edit class");
  rig.type("class name", "100% %s ## sand");
  CHECK(rig.workspace().palette().at(1).name == "100% %s ## sand");
  rig.click("remove class");
  CHECK(countOf(*rig.workspace().image(), 1) == 0);
  rig.click("canvas");
  rig.type("canvas x", "250");
  CHECK(rig.workspace().image()->geometry.size == Int3{250, 200, 1});
  rig.type("canvas y", "0");
  CHECK(rig.workspace().image()->geometry.size == Int3{250, 200, 1});
  CHECK(rig.session().notice.has_value());
}

TEST_CASE("Points are added, dragged, edited and deleted") {
  Rig rig;
  rig.click("Fields");
  rig.settle();
  rig.click("clear data");
  rig.click("result", {0.25, 0.25});
  rig.drag("result", {0.25, 0.25}, {0.75, 0.5});
  const auto only = [&] {
    REQUIRE(rig.data().size() == 1);
    return rig.data()[0];
  };
  CHECK_THAT(only().position.x, WithinAbs(191.5, 1));
  CHECK_THAT(only().position.y, WithinAbs(127.5, 1));
  rig.type("point x", "10");
  rig.type("point y", "20");
  rig.type("point value field", "2,5");
  CHECK(only() == Datum{{10, 20}, 2.5});
  rig.settle();
  CHECK(rig.shown().values()[20 * 256 + 10] == 2.5);
  rig.press(ImGuiKey_Delete);
  CHECK(rig.data().empty());
}

TEST_CASE("A bad value or file changes nothing, and says why") {
  Rig rig;
  const Project start = rig.project();
  rig.type("template field", "8");
  CHECK_THAT(rig.session().notice.value().text, ContainsSubstring("odd numbers"));
  rig.type("levels field", "many");
  CHECK_THAT(rig.session().notice.value().text, ContainsSubstring("not a number"));
  rig.page.drop("cut.gslib", "5 3 1\n1\nv\n1\n");
  rig.settle();
  CHECK_THAT(rig.session().importer.incoming.value().error,
             ContainsSubstring("cut.gslib: The size is given as 5 × 3"));
  rig.click("import accept");
  rig.click("import cancel");
  CHECK_FALSE(rig.session().importer.incoming);
  CHECK(rig.project() == start);
}

TEST_CASE("Measurements dropped on Patterns go to Fields, and the grid covers them") {
  Rig rig;
  std::string csv = "x,y,lead,zinc\n";
  for (int i = 0; i < 30; ++i)
    csv +=
        concat(180'000 + 97 * i, ',', 330'000 + i * i * 37 % 900, ',', i, ',', 100.5 + i * i, '\n');
  rig.page.drop("wells.csv", csv);
  rig.settle();
  rig.click("import column");
  rig.click("import column/zinc");
  rig.settle();
  rig.click("import accept");
  rig.settle();
  const Workspace& fields = rig.workspace();
  CHECK(fields.method().id == "gaussian");
  REQUIRE(fields.isCurrent());
  const Geometry& geometry = rig.shown().output->geometry;
  for (const Datum& datum : rig.data()) CHECK(geometry.locate(datum.position));
  CHECK(summarize(rig.shown().values()).max <= 941.5);
}

TEST_CASE("What is typed for one point never lands on another") {
  Rig rig;
  rig.click("Fields");
  rig.settle();
  rig.click("result", {0.1, 0.1});
  rig.click("point value field");
  ImGui::GetIO().AddInputCharactersUTF8("9");
  rig.frames();
  rig.click("result", {0.9, 0.9});
  REQUIRE(rig.data().size() == 7);
  CHECK(rig.data().back().value == 9);
}

TEST_CASE("A grid without a size asks for one, and can then be cropped and reduced") {
  Rig rig;
  std::string text = "no size\n1\nv\n";
  for (int i = 0; i < 600; ++i) text += concat(i % 30 + 0.01 * i, '\n');
  rig.page.drop("bare.dat", text);
  rig.settle();
  rig.click("import suggestion 30x20");
  rig.settle();
  rig.click("import classes");
  rig.click("import classes/3");
  rig.settle();
  rig.type("import crop x", "5");
  rig.settle();
  CHECK(rig.session().importer.describe().at(0) == "GSLIB: 25 × 20 cells in 3 classes");
  rig.click("import accept");
  CHECK(rig.workspace().image()->geometry.origin.x == 5);

  rig.click("notice action");
  rig.settle();
  rig.type("import resize x", "50");
  rig.settle();
  rig.click("import accept");
  CHECK(rig.workspace().image()->geometry.size == Int3{50, 40, 1});
}

TEST_CASE("The preview counts duplicates, and points outside the grid") {
  Rig rig;
  rig.page.drop("wells.csv", "x,y,v\n1,1,0\n1,1,1\n500,2,1\n");
  rig.settle();
  CHECK_THAT(rig.session().importer.describe().back(),
             ContainsSubstring("1 duplicate position; 1 outside"));
}

TEST_CASE("A chart's numbers are saved with the names kept as text") {
  Rig rig;
  rig.click("edit class");
  rig.click("class name");
  ImGui::GetIO().AddInputCharactersUTF8("=1+1");
  rig.frames();
  rig.click("Patterns");
  rig.settle();
  rig.click("export");
  rig.frames();
  rig.click("export proportions");
  CHECK_THAT(rig.page.downloads.at("simpat-proportions.csv"),
             ContainsSubstring("Series,Class,Share\nTraining image,Shale,0.7") &&
                 ContainsSubstring("\nRealization,'=1+1,0."));
}

TEST_CASE("A saved project comes back with its view") {
  Rig rig;
  rig.click("view probabilities");
  rig.click("image");
  rig.press(ImGuiKey_S, ImGuiMod_Ctrl);
  rig.settle();
  const std::string saved = rig.page.downloads.at("simpat.geoloom.json");
  rig.click("example");
  rig.click("Fields");
  rig.page.drop("mine.json", saved);
  rig.settle();
  CHECK(saveProject(rig.session().savedProject()) == saved);
  CHECK(rig.shown().output->name == "probabilities");
}

TEST_CASE("After random clicks and drags, each tab has a result or a reason", "[long]") {
  const int seed = GENERATE(1, 2);
  Rig rig(seed == 1 ? ImVec2(1280, 860) : ImVec2(360, 2400));
  Random random(seed);
  const auto share = [&] {
    return ImVec2{static_cast<float>(random.uniform()), static_cast<float>(random.uniform())};
  };
  for (int action = 0; action < 150; ++action) {
    const std::string name =
        std::next(rig.controls().begin(), random.below(rig.controls().size()))->first;
    if (name.starts_with("realizations") || name == "live" || name == "cancel") continue;
    const ImVec2 from = share();
    rig.drag(name, from, random.below(2) == 0 ? from : share());
    if (action % 25 == 0) rig.page.answer();
  }
  for (const char* tab : {"Patterns", "Fields"}) {
    rig.session().document.showTab(tab);
    if (rig.workspace().method().parameter("realizations") != nullptr) rig.set("realizations", 1.0);
    rig.settle();
    CHECK((rig.workspace().isCurrent() || !rig.error().empty()));
  }
}

TEST_CASE("A view that is no longer drawn lets go of its result") {
  Rig rig;
  rig.click("Fields");
  rig.session().document.edit().view().compare = "kriging";
  rig.settle();
  const std::weak_ptr<const Result> compared = rig.workspace().comparison.runner.result();
  REQUIRE(!compared.expired());
  rig.click("end comparison");
  rig.settle();
  CHECK(compared.expired());

  rig.click("Rock");
  rig.settle();
  const std::weak_ptr<const Result> volume = rig.workspace().runner.result();
  REQUIRE(!volume.expired());
  rig.click("result map");
  rig.type("seed field", "2");
  rig.settle();
  CHECK(volume.expired());
}

}  // namespace geoloom::app
