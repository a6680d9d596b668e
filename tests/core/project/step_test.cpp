// What a step keeps, and how its settings and inputs follow the classes and the grid.

#include "core/project/documents.hpp"
#include "project/class_alignment.hpp"

using namespace geoloom;

namespace {

Category classOf(float value, const char* id) {
  return {value, id, 0, id};
}

void setImageClasses(Project& project, const std::vector<Category>& classes) {
  editDataset(project, stored::image,
              [&](Dataset& image) { image.variables[0].classes = classes; });
}

/// A map over the south-west of the stored project's grid, which rises by 0.25 to the east.
void addSoftMap(Project& project, Origin::Kind origin) {
  const Grid map{{{3, 2, 1}, {100, 200, 0}, {2, 2, 1}}, {0, 0.25, 0.5, 0, 0.25, 0.5}};
  const Id id = project.add(datasetOf(std::make_shared<const Grid>(map), "Soft", {origin}));
  project.shown().inputs["soft"] = {{id}};
}

}  // namespace

TEST_CASE("Another method takes the settings that it shares, and the rest wait for a return") {
  const Step start = *storedProject().step(stored::field);
  Step step = start;
  step.set({{"neighbours", 7.0}});
  const Step before = step;
  changeMethod(step, findMethod("kriging"));
  CHECK(step.settings.at("range") == start.settings.at("range"));
  CHECK(step.settings.at("grid") == start.settings.at("grid"));
  CHECK(step.settings.at("type").value == word("simple"));
  CHECK_FALSE(step.settings.contains("realizations"));
  changeMethod(step, findMethod("snesim"));
  CHECK_FALSE(step.settings.contains("neighbours"));
  CHECK(step.settings.at("realizations") == start.settings.at("realizations"));
  changeMethod(step, findMethod("sgs"));
  CHECK(step == before);
}

TEST_CASE("A setting that is cleared under one method stays cleared under the next") {
  Step step = *storedProject().step(stored::field);
  changeMethod(step, findMethod("kriging"));
  step.settings.erase("range");
  changeMethod(step, findMethod("sgs"));
  CHECK_FALSE(step.settings.contains("range"));
}

TEST_CASE("Any example's settings are valid under any other method, and survive the visit") {
  for (const Method& from : catalog()) {
    const Step start = exampleProject(from).shown();
    for (const Method& to : catalog()) {
      CAPTURE(from.id, to.id);
      Step step = start;
      changeMethod(step, to);
      Job job{to.id};
      for (const auto& [key, setting] : step.settings) job.parameters[key] = setting.value;
      CHECK_NOTHROW(checkJob(job));
      changeMethod(step, from);
      CHECK(step == start);
    }
  }
}

TEST_CASE("Points take the image's classes by identity, whatever their own names and values") {
  Project project = storedProject();
  const Resolved resolved = resolveShown(project);
  CHECK(resolved.job.points("data").values() == Numbers{1, 0, 0, 1});
  CHECK(resolved.job.points("data").classes == resolved.job.grid("ti")->classes);

  SECTION("A class that the image lacks does not pass for one that it has") {
    setImageClasses(project, {classOf(0, "shale"), classOf(1, "coal")});
    CHECK(resolveShown(project).job.points("data").values() == Numbers{2, 0, 0, 2});
  }
  SECTION("With no identity in common they go by value, and that is said") {
    setImageClasses(project, {classOf(0, "lime"), classOf(1, "coal")});
    CHECK(resolveShown(project).job.points("data").values() == Numbers{0, 1, 1, 0});
    CHECK_THAT(join(resolveShown(project).notes), ContainsSubstring("matched by their values"));
  }
}

TEST_CASE("Maps of probabilities come in the order of the leading classes") {
  const Input maps = std::make_shared<const Output>(Output{
      "", {{1, 1, 1}}, Layers::ofClasses({classOf(0, "sand"), classOf(1, "shale")}), {0.75, 0.25}});
  const std::vector leading{classOf(3, "shale"), classOf(8, "sand")};
  REQUIRE(needsAlignment(*findInput("probabilities"), maps, leading));
  const Input aligned = alignedInput(maps, leading);
  CHECK(std::get<LayersInput>(aligned)->values == std::vector{0.25F, 0.75F});
  CHECK(namedClassesOf(aligned) == leading);
  CHECK_FALSE(needsAlignment(*findInput("probabilities"), aligned, leading));
}

TEST_CASE("Proportions follow their classes, and lapse when another class arrives") {
  Project project = storedProject();
  setImageClasses(project, {{0, "Channel", 0, "sand"}, classOf(1, "shale")});
  CHECK(resolveShown(project).job.parameters.at("proportions") == Value(Numbers{0.3, 0.7}));
  setImageClasses(project, {classOf(0, "shale"), classOf(1, "sand"), classOf(2, "coal")});
  const Resolved resolved = resolveShown(project);
  CHECK_FALSE(resolved.job.parameters.contains("proportions"));
  CHECK_THAT(join(resolved.notes), ContainsSubstring("was set for other classes (Shale, Sand)"));
}

TEST_CASE("A property of each class stays with it, and a new class gets one of its own") {
  const Parameter& velocities = *findMethod("tomography").parameter("velocities");
  const Setting setting{Numbers{1000, 1500}, {}, {classOf(0, "shale"), classOf(1, "sand")}};
  const std::vector now{classOf(0, "sand"), classOf(1, "coal"), classOf(2, "shale")};
  CHECK(valueForClasses(velocities, setting, now) == Value(Numbers{1500, 2250, 1000}));
  CHECK_FALSE(valueForClasses(velocities, setting, std::vector{classOf(0, "coal")}));
}

TEST_CASE("A soft map stays about its class, and is refused once that class is gone") {
  Project project = storedProject();
  addSoftMap(project, Origin::Kind::painted);
  project.shown().settings["softClass"] = {1.0, {}, {classOf(0, "shale"), classOf(1, "sand")}};
  setImageClasses(project, {classOf(0, "sand"), classOf(1, "shale")});
  CHECK(resolveShown(project).job.parameters.at("softClass") == Value(0.0));
  setImageClasses(project, {classOf(0, "shale"), classOf(1, "coal")});
  CHECK_REFUSED(mainValuesOf(project), "is about \"sand\", but the classes are now shale, coal");
}

TEST_CASE("A painted map follows the grid, and its strokes stay where they are") {
  Project project = storedProject();
  addSoftMap(project, Origin::Kind::painted);
  project.shown().set(
      {{"grid", Numbers{6, 4}}, {"origin", Numbers{101.5, 199.5}}, {"cell", Numbers{1}}});
  const Grid map = *resolveShown(project).job.grid("soft");
  CHECK(map.geometry == Geometry{{6, 4, 1}, {101.5, 199.5, 0}, {1, 1, 1}});
  CHECK(std::vector(map.values.begin(), map.values.begin() + 4) ==
        std::vector{0.25F, 0.25F, 0.5F, 0.5F});
  CHECK(std::isnan(map.at({4, 0, 0})));

  addSoftMap(project, Origin::Kind::file);
  CHECK(resolveShown(project).job.grid("soft")->geometry.size == Int3{3, 2, 1});
}
