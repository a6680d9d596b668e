// Projects as files: the present format, the older ones, and damaged documents.

#include <algorithm>

#include "core/project/documents.hpp"
#include "fuzz/exercise.hpp"
#include "model/drawing.hpp"
#include "project/json.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {

TEST_CASE("A saved project loads as it was") {
  Grid image = galleryImage(GENERATE("multi-facies", "continuous"));
  image.name = "a \"name\"\n</script> é";
  image.values[7] = missing;
  image.values[8] = image.classes.empty() ? 1.F / 3 : 0;
  Job job = with(exampleJob("simpat"), {{"origin", Numbers{500'000.1, 5'700'000.123456789}}});
  job.inputs["ti"] = std::make_shared<const Grid>(image);
  Project project = projectOf(job);
  project.view().output = "probabilities";
  project.view().layer = 1;

  const Project loaded = loadProject(saveProject(project), "");
  const Job again = resolveShown(loaded).job;
  const Grid& grid = *again.grid("ti");
  CHECK(std::equal(grid.values.begin(), grid.values.end(), image.values.begin(), image.values.end(),
                   sameValue));
  CHECK(grid.name == image.name);
  CHECK(grid.classes == image.classes);
  CHECK(again.points("data").data == job.points("data").data);
  CHECK(again.parameters == job.parameters);
  CHECK(loaded.views == project.views);
}

TEST_CASE("The stored project of format 3 has its table whole") {
  const SharedDataset wells = storedProject().dataset(stored::wells);
  REQUIRE((wells->isTable() && wells->rows() == 6 && wells->variables.size() == 3));
  CHECK((wells->origin.kind == Origin::Kind::file && wells->origin.edited));
  CHECK(wells->origin.name == "wells.csv");
  CHECK(wells->origin.choices == Values{{"missing", word("-99")}});
  CHECK(wells->position(5) == Point{106.25, 206.5, 0});
  CHECK(wells->rowIds.toDoubles() == Numbers{1, 2, 4, 5, 8, 9});
  CHECK((wells->countLeftOut() == 1 && wells->isLeftOut(4)));
  CHECK(wells->variables[1].label() == "zinc (ppm)");
  CHECK_THAT(wells->variables[1].note, ContainsSubstring("1 word"));
  CHECK(pointsOf(*wells, 1).values() == Numbers{120, 340.5, 210, 180});
  CHECK(wells->variables[2].classes.at(0) == Category{0, "Sandstone", 0xFFFF00, "sand"});
}

TEST_CASE("The stored project of format 3 has its raster whole") {
  const SharedDataset image = storedProject().dataset(stored::image);
  CHECK(image->domain.geometry == Geometry{{4, 6, 1}, {100, 200, 0}, {2, 2, 1}});
  CHECK(image->domain.crs == "EPSG:28992");
  CHECK((image->axis == AxisKind::variable && image->origin.kind == Origin::Kind::painted));
  const Grid amplitude = gridOf(*image, 1);
  CHECK(amplitude.values[22] == -0.25);
  CHECK(std::isnan(amplitude.values[23]));
}

TEST_CASE("The stored project of format 3 has its steps and tabs whole") {
  const Project project = storedProject();
  CHECK(project.tab == "Patterns");
  CHECK(project.view() == View{stored::patterns, "probabilities", 1});
  CHECK(project.views.at("Fields") == View{stored::field, "variance"});
  const Step& field = *project.step(stored::field);
  CHECK((field.name == "Zinc" && field.note == "Without the outlier."));
  CHECK(field.settings.at("transform") == Setting{word("none"), Setting::Source::suggested});
  CHECK(field.kept.at("kriging").at("type") == Setting{word("simple")});
  CHECK(project.shown().settings.at("seed") == Setting{7.0, Setting::Source::example});
  CHECK(project.shown().settings.at("proportions").classes.at(1).id == "sand");
  CHECK(project.shown().input("softTi") == References{{stored::image, 0, "", 1}});
  CHECK(project.step(stored::seismic)->input("facies") ==
        References{{0, stored::patterns, "realizations", 0}});
}

TEST_CASE("The stored project of format 3 is written again as it was, and each step runs") {
  Project project = storedProject();
  CHECK(parseJson(saveProject(project)) == parseJson(fixture("format-3.geoloom.json")));
  CHECK(saveProject(projectFromJson(toJson(project, Arrays::binary))) == saveProject(project));
  for (const Id step : {stored::field, stored::patterns, stored::seismic}) {
    project.view().step = step;
    const Result result = Engine().run(project);
    CHECK(result.outputs[0].geometry.size == Int3{6, 5, 1});
    CHECK_THAT(join(result.warnings), ContainsSubstring("Left out 1 point of \"Wells\""));
  }
}

TEST_CASE("An id may be written with a decimal point, as some tools write all numbers") {
  Json document = parseJson(fixture("format-3.geoloom.json"));
  document["datasets"][0]["id"] = 1.0;
  CHECK(saveProject(projectFromJson(document)) == saveProject(storedProject()));
  document["datasets"][0]["id"] = 1.5;
  CHECK_REFUSED(projectFromJson(document), "\"id\" must be a whole number");
}

TEST_CASE("The handle of a file is not saved") {
  Project project = storedProject();
  editDataset(project, stored::wells, [](Dataset& wells) { wells.origin.handle = "handle-17"; });
  CHECK_THAT(saveProject(project), !ContainsSubstring("handle"));
}

TEST_CASE("A damaged project of format 3 is refused by its fault") {
  const auto [path, value, cause] = GENERATE(table<const char*, const char*, const char*>({
      {"/datasets", "3", "\"datasets\""},
      {"/datasets/0", "3", "\"kind\""},
      {"/datasets/0/id", "2", "\"id\" of its own"},
      {"/datasets/0/id", "0", "\"id\" of its own"},
      {"/datasets/0/id", "-1", "\"id\""},
      {"/datasets/0/kind", "\"outline\"", "\"Wells\": \"kind\" must be"},
      {"/datasets/0/rows", "7", "\"x\" has 6 numbers, but must have 7"},
      {"/datasets/0/rows", "1e12", "\"rows\""},
      {"/datasets/0/x/2", "null", "no usable x"},
      {"/datasets/0/y", "null", "\"y\""},
      {"/datasets/0/z/runs", "[0, 1e12]", "\"runs\""},
      {"/datasets/0/rowIds/2", "2", "\"rowIds\" must be positive, and rise"},
      {"/datasets/0/leftOut", "[1]", "\"leftOut\" has 1 number"},
      {"/datasets/0/variables", "[]", "It has no variable"},
      {"/datasets/0/variables/1/values/0", "\"high\"", "\"values\""},
      {"/datasets/0/variables/1/unit", "5", "\"unit\""},
      {"/datasets/0/variables/2/classes/1/value", "0", "\"value\" of its own"},
      {"/datasets/1/domain/shape", "[1e6, 1e6]", "1e+12 cells"},
      {"/datasets/1/domain/mask", "[1, 0]", "\"mask\" has 2 numbers, but must have 24"},
      {"/steps/0/id", "1", "\"id\" of its own"},
      {"/steps/0/method", "\"sgsim\"", "no method \"sgsim\""},
      {"/steps/0/parameters/range", "-1", "\"range\" is -1"},
      {"/steps/0/parameters/rnage", "1", "no parameter \"rnage\""},
      {"/steps/0/kept", "[1]", "kept settings"},
      {"/steps/0/inputs/wels", "[]", "No method takes an input \"wels\""},
      {"/steps/0/inputs/data/1", R"({"dataset": 1})", "\"data\""},
      {"/steps/0/inputs/data/0/dataset", "9", "must refer to a dataset or to an earlier step"},
      {"/steps/0/inputs/data/0/dataset", "2", "must be points, but \"Outcrop\" is not"},
      {"/steps/0/inputs/data/0/variable", "3", "has 3 variables, and number 4 is asked for"},
      {"/steps/1/inputs/ti/0", R"({"step": 5, "output": "seismic"})", "to an earlier step"},
      {"/steps/2/inputs/facies/0/step", "5", "to an earlier step"},
      {"/views/Fields/step", "1", "shows step 1, which the project lacks"},
      {"/views/Patterns/step", "0", "shows no step"},
      {"/views/Mining", "{}", "no tab \"Mining\""},
      {"/tab", "\"Mining\"", "\"tab\""},
  }));
  CAPTURE(path, value);
  Json document = parseJson(fixture("format-3.geoloom.json"));
  document[Json::json_pointer(path)] = parseJson(value);
  const std::string text = dumpJson(document);
  CHECK_THAT(refusal([&] { loadProject(text, ""); }), ContainsSubstring(cause));
}

TEST_CASE("Whatever one value of a project is replaced by, it runs or is refused", "[long]") {
  const Json whole = parseJson(fixture("format-3.geoloom.json"));
  const Json leaves = whole.flatten();
  const Json oddities = parseJson(R"([null, 0, -1, 2.5, 1e300, "", [], {}])");
  Engine engine;
  for (const auto& leaf : leaves.items()) {
    for (const Json& oddity : oddities) {
      Json document = whole;
      document[Json::json_pointer(leaf.key())] = oddity;
      const std::string text = dumpJson(document);
      INFO(leaf.key() << " = " << dumpJson(oddity));
      CHECK_NOTHROW(fuzz::exerciseProjectLoader(text));
      CHECK_NOTHROW(refusal([&] { engine.run(loadProject(text, "")); }));
    }
  }
}

TEST_CASE("Projects of format 1 open whole") {
  const Project patterns = loadProject(fixture("format-1-simpat.geoloom.json"), "");
  const Grid image = *resolveShown(patterns).job.grid("ti");
  CHECK(image.geometry == Geometry{{8, 12, 1}, {10, 20, 0}, {2, 2, 1}});
  CHECK(image.at({7, 2, 0}) == 5);
  CHECK(std::isnan(image.at({7, 11, 0})));
  CHECK(image.classes.at(1) == Category{5, "Sand", 0xF2C14E});
  CHECK(patterns.view() == View{patterns.steps[0].id, "probabilities", 1, 0});
  CHECK(Engine().run(patterns).outputs.front().layer(2)[3 * 10 + 4] == 5);

  const Project fields = loadProject(fixture("format-1-gaussian.geoloom.json"), "");
  CHECK(resolveShown(fields).job.points("data").data.at(1) ==
        Datum{{500'030.5, 5'700'020.25, -9}, 0.31});
  CHECK(mainValuesOf(fields).at(0) == 0.12F);
}

TEST_CASE("A project of format 2 opens whole") {
  Project project = loadProject(fixture("format-2-chain.geoloom.json"), "");
  REQUIRE(project.steps.size() == 3);
  const Step& merge = project.steps[1];
  CHECK((merge.name == "Merge" && merge.note == "Twice the same."));
  CHECK(merge.input("data") == project.steps[0].input("data"));
  const Job first = Resolver().resolve(project, project.steps[0]).job;
  CHECK(first.points("data").attributes.at(0).name == "porosity");
  CHECK(first.points("data").classes.at(1).name == "Sand");
  CHECK(merge.input("further").size() == 2);
  CHECK(project.view() == View{merge.id, "likeliest"});
  project.view().step = project.steps[2].id;
  const std::vector<float> drawn = mainValuesOf(project);
  CHECK((drawn.front() == 0 && drawn.back() == 1));
}

TEST_CASE("Damaged and foreign projects are refused by their fault") {
  const auto load = [](const std::string& members) {
    return loadProject(R"({"format": 1, "method": "simpat", )" + members + "}", "p.json");
  };
  CHECK_REFUSED(loadProject(R"({"format": 4})", "p.json"),
                "p.json: This project is in format 4, from a newer Geoloom");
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
  const Project opened = loadProject(fixture("format-1-volume.geoloom.json"), "");
  for (const Project& project : {opened, loadProject(saveProject(opened), "")}) {
    CHECK(project.view().slice == 4);
    CHECK((project.view().volume == VolumeLook{"cut-away", 1.F, true}));
  }
}

}  // namespace geoloom
