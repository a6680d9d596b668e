// Steps that draw on each other, and what has to run again.

#include "base/error.hpp"
#include "core/project/documents.hpp"

using namespace geoloom;

namespace {

/// A Gaussian field, as the training image of a small simulation.
Chain fieldAsImage() {
  const Job field{"gaussian",
                  {{"grid", Numbers{30, 30}}, {"range", Numbers{8}}, {"realizations", 2.0}}};
  const Job patterns{"simpat", {{"grid", Numbers{20, 20}}, {"template", Numbers{5}}}};
  return Chain({{.job = field}, {patterns, {{"ti", {{"", "realizations", 1}}}}, "Patterns"}});
}

/// Runs the one step that is pending.
void runPending(Resolver& resolver, const Project& project) {
  const Resolved::Pending due = resolver.resolve(project, project.shown()).pending.value();
  resolver.keep(due.key, std::make_shared<const Result>(runJob(due.job)));
}

}  // namespace

TEST_CASE("A chain gives what its steps give when they are run by hand") {
  const Chain chain = fieldAsImage();
  const Output fields = runJob(chain.steps[0].job).outputs[0];
  const Grid image{fields.geometry, {fields.layer(1).begin(), fields.layer(1).end()}};
  Job byHand = chain.steps[1].job;
  byHand.inputs["ti"] = std::make_shared<const Grid>(image);
  const Project project = projectOf(chain);
  CHECK(mainValuesOf(project) == runJob(byHand).outputs[0].values);
  CHECK(loadProject(saveProject(project), "") == project);
}

TEST_CASE("An earlier step runs again only when it has changed") {
  Project project = projectOf(fieldAsImage());
  Resolver resolver;
  runPending(resolver, project);
  project.shown().set({{"seed", 2.0}});
  const Resolved later = resolver.resolve(project, project.shown());
  CHECK_FALSE(later.pending);
  CHECK(later.job.grid("ti") != nullptr);
  project.steps[0].set({{"seed", 2.0}});
  const Resolved earlier = resolver.resolve(project, project.shown());
  CHECK(earlier.pending);
  CHECK(earlier.job.grid("ti") == nullptr);
}

TEST_CASE("A threshold changes what is read off an ensemble, and not what is drawn") {
  Project project = projectOf(fieldAsImage());
  project.shown().inputs["ti"] = {{0, project.steps[0].id, "exceedance"}};
  project.steps[0].set({{"threshold", 0.0}});
  Resolver resolver;
  runPending(resolver, project);
  const Resolved field = resolver.resolve(project, project.steps[0]);
  const Resolved patterns = resolver.resolve(project, project.shown());

  project.steps[0].set({{"threshold", 1.0}});
  CHECK(resolver.resolve(project, project.steps[0]).drawKey == field.drawKey);
  CHECK(resolver.resolve(project, project.steps[0]).key != field.key);
  const Resolved again = resolver.resolve(project, project.shown());
  REQUIRE_FALSE(again.pending);
  CHECK(again.drawKey != patterns.drawKey);
  CHECK(again.job.grid("ti")->values != patterns.job.grid("ti")->values);

  project.steps[0].set({{"seed", 2.0}});
  CHECK(resolver.resolve(project, project.steps[0]).drawKey != field.drawKey);
}

TEST_CASE("A step depends on the variable that it reads, and on no other") {
  Project project = storedProject();
  const Fingerprint key = resolveShown(project).key;
  editDataset(project, stored::wells, [](Dataset& wells) {
    wells.name = "Boreholes";
    wells.variables[0].values = Array(Numbers(6));
  });
  CHECK(resolveShown(project).key == key);
  editDataset(project, stored::wells,
              [](Dataset& wells) { wells.variables[2].values = Array(Numbers(6)); });
  CHECK(resolveShown(project).key != key);
}

TEST_CASE("A chain reports progress that rises to the end, and cancels") {
  const Project project = projectOf(fieldAsImage());
  std::vector<double> seen;
  double stopAt = 2;
  const Watcher watcher{.progress =
                            [&](double done) {
                              seen.push_back(done);
                              return done < stopAt;
                            },
                        .interval = {}};
  Engine().run(project, watcher);
  CHECK(std::is_sorted(seen.begin(), seen.end()));
  CHECK((seen.front() < 0.5 && seen.back() > 0.9));
  stopAt = GENERATE(0.1, 0.7);
  Engine engine;
  CHECK_THROWS_AS(engine.run(project, watcher), Cancelled);
  CHECK(engine.run(project).outputs[0].values == mainValuesOf(project));
}

TEST_CASE("Every example resolves to the job that its method wrote down", "[long]") {
  for (const Method& method : catalog()) {
    CAPTURE(method.id);
    const Job written = exampleOf(method).steps.back().job;
    const Resolved resolved = resolveShown(exampleProject(method));
    CHECK_THAT(join(resolved.notes) + resolved.error, Catch::Matchers::Equals(""));
    CHECK(checkJob(resolved.job).values() == checkJob(written).values());
    for (const auto& entry : written.inputs) {
      CAPTURE(entry.first);
      CHECK(haveSameValues(datasetOf(resolved.job.inputs.at(entry.first), "", {}),
                           datasetOf(entry.second, "", {})));
    }
  }
}

TEST_CASE("A faulty chain is refused by its step") {
  Project project = projectOf(fieldAsImage());
  Reference& link = project.shown().inputs["ti"][0];
  link.variable = 2;
  CHECK_REFUSED(mainValuesOf(project), "has 2 layers, and number 3 is asked for");
  link.output = "truth";
  CHECK_REFUSED(mainValuesOf(project), "makes no map \"truth\"");
  project.steps[0].set({{"grid", Numbers{9e4, 9e4}}});
  CHECK_REFUSED(mainValuesOf(project), "Step \"Gaussian");
  CHECK_REFUSED(loadProject(R"({"format": 2, "name": "A", "method": "simpat",
                                "inputs": {"ti": {"step": "A", "output": "mean"}}})",
                            ""),
                "no earlier step has that name");
}

TEST_CASE("Removing a step or a dataset removes every reference to it") {
  Project project = storedProject();
  CHECK(project.upstreamOf(stored::seismic) == Ids{stored::patterns, stored::seismic});
  CHECK(project.chainOf(stored::patterns) == Ids{stored::patterns, stored::seismic});
  project.remove(stored::wells);
  CHECK(project.step(stored::field)->inputs.empty());
  project.remove(stored::patterns);
  CHECK(project.step(stored::seismic)->inputs.empty());
  CHECK(project.view() == View{});
}
