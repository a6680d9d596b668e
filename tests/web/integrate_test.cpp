#include "app/document/steps.hpp"
#include "support/jobs.hpp"
#include "web/rig.hpp"

using namespace geoloom;
using namespace geoloom::app;

namespace {

void openIntegrate(Rig& rig) {
  rig.click("Integrate");
  rig.settle();
}

double brierOf(Rig& rig) {
  return rig.workspace().runner.result()->statistics.at("brier");
}

}  // namespace

TEST_CASE("Dragging a tau runs the merge alone, and holds the other weight") {
  Rig rig;
  openIntegrate(rig);
  const Values fitted = rig.workspace().runner.result()->settings;
  const double before = brierOf(rig);
  rig.click("tau", {0.99F, 0.5F});
  REQUIRE(rig.page.requests.size() == 1);
  CHECK(rig.page.requests[0]["request"]["method"] == "merge-probabilities");
  rig.settle();
  CHECK(rig.job().parameters.at("primaryTau") == fitted.at("primaryTau"));
  CHECK(brierOf(rig) > before);
  rig.choose("tauFrom", "Fitted");
  CHECK(brierOf(rig) == before);
}

TEST_CASE("A new well finds the truth, and reaches every step") {
  Rig rig;
  openIntegrate(rig);
  const Project before = rig.project();
  const size_t wells = rig.data().size();
  rig.click("result", {0.45F, 0.55F});
  rig.settle();
  const Job& job = rig.job();
  REQUIRE(job.points("data").data.size() == wells + 1);
  const Datum well = job.points("data").data.back();
  CHECK(well.value ==
        job.grid("truth")->at(job.grid("truth")->geometry.locate(well.position).value()));
  CHECK(chainOf(rig.workspace()).size() == 3);
  for (const Step* step : chainOf(rig.workspace()))
    CHECK(rig.session().document.resolve(*step).job.points("data").data == rig.data());
  rig.press(ImGuiKey_Z, ImGuiMod_Ctrl);
  CHECK(rig.project() == before);
}

TEST_CASE("A merged map feeds SNESIM in one click, and the chain can be walked and cut") {
  Rig rig;
  openIntegrate(rig);
  rig.click("use in snesim");
  rig.settle();
  const Job& job = rig.job();
  REQUIRE((rig.workspace().name == "Patterns" && job.method == "snesim" &&
           chainOf(rig.workspace()).size() == 4));
  CHECK(rig.workspace().isCurrent());
  CHECK(rig.workspace().geometry().size == Int3{100, 100, 1});
  rig.click("step 3");
  rig.settle();
  CHECK((rig.workspace().name == "Patterns" && rig.workspace().step().name == "Merge" &&
         rig.workspace().isCurrent()));
  rig.click("remove step");
  rig.settle();
  CHECK((job.method == "snesim" && chainOf(rig.workspace()).size() == 1 &&
         rig.workspace().isCurrent()));
}

TEST_CASE("Every method of Integrate shows all its views and inputs") {
  Rig rig;
  openIntegrate(rig);
  for (const Method* method : methodsOf(rig.workspace().name)) {
    if (method != &rig.workspace().method()) rig.choose("method", method->title);
    rig.visitEveryView();
    for (const InputSpec& input : method->inputs) {
      rig.workspace().input = input.key;
      rig.frames(1);
    }
  }
}

TEST_CASE("Dropped files fill the chosen inputs, and put the example away") {
  Rig rig;
  openIntegrate(rig);
  const auto drop = [&](const char* name, const char* values) {
    rig.page.drop(name, concat("3 2 1\n1\nsand\n", values));
    rig.settle();
  };
  drop("wells.gslib", "0.1\n0.2\n0.5\n0.5\n0.8\n0.9\n");
  const Workspace& workspace = rig.workspace();
  CHECK_THAT(rig.error(), ContainsSubstring("needs \"secondary\""));
  rig.choose("input", "Secondary source (needed)");
  drop("seismic.gslib", "0.5\n0.5\n0.1\n0.9\n0.5\n0.5\n");
  CHECK(largestDifference(rig.shown().values(), Numbers{0.1, 0.2, 0.1, 0.9, 0.8, 0.9}) < 1e-6);

  rig.choose("source", "new classify");
  CHECK((workspace.method().id == "classify" && chainOf(workspace).size() == 2 &&
         chainOf(workspace)[0] == &workspace.step()));
  rig.click("next step");
  rig.settle();
  CHECK_THAT(rig.error(), ContainsSubstring("Step \"Classify\": classify needs \"data\""));
}
