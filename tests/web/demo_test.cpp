#include "project/binding.hpp"
#include "rig.hpp"
#include "support/jobs.hpp"

namespace geoloom::app {
namespace {

void present(Rig& rig, const Job& job, const Json& controls, const Json& charts = {}) {
  rig.page.bridge.receive({{"type", "present"},
                           {"project", toJson(projectOf(job), Arrays::binary)},
                           {"controls", controls},
                           {"charts", charts}});
  rig.settle();
}

Job smallField() {
  return {"gaussian", {{"grid", Numbers{24, 16}}, {"range", Numbers{8}}}};
}

}  // namespace

TEST_CASE("Every method makes a demo whose controls lie inside it, at any width") {
  const float width = GENERATE(320.F, 1000.F);
  Rig rig({width, 2400});
  for (const Method& method : catalog()) {
    CAPTURE(method.id, width);
    rig.page.bridge.receive(
        {{"type", "present"}, {"project", toJson(exampleProject(method), Arrays::binary)}});
    rig.frames();
    CHECK(rig.workspace().method().id == method.id);
    CHECK(!rig.controls().contains("open"));
    for (const auto& [name, box] : rig.controls()) {
      CAPTURE(name);
      CHECK((box.min.x >= 0 && box.max.x <= width));
    }
  }
}

TEST_CASE("A demo's handles change only what its controls offer") {
  Rig rig({900, 600});
  present(rig, smallField(), "seed", "variogram");
  CHECK(!rig.controls().contains("range handle 0"));
  present(rig, smallField(), "range", "variogram");
  CHECK(!rig.controls().contains("nugget handle"));
  rig.drag("range handle 0", {0.5, 0.5}, {-1.5, 4});
  const Values& parameters = rig.job().parameters;
  CHECK(std::get<Numbers>(parameters.at("range")).size() == 1);
  CHECK(std::get<Numbers>(parameters.at("range"))[0] < 8);
  CHECK(!parameters.contains("partialSill"));
  rig.click("reset");
  CHECK(rig.job() == smallField());
}

TEST_CASE("A change to a fitted major range keeps the minor one") {
  Rig rig({900, 700});
  present(rig, exampleJob("kriging"), "range", "none");
  const double minor = std::get<Numbers>(rig.workspace().valueOf("range").value())[1];
  rig.type("range field", "50");
  CHECK(rig.workspace().valueOf("range") == Value(Numbers{50, minor}));
}

TEST_CASE("A demo says that a job is long, and goes on") {
  Rig rig;
  const Project project = projectOf(with(exampleJob("tomography"), {{"iterations", 1e7}}));
  rig.page.bridge.receive({{"type", "present"}, {"project", toJson(project, Arrays::binary)}});
  rig.frames();
  while (!rig.page.requests.empty() && rig.page.requests[0]["request"].contains("patience"))
    rig.page.answer();
  rig.frames();
  REQUIRE(rig.session().notice.has_value());
  CHECK_THAT(rig.session().notice->text, ContainsSubstring("This may take about"));
  CHECK(rig.workspace().runner.isRunning());

  rig.workspace().runner.cancel();
  rig.frames();
  CHECK(!rig.workspace().runner.isRunning());
  rig.click("start");
  CHECK(rig.workspace().runner.isRunning());
}

TEST_CASE("A scope takes keys and flags, and refuses other words") {
  const Job job = smallField();
  CHECK(scopeFor({"  partial-sill,seed\nviews "}, job, false).controls ==
        std::vector<std::string>{"partialSill", "seed", "views"});
  CHECK(scopeFor({"none", "none"}, job, false).charts.empty());
  CHECK(scopeFor({}, job, false).has("range"));
  CHECK_THROWS_WITH(scopeFor({"sede"}, job, false), ContainsSubstring("no control \"sede\""));
  CHECK_THROWS_WITH(scopeFor({"", "a b c"}, job, false), ContainsSubstring("2 charts, not 3"));
}

}  // namespace geoloom::app
