// The Fields workspace: from one method to another, and the model in the user's hands.
#include "app/running/outputs.hpp"
#include "base/limits.hpp"
#include "io/write.hpp"
#include "methods/common/attributes.hpp"
#include "rig.hpp"
#include "support/jobs.hpp"
#include "synthetic/gallery.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom::app {
namespace {

void openFields(Rig& rig, const std::string& title) {
  rig.click("Fields");
  rig.click("example");
  rig.choose("method", title);
}

double given(Rig& rig, const char* key, size_t part = 0) {
  const Value& value = rig.job().parameters.at(key);
  return std::holds_alternative<double>(value) ? std::get<double>(value)
                                               : std::get<Numbers>(value).at(part);
}

std::string surveyCsv(uint64_t seed) {
  return writeFile(columnsOf(sampleCells(seismicSurvey(seed).porosity, 80)), "wells.csv");
}

}  // namespace

TEST_CASE("Every method of Fields shows each of its maps and charts") {
  Rig rig;
  rig.click("Fields");
  for (const Method* method : methodsOf(rig.workspace().name)) {
    rig.open(withKnown(exampleJob(method->id), {{"realizations", 2.0}}));
    rig.visitEveryView();
  }
}

TEST_CASE("More data than a Gaussian field takes still give a map") {
  Rig rig;
  rig.click("Fields");
  std::string csv = "x,y,zinc\n";
  for (int i = 0; i <= limits::krigingData; ++i) {
    const int x = i % 71;
    const int y = i / 71;
    csv += concat(x, ',', y, ',', std::sin(x / 5.0) + std::cos(y / 3.0), '\n');
  }
  rig.page.drop("dense.csv", csv);
  rig.settle();
  CHECK(rig.workspace().method().id == "sgs");
  CHECK(rig.workspace().isCurrent());
  CHECK_THAT(rig.session().notice.value().text, ContainsSubstring("Switched to Sequential"));
}

TEST_CASE("Dropped data get a fitted model, which follows from method to method") {
  Rig rig;
  rig.click("Fields");
  rig.page.drop("wells.csv", surveyCsv(1));
  rig.settle();
  CHECK(rig.workspace().runner.result()->statistics.contains("fitted"));
  const Input data = rig.job().inputs.at("data");

  rig.type("nugget field", "0.25");
  const double range = given(rig, "range");
  const double partialSill = given(rig, "partialSill");
  rig.choose("method", "Kriging");
  Numbers values;
  for (const Datum& datum : rig.data()) values.push_back(datum.value);
  const double variance = summarize(values).variance;
  CHECK(rig.job().inputs.at("data") == data);
  CHECK(given(rig, "range") == range);
  CHECK_THAT(given(rig, "nugget"), WithinRel(0.25 * variance, 1e-3));
  rig.choose("method", "Sequential Gaussian");
  CHECK_THAT(given(rig, "partialSill"), WithinRel(partialSill, 1e-3));

  rig.click("refit");
  rig.settle();
  CHECK(rig.workspace().runner.result()->statistics.contains("fitted"));
  rig.click("undo");
  rig.click("undo");
  rig.settle();
  CHECK(rig.shown().output->name == "estimate");
}

TEST_CASE("The range, the sill, the nugget and the ellipse are dragged on the charts") {
  Rig rig;
  openFields(rig, "Variogram");
  const Values fitted = rig.workspace().runner.result()->settings;
  const auto before = [&](const char* key) { return std::get<double>(fitted.at(key)); };
  rig.click("range handle 1");
  CHECK_FALSE(rig.job().parameters.contains("range"));

  rig.drag("range handle 1", {0.5, 0.5}, {-1, 0.6});
  CHECK(given(rig, "range", 1) < std::get<Numbers>(fitted.at("range"))[1] - 3);
  CHECK(given(rig, "range", 0) == std::get<Numbers>(fitted.at("range"))[0]);
  CHECK(given(rig, "partialSill") == before("partialSill"));
  rig.drag("range handle 1", {0.5, 0.5}, {0.5, 2});
  const double sill = given(rig, "partialSill") + given(rig, "nugget");
  CHECK(sill < 0.95 * (before("partialSill") + before("nugget")));
  rig.drag("nugget handle", {0.5, 0.5}, {0.5, -1});
  CHECK(given(rig, "nugget") > before("nugget"));
  CHECK_THAT(given(rig, "partialSill") + given(rig, "nugget"), WithinRel(sill, 1e-4));
  rig.drag("chart 1 ellipse 0", {0.5, 0.5}, {-2, 0.5});
  CHECK(given(rig, "azimuth") < before("azimuth") - 10);
}

