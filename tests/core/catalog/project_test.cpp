#include "project/project.hpp"

#include <algorithm>

#include "catalog/catalog.hpp"
#include "engine/engine.hpp"
#include "model/drawing.hpp"
#include "support/support.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {

TEST_CASE("A saved project loads as it was") {
  Grid image = galleryImage(GENERATE("multi-facies", "continuous"));
  image.name = "a \"name\"\n</script> é";
  image.values[7] = missing;
  image.values[8] = image.classes.empty() ? 1.F / 3 : 0;
  Project project{exampleJob("simpat"), {"probabilities", 1, 0}};
  project.job.inputs["ti"] = std::make_shared<const Grid>(image);
  project.job.parameters["origin"] = Numbers{500'000.1, 5'700'000.123456789};

  const Project loaded = loadProject(saveProject(project), "");
  const Grid& grid = *loaded.job.grid("ti");
  CHECK(std::equal(grid.values.begin(), grid.values.end(), image.values.begin(), image.values.end(),
                   sameValue));
  CHECK(grid.name == image.name);
  CHECK(grid.classes == image.classes);
  CHECK(loaded.job.points("data").data == project.job.points("data").data);
  CHECK(loaded.job.parameters == project.job.parameters);
  CHECK(loaded.view == project.view);
}

TEST_CASE("Projects of format 1 open whole") {
  const Project patterns = loadProject(fixture("format-1-simpat.geoloom.json"), "");
  const Grid& image = *patterns.job.grid("ti");
  CHECK(image.geometry == Geometry{{8, 12, 1}, {10, 20, 0}, {2, 2, 1}});
  CHECK(image.at({7, 2, 0}) == 5);
  CHECK(std::isnan(image.at({7, 11, 0})));
  CHECK(image.classes.at(1) == Category{5, "Sand", 0xF2C14E});
  CHECK(patterns.view == View{"probabilities", 1, 0});
  CHECK(Engine().run(patterns.job).outputs.front().layer(2)[3 * 10 + 4] == 5);

  const Project fields = loadProject(fixture("format-1-gaussian.geoloom.json"), "");
  CHECK(fields.job.points("data").data.at(1) == Datum{{500'030.5, 5'700'020.25, -9}, 0.31});
  CHECK(Engine().run(fields.job).outputs.front().values.at(0) == 0.12F);
}

TEST_CASE("Damaged and foreign projects are refused by their fault") {
  const auto load = [](const std::string& members) {
    return loadProject(R"({"format": 1, "method": "simpat", )" + members + "}", "p.json");
  };
  CHECK_REFUSED(loadProject(R"({"format": 3})", "p.json"),
                "p.json: This project is in format 3, from a newer Geoloom");
  CHECK_REFUSED(loadProject(R"({"name": "x"})", ""), "not a Geoloom project");
  CHECK_REFUSED(loadProject("{\n\"format\": 1,\n\"meth", ""), "cut short at line 3");
  CHECK_REFUSED(loadProject(std::string(100'000, '['), ""), "nested");
  CHECK_REFUSED(load(R"("parameters": {"levels": 99})"), "\"levels\" is 99");
  CHECK_REFUSED(load(R"("inputs": {"ti": {"shape": [1e6, 1e6], "runs": [0, 1e12]}})"),
                "1e+12 cells");
  CHECK_REFUSED(load(R"("inputs": {"ti": {"shape": [2, 2], "runs": [0, 1e12]}})"),
                "4 cells in all");
  CHECK_REFUSED(load(R"("inputs": {"ti": {"shape": [2, 2], "values": [0, 1]}})"),
                "there are 2 values");
  CHECK_REFUSED(load(R"("inputs": {"data": {"x": [1], "y": [], "values": [1]}})"),
                "\"y\" has 0 numbers");
}

TEST_CASE("A stored project keeps its view of a volume") {
  const Project stored = loadProject(fixture("format-1-volume.geoloom.json"), "");
  for (const Project& project : {stored, loadProject(saveProject(stored), "")}) {
    CHECK(project.view.slice == 4);
    CHECK((project.view.volume == VolumeLook{"cut-away", 1.F, true}));
  }
}

}  // namespace geoloom
