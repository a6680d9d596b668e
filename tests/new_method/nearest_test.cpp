#include "support/support.hpp"
#include "web/rig.hpp"

namespace geoloom::app {

TEST_CASE("A method that registers itself has its form, map, chart and exports in the app") {
  Rig rig;
  rig.click("Fields");
  rig.choose("method", "Nearest datum");
  rig.visitEveryView();
  const auto influence = [&] {
    REQUIRE(rig.charts().at(0).name == "Influence");
    return rig.charts()[0].series.at(0).y;
  };
  // The borders lie at x = 3.5 and 11.5, across five rows.
  CHECK(influence() == Numbers{20, 40, 40});
  rig.type("radius field", "1");
  rig.settle();
  CHECK(influence() == Numbers{5, 5, 5});
  rig.click("export");
  rig.click("export influence");
  rig.settle();
  CHECK_THAT(rig.page.downloads.at("nearest-influence.csv"), ContainsSubstring("40,5"));

  rig.import("wells.csv", "x,y,lead\n0,0,1.5\n30,20,2.5\n");
  rig.reload();
  CHECK(rig.workspace().method().id == "nearest");
  CHECK(rig.charts().at(0).series.at(0).x == Numbers{1.5, 2.5});
}

}  // namespace geoloom::app
