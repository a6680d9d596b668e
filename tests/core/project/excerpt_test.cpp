// A link carries what its result uses, and nothing else unless that is asked for.

#include "project/excerpt.hpp"

#include "core/project/documents.hpp"

using namespace geoloom;

namespace {

/// As its receiver gets it.
Project sharedPart(const Project& project, Extras extras = {}) {
  Resolver resolver;
  return loadProject(saveProject(excerptOf(project, resolver, extras)), "");
}

/// With a number that no example has in place of each unknown value, so that they compare.
Numbers numbersIn(const Input& input) {
  Numbers numbers;
  for (const Array& array : datasetOf(input, "", {}).arrays()) {
    for (const double value : array.toDoubles())
      numbers.push_back(std::isnan(value) ? -1e30 : value);
  }
  return numbers;
}

}  // namespace

TEST_CASE("An excerpt gives the same result") {
  Project project = storedProject();
  project.view().step = GENERATE(stored::field, stored::patterns, stored::seismic);
  CHECK(mainValuesOf(sharedPart(project, {GENERATE(false, true)})) == mainValuesOf(project));
}

TEST_CASE("The excerpt of every example resolves to the same job") {
  for (const Method& method : catalog()) {
    CAPTURE(method.id);
    const Project project = exampleProject(method);
    const Job whole = resolveShown(project).job;
    const Job part = resolveShown(sharedPart(project)).job;
    CHECK(part.parameters == whole.parameters);
    REQUIRE(part.inputs.size() == whole.inputs.size());
    for (const auto& entry : whole.inputs)
      CHECK(numbersIn(part.inputs.at(entry.first)) == numbersIn(entry.second));
  }
}

TEST_CASE("An excerpt has no unused column") {
  const Project part = sharedPart(storedProject());
  CHECK(describeContents(part) == std::vector<std::string>{"Wells: 4 points of facies",
                                                           "Outcrop: 4 × 6 cells of facies",
                                                           "The settings of SNESIM"});
  CHECK_THAT(saveProject(part), !ContainsSubstring("zinc") && !ContainsSubstring("cost") &&
                                    !ContainsSubstring("amplitude"));
}

TEST_CASE("An excerpt has only the columns that a classifier learns from") {
  Project project = loadProject(fixture("format-2-chain.geoloom.json"), "");
  const Id samples = project.steps[0].input("data")[0].dataset;
  editDataset(project, samples, [](Dataset& table) {
    table.variables.insert(table.variables.begin() + 1, {"cost", Array(Numbers{4, 3, 2, 7})});
  });
  const Project part = sharedPart(project);
  CHECK_THAT(saveProject(part), !ContainsSubstring("cost"));
  CHECK(part.dataset(samples)->variables.size() == 2);
  CHECK(mainValuesOf(part) == mainValuesOf(project));
}

TEST_CASE("An excerpt has no row that is left out, or that has no value") {
  const SharedDataset wells = sharedPart(storedProject()).dataset(stored::wells);
  CHECK(wells->positions[0].toDoubles() == Numbers{100, 104, 108, 102});
  CHECK(wells->leftOut.empty());
}

TEST_CASE("An excerpt has no value from outside a raster's mask") {
  const SharedDataset image = sharedPart(storedProject()).dataset(stored::image);
  CHECK(std::isnan(image->variables[0].values[23]));
}

TEST_CASE("An excerpt has no dormant input or setting, unless a compared method takes it") {
  Project project = storedProject();
  CHECK_FALSE(sharedPart(project).shown().inputs.contains("softTi"));
  CHECK(sharedPart(project).shown().kept.empty());
  project.view().compare = "simpat";
  CHECK(sharedPart(project).shown().inputs.contains("softTi"));
  CHECK(sharedPart(project).shown().kept == project.shown().kept);
}

TEST_CASE("An excerpt has no later step, and no other tab") {
  const Project part = sharedPart(storedProject());
  CHECK((part.steps.size() == 1 && part.steps[0].id == stored::patterns));
  CHECK(part.views.size() == 1);
}

TEST_CASE("An excerpt has the other columns, or all other work, on request") {
  const Project project = storedProject();
  const Project columns = sharedPart(project, {.columns = true});
  CHECK(describeContents(columns).front() == "Wells: 6 points (1 left out) of cost, zinc, facies");
  CHECK(columns.steps.size() == 1);
  CHECK(saveProject(sharedPart(project, {.work = true})) == saveProject(project));
}

TEST_CASE("A tab's untouched example is not saved, and the user's unused data are") {
  Project project = exampleProject(catalog().front());
  const Id own = project.add(*storedProject().dataset(stored::wells));
  const Project saved = withoutExamples(project, false);
  CHECK(saved.steps.empty());
  CHECK((saved.datasets.size() == 1 && saved.dataset(own)));
  CHECK(withoutExamples(project, true) == project);
  project.shown().isExample = false;
  CHECK(withoutExamples(project, false) == project);
}
