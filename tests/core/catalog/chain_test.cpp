#include "project/chain.hpp"

#include "project/project.hpp"
#include "support/jobs.hpp"

using namespace geoloom;

namespace {

/// A Gaussian field, as the training image of a small simulation.
Job fieldAsImage() {
  Job job{"simpat", {{"grid", Numbers{20, 20}}, {"template", Numbers{5}}}};
  const Job field{"gaussian",
                  {{"grid", Numbers{30, 30}}, {"range", Numbers{8}}, {"realizations", 2.0}}};
  job.links["ti"] = {{addEarlierSteps(job, field), "realizations", 1}};
  return job;
}

}  // namespace

TEST_CASE("A chain gives what its steps give when they are run by hand") {
  const Job chain = fieldAsImage();
  const Output fields = runJob(chain.before[0]).outputs[0];
  const Grid image{fields.geometry, {fields.layer(1).begin(), fields.layer(1).end()}};
  const Job byHand{"simpat", chain.parameters, {{"ti", std::make_shared<const Grid>(image)}}};
  CHECK(runJob(chain).outputs[0].values == runJob(byHand).outputs[0].values);
  CHECK(loadProject(saveProject({chain}), "").job == chain);
}

TEST_CASE("An earlier step runs again only when it has changed") {
  Job job = fieldAsImage();
  Feeds feeds;
  const Feeds::Due due = feeds.fill(job).value();
  feeds.add(due.key, std::make_shared<const Result>(runJob(due.job)));
  job.parameters["seed"] = 2.0;
  CHECK_FALSE(feeds.fill(job));
  CHECK(job.grid("ti") != nullptr);
  job.before[0].parameters["seed"] = 2.0;
  CHECK(feeds.fill(job));
  CHECK(job.grid("ti") == nullptr);
}

TEST_CASE("A faulty chain is refused by its step") {
  Job job = fieldAsImage();
  Link& link = job.links["ti"][0];
  link.layer = 2;
  CHECK_REFUSED(runJob(job), "has 2 layers, and number 3 is asked for");
  link.output = "truth";
  CHECK_REFUSED(runJob(job), "makes no map \"truth\"");
  job.before[0].parameters["grid"] = Numbers{9e4, 9e4};
  CHECK_REFUSED(runJob(job), "Step \"Gaussian");
  link.step = job.name;
  CHECK_REFUSED(runJob(job), "no earlier step has that name");
}

TEST_CASE("A project that is no chain stays in format 1") {
  CHECK_THAT(saveProject({{"gaussian"}}), ContainsSubstring("\"format\": 1"));
  CHECK_THAT(saveProject({fieldAsImage()}), ContainsSubstring("\"format\": 2"));
}

TEST_CASE("A project of format 2 opens whole") {
  const Project project = loadProject(fixture("format-2-chain.geoloom.json"), "");
  const Job& job = project.job;
  REQUIRE((job.before.size() == 1 && job.after.size() == 1));
  CHECK((job.name == "Merge" && job.note == "Twice the same."));
  CHECK(job.inputs.at("data") == job.before[0].inputs.at("data"));
  CHECK(job.points("data").attributes.at(0).name == "porosity");
  CHECK(job.points("data").classes.at(1).name == "Sand");
  CHECK(job.links.at("further").size() == 2);
  CHECK(project.view.output == "likeliest");
  const std::vector<float> drawn = runJob(stepAt(stepsOf(job), 2)).outputs[0].values;
  CHECK((drawn.front() == 0 && drawn.back() == 1));
}
