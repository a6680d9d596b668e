#include <catch2/catch_test_macros.hpp>

#include "app/document/method_switch.hpp"
#include "app/document/settings.hpp"
#include "methods/invert/instruments.hpp"
#include "web/rig.hpp"

using namespace geoloom;
using namespace geoloom::app;

namespace {

/// With a short search.
void openInvert(Rig& rig) {
  setParameter(*rig.session().workspaces[rig.session().indexOf("Invert")], "iterations", 20.0);
  rig.click("Invert");
  rig.settle();
}

}  // namespace

TEST_CASE("A click adds a receiver, which can become a source") {
  Rig rig;
  openInvert(rig);
  const auto rays = [&] { return rig.workspace().runner.result()->table("times")->rows(); };
  rig.click("result");
  rig.settle();
  CHECK(rays() == 1152 + 24);
  rig.choose("point class", "Source");
  CHECK(rays() == 1152 + 96);
}

TEST_CASE("A painted earth goes along to the other methods, which lay out their own wells") {
  Rig rig;
  openInvert(rig);
  rig.visitEveryView();
  rig.drag("image", {0.2F, 0.5F}, {0.8F, 0.55F});
  const Input painted = rig.job().inputs.at("truth");
  for (const char* method : {"flow", "history-match"}) {
    switchMethod(rig.workspace(), findMethod(method));
    rig.set("reports", 3.0);
    if (rig.workspace().method().parameter("iterations") != nullptr) rig.set("iterations", 3.0);
    rig.settle();
    CHECK(rig.job().inputs.at("truth") == painted);
    CHECK(rig.workspace().points(Role::instruments).data.size() == 9);
    rig.visitEveryView();
  }
}

TEST_CASE("A dropped table of times takes the place of the example's earth") {
  Rig rig;
  openInvert(rig);
  std::string table = "sx,sy,rx,ry,time\n";
  Box::of({4, 5, 1}).forEach([&](Int3 ray) {
    table += concat("0,", 9 * ray.x, ",20,", 7 * ray.y, ',',
                    std::hypot(20, 9 * ray.x - 7 * ray.y) / 0.1, '\n');
  });
  rig.page.drop("radar.csv", table);
  rig.settle();
  rig.click("import accept");
  rig.set("iterations", 5.0);
  rig.settle();
  const Job& job = rig.job();
  CHECK((job.inputs.size() == 2 && job.inputs.contains("ti") && job.inputs.contains("times")));
  CHECK(rig.error().empty());
  CHECK(rig.workspace().runner.result()->table("times")->rows() == 20);
}

TEST_CASE("A search shows its current model, and keeps its best when it is stopped") {
  FakePage page;
  Runner runner = loneRunner(page);
  const Resolved job = resolvedOf({"tomography"});
  runner.update({job});
  const Result preview{
      {{"model", {}, {}, {1}}, {"current", {}, {}, {0}}}, {}, {}, {{"objective", {"iteration"}}}};
  page.bridge.receive(
      {{"type", "preview"}, {"id", page.requests.at(0)["id"]}, {"preview", toJson(preview)}});
  CHECK(runner.result()->outputs.at(0).values[0] == 0);
  runner.cancel();
  runner.update({job});
  CHECK((runner.isCurrent(job) && runner.result()->outputs.at(0).values[0] == 1 &&
         page.requests.empty()));
  runner.request(job);
  runner.update({job});
  CHECK(page.requests.size() == 1);
}
