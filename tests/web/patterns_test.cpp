// The Patterns workspace: overlays, origins, replays and candidates.
#include "support/patterns.hpp"

#include "app/document/candidates.hpp"
#include "app/document/inputs.hpp"
#include "io/write.hpp"
#include "model/drawing.hpp"
#include "rig.hpp"

namespace geoloom::app {
namespace {

/// With the example's image and wells on a small grid.
void openSmall(Rig& rig, const std::string& method) {
  rig.open(
      withKnown(exampleJob(method),
                {{"grid", Numbers{60, 60}}, {"cell", 3.0}, {"realizations", 2.0}, {"reach", 4.0}}));
}

void clickAndSettle(Rig& rig, const std::string& name) {
  rig.click(name);
  rig.settle();
}

std::vector<float> valuesOnShow(Rig& rig) {
  const std::span<const float> values = rig.shown().values();
  return {values.begin(), values.end()};
}

}  // namespace

TEST_CASE("Every method of Patterns shows each of its maps and charts") {
  Rig rig;
  for (const Method* method : methodsOf(rig.workspace().name)) {
    openSmall(rig, method->id);
    rig.visitEveryView();
  }
}

TEST_CASE("Painted regions, angles and soft data change the result, and clearing them undoes it") {
  Rig rig;
  openSmall(rig, "simpat");
  const Job& job = rig.job();
  const std::vector<float> plain = valuesOnShow(rig);
  for (const std::string key : {"regions", "angles", "soft"}) {
    CAPTURE(key);
    rig.click("input " + key);
    rig.drag("overlay", {0.2, 0.8}, {0.8, 0.2});
    rig.settle();
    REQUIRE(job.grid(key) != nullptr);
    // A stroke to the north-east turns the image anticlockwise.
    if (key == "angles") CHECK_THAT(job.grid(key)->at({30, 30, 0}), WithinAbs(-45, 3));
    CHECK(rig.workspace().runner.result()->warnings.empty());
    CHECK(valuesOnShow(rig) != plain);
    CHECK(Engine().run(rig.savedAndLoaded()).outputs[0].values ==
          rig.workspace().runner.result()->outputs[0].values);
    clickAndSettle(rig, "overlay example");
    CHECK(rig.workspace().isCurrent());
    clickAndSettle(rig, "clear overlay");
    CHECK(valuesOnShow(rig) == plain);
  }
}

TEST_CASE("A dropped grid becomes the overlay that is open, and goes with a change of method") {
  Rig rig;
  rig.click("input soft");
  const Job& job = rig.job();
  const Grid* image = job.grid("ti");
  rig.page.drop(
      "chance.gslib",
      writeFile(outputOf("p", gridOf({50, 40, 1}, [](Int3 cell) { return cell.x / 50.0; })).view(),
                ".gslib"));
  rig.settle();
  CHECK(job.grid("ti") == image);
  CHECK(rig.shown().output->geometry.size == Int3{50, 40, 1});
  rig.choose("method", "Bispectrum");
  CHECK(rig.workspace().input == "ti");
  rig.choose("method", "SNESIM");
  CHECK(job.grid("soft") != nullptr);
}

TEST_CASE("Hovering tells the cell of the image that the map of origins has") {
  Rig rig;
  openSmall(rig, "direct-sampling");
  clickAndSettle(rig, "next");
  const auto originUnderPointer = [&] {
    ImGui::GetIO().AddMousePosEvent(rig.controls().at("result").centre().x + 1,
                                    rig.controls().at("result").centre().y + 1);
    rig.frames();
    rig.settle();
    return rig.readout().substr(rig.readout().find("from cell"));
  };
  const std::string traced = originUnderPointer();
  clickAndSettle(rig, "view origins");
  CHECK(rig.workspace().view().layer == 1);
  CHECK(originUnderPointer() == traced);
  clickAndSettle(rig, "view realizations");
  CHECK_FALSE(rig.job().parameters.contains("trace"));
}

TEST_CASE("A replay steps both ways, matches its events, and ends in the realization on show") {
  Rig rig;
  openSmall(rig, GENERATE("simpat", "snesim", "direct-sampling", "bispectrum"));
  removeInput(rig.workspace(), "data");
  clickAndSettle(rig, "next");
  clickAndSettle(rig, "replay");
  Replay& replay = rig.workspace().replay;
  REQUIRE(replay.recording() != nullptr);
  CHECK(replay.isPlaying());
  rig.click("step");
  CHECK_FALSE(replay.isPlaying());
  const int position = replay.position();
  const auto state = replay.frame().state;
  rig.click("step");
  rig.click("step back");
  CHECK(replay.position() == position);
  CHECK(std::equal(state->values.begin(), state->values.end(), replay.frame().state->values.begin(),
                   sameValue));
  const Table steps =
      *runJob(with(forOneRealization(rig.job(), 1), {{"replay", true}})).table("steps");
  for (int step = 0; step < replay.steps(); step += 1 + step / 8) {
    replay.seek(step);
    const Recording::Frame& frame = replay.frame();
    const auto differing = std::count_if(frame.used.begin(), frame.used.end(), [&](Int3 offset) {
      return frame.event->at(offset + frame.radius) != frame.pattern->at(offset + frame.radius);
    });
    CHECK(frame.used.size() == steps.at(step, "used"));
    if (frame.misfit == 0) CHECK(differing == 0);
  }
  rig.drag("step slider", {0.5, 0.5}, {1.2, 0.5});
  CHECK(replay.frame().state->values == valuesOnShow(rig));
  clickAndSettle(rig, "end replay");
  CHECK_FALSE(replay.isOn);
}

TEST_CASE("The realization on show can be analysed, and is then left behind") {
  Rig rig;
  openSmall(rig, "bispectrum");
  const std::vector<float> realization = valuesOnShow(rig);
  rig.choose("method", "Polyspectra");
  rig.choose("source", "Realization");
  clickAndSettle(rig, "view analysed");
  CHECK(valuesOnShow(rig) == realization);
  rig.choose("method", "Bispectrum");
  CHECK(rig.workspace().step().input("realization").empty());
}

TEST_CASE("Candidates of any size are added and removed, and the best goes on to SIMPAT",
          "[long]") {
  Rig rig;
  rig.choose("method", "Rank images");
  rig.click("remove candidate 2");
  rig.page.drop(
      "=mine.gslib",
      writeFile(outputOf("", cutOut(galleryImage("delta"), {}, {90, 60, 1})).view(), ".gslib"));
  rig.settle();
  const Job& job = rig.job();
  std::vector<std::string> names;
  for (const Grid& image : candidateImages(rig.workspace())) names.push_back(image.name);
  CHECK(names == std::vector<std::string>{"lenses", "channels", "=mine"});
  CHECK(rig.workspace().runner.result()->statistics.at("best") == 2);
  const std::vector<float> trial = valuesOnShow(rig);
  rig.click("use candidate 1");
  rig.set("realizations", 1.0);
  rig.settle();
  CHECK(job.method == "simpat");
  CHECK(valuesOnShow(rig) == trial);
}

}  // namespace geoloom::app