TEST_CASE("Hovering over a kriged map fetches that cell's weights, and changes nothing") {
  Rig rig;
  openFields(rig, "Kriging");
  rig.type("neighbours field", "12");
  rig.settle();
  const Job job = rig.job();
  const ImVec2 middle = rig.controls().at("result").centre();
  ImGui::GetIO().AddMousePosEvent(middle.x, middle.y);
  rig.settle();
  CHECK_THAT(rig.readout(), ContainsSubstring("12 weights that sum to 1"));
  CHECK(rig.job() == job);
}

TEST_CASE("A second method runs beside the first, on the same data") {
  Rig rig;
  openFields(rig, "Kriging");
  rig.choose("compare", "Gaussian field");
  rig.click("view variance");
  rig.settle();
  Workspace& workspace = rig.workspace();
  const Comparison& comparison = workspace.comparison;
  CHECK(comparison.resolved().job.inputs == rig.job().inputs);
  const Shown compared = shownOf(comparison.method(), comparison.runner, workspace.view()).value();
  CHECK(compared.output->name == "variance");
  CHECK(compared.output->geometry == rig.shown().output->geometry);
  CHECK(rig.savedAndLoaded().view().compare == "gaussian");

  rig.choose("compare", "Attribute kriging");
  CHECK_THAT(comparison.runner.errorOf(comparison.resolved()),
             ContainsSubstring("needs \"attributes\""));
  rig.click("end comparison");
  CHECK_FALSE(comparison.isOn());
}

TEST_CASE("An image that the next method cannot use is kept, in the project too") {
  Rig rig;
  openFields(rig, "Power spectrum");
  rig.drag("image", {0.2, 0.2}, {0.8, 0.8});
  const Input painted = rig.job().inputs.at("ti");
  rig.choose("method", "Gaussian field");
  CHECK(rig.workspace().image() == nullptr);
  rig.session().replaceProject(rig.savedAndLoaded());
  rig.choose("method", "Variogram");
  CHECK(rig.workspace().image()->values == std::get<GridInput>(painted)->values);
  CHECK(rig.shown().output->name == "map");
}

TEST_CASE("The user's attributes replace the example's, add up, and must share a grid") {
  Rig rig;
  openFields(rig, "Attribute kriging");
  const SeismicSurvey survey = seismicSurvey(3);
  rig.page.drop("seismic.gslib",
                writeFile(stackGrids(std::span(survey.attributes).first(2)).view(), ".gslib"));
  rig.page.drop("top.npy", writeFile(outputOf("depth", survey.attributes[2]).view(), ".npy"));
  rig.page.drop("wells.csv", surveyCsv(3));
  for (rig.settle(); rig.session().importer.incoming; rig.settle()) rig.click("import accept");
  CHECK(rig.job().layers("attributes")->layers.names() ==
        std::vector<std::string>{"impedance", "amplitude", "top"});
  CHECK(rig.workspace().isCurrent());
  const Project saved = rig.savedAndLoaded();
  CHECK(Resolver().resolve(saved, saved.shown()).job.layers("attributes")->values ==
        rig.job().layers("attributes")->values);

  rig.page.drop("other.npy", writeFile(outputOf("x", galleryImage("channels")).view(), ".npy"));
  rig.settle();
  CHECK_THAT(rig.session().importer.incoming.value().error,
             ContainsSubstring("must share one grid"));
  CHECK(rig.job().layers("attributes")->layerCount() == 3);
}

}  // namespace geoloom::app
