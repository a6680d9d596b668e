#include "catalog/engine.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "catalog/catalog.hpp"
#include "catalog/ensemble.hpp"
#include "stats/summary.hpp"
#include "support/support.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {
namespace {

Job with(Job job, const Values& changes) {
  for (const auto& [key, value] : changes) job.parameters[key] = value;
  return job;
}

Job withData(Job job, std::vector<Datum> data) {
  job.inputs["data"] = std::make_shared<const PointSet>(PointSet{std::move(data)});
  return job;
}

std::vector<float> valuesOf(const Job& job, int threads = 1) {
  return Engine(threadsUpTo(threads)).run(job).outputs.front().values;
}

}  // namespace

TEST_CASE("Every method's example runs, and gives the outputs that it declares") {
  for (const Method& method : catalog()) {
    Result result =
        Engine(threadsUpTo(2)).run(with(exampleJob(method.id), {{"realizations", 2.0}}));
    addSummaries(result);
    CHECK(result.warnings.empty());
    for (const OutputSpec& spec : method.outputs) {
      const Output* output = result.find(spec.name);
      REQUIRE(output != nullptr);
      CHECK(summarize(output->values).count == output->layerCount() * output->geometry.cells());
    }
  }
}

TEST_CASE("Realization k is the same on any number of threads and in any batch") {
  const Job job = with(exampleJob(GENERATE("simpat", "gaussian")),
                       {{"grid", Numbers{90, 70}}, {"realizations", 5.0}});
  const std::vector<float> all = valuesOf(job);
  CHECK(valuesOf(job, 3) == all);
  const std::vector<float> last = valuesOf(with(job, {{"first", 4.0}, {"realizations", 1.0}}), 3);
  CHECK(std::equal(last.begin(), last.end(), all.end() - 6300));
  CHECK_FALSE(std::equal(last.begin(), last.end(), all.begin()));
  CHECK(valuesOf(with(job, {{"seed", 2.0}})) != all);
}

TEST_CASE("The settings that a run reports reproduce it") {
  Job job = exampleJob(GENERATE("simpat", "gaussian"));
  job.parameters = {};
  const Result result = Engine().run(job);
  CHECK(valuesOf(with(job, result.settings)) == result.outputs.front().values);
}

TEST_CASE("Kept work never leaks into a job that differs") {
  const std::string id = GENERATE("simpat", "gaussian");
  const Job job = with(exampleJob(id), {{"grid", Numbers{60, 60}}, {"realizations", 1.0}});
  const Values change = id == "simpat" ? Values{{"proximity", 2.0}} : Values{{"azimuth", 61.0}};
  Engine engine;
  for (const Job& next : {job, with(job, change), withData(job, {{{9, 9}, 1}}),
                          withData(job, {{{9, 9}, 0}}), with(job, {{"cell", 2.0}}), job}) {
    CHECK(engine.run(next).outputs.front().values == valuesOf(next));
  }
}

TEST_CASE("A run reports rising progress, and stops when told to") {
  const Job job = with(exampleJob(GENERATE("simpat", "gaussian")), {{"realizations", 600.0}});
  Engine engine(threadsUpTo(GENERATE(1, 2)));
  std::vector<double> seen;
  const Watcher watcher{[&](double done) {
    seen.push_back(done);
    return seen.size() < 3;
  }};
  CHECK_THROWS_AS(engine.run(job, watcher), Cancelled);
  CHECK(seen.size() == 3);
  CHECK(std::is_sorted(seen.begin(), seen.end()));
  CHECK(seen.back() > 0);
  CHECK(engine.run(with(job, {{"realizations", 1.0}})).outputs.size() == 1);
}

TEST_CASE("With data and no geometry, the grid covers the data") {
  const Job job = withData(
      {"gaussian"}, {{{178'605, 329'714}, 1}, {{181'390, 333'611}, 2}, {{180'000, 331'000}, 4}});
  for (const Values& given :
       {Values{}, Values{{"cell", 40.0}}, Values{{"grid", Numbers{50, 60}}}}) {
    const Geometry geometry = Engine().run(with(job, given)).outputs.front().geometry;
    for (const Datum& datum : job.points("data").data) CHECK(geometry.locate(datum.position));
    CHECK(geometry.cell.x == geometry.cell.y);
    CHECK(geometry.size.y * geometry.cell.y < 4200);
  }
  const Job inCells =
      with(withData({"gaussian"}, {{{3, 4}, 1}, {{20, 9}, 2}}), {{"grid", Numbers{30, 30}}});
  CHECK(Engine().run(inCells).outputs.front().geometry == Geometry{{30, 30, 1}});
}

TEST_CASE("Normal scores are the default only for enough data and no model in their units") {
  std::vector<Datum> data(12);
  for (int i = 0; i < 12; ++i) data[i] = {{3.0 * i, 1.0 * i * i}, 100.0 * i};
  const auto setting = [&](const Values& given, const char* key) {
    return valueText(Engine().run(with(withData({"gaussian"}, data), given)).settings.at(key));
  };
  CHECK(setting({}, "transform") == "normal-score");
  CHECK(setting({{"nugget", 0.25}}, "partialSill") == "0.75");
  CHECK(setting({{"partialSill", 9e4}}, "transform") == "none");
  CHECK(setting({{"partialSill", 9e4}}, "mean") == "550");
}

TEST_CASE("Settings and data that cannot do what was meant are warned of") {
  const auto warnings = [](const Job& job) { return join(Engine().run(job).warnings); };
  const Job field{"gaussian", {{"grid", Numbers{8, 8}}}};
  CHECK_THAT(warnings(with(field, {{"range2", 40.0}})),
             ContainsSubstring("\"range2\" has no effect while \"model2\" is none"));
  CHECK_THAT(warnings(with(withData(field, {{{1, 1}, 400}, {{2, 5}, 500}}),
                           {{"transform", std::string("normal-score")}, {"mean", 450.0}})),
             ContainsSubstring("applies to the normal scores"));

  Grid image = galleryImage("continuous");
  image.geometry.cell = {25, 25, 1};
  const Job patterns = withData({"simpat", {}, {{"ti", std::make_shared<const Grid>(image)}}},
                                {{{0, 0}, 0.2}, {{900, 900}, 78}});
  CHECK_THAT(warnings(patterns),
             ContainsSubstring("beyond that at 1 point") && !ContainsSubstring("cell for cell"));
  CHECK_THAT(warnings(with(patterns, {{"cell", 50.0}})), ContainsSubstring("cell for cell"));
}

TEST_CASE("Bad jobs are refused with the name, the value and the limit") {
  const Job job{"gaussian"};
  CHECK_REFUSED(valuesOf({"krigin"}), "no method \"krigin\"");
  CHECK_REFUSED(valuesOf({"simpat"}), "needs \"ti\"");
  CHECK_REFUSED(valuesOf(with(job, {{"rnage", 3.0}})), "no parameter \"rnage\"");
  CHECK_REFUSED(valuesOf(with(job, {{"range", Numbers{4, -1}}})),
                "\"range\" is 4,-1, but must be 1 to 3 numbers from 1e-12");
  CHECK_REFUSED(valuesOf(with(job, {{"seed", 1.5}})),
                "\"seed\" is 1.5, but must be a whole number");
  CHECK_REFUSED(valuesOf(with(job, {{"model", std::string("linear")}})),
                "one of spherical, exponential");
  CHECK_REFUSED(valuesOf(with(job, {{"grid", Numbers{9e4, 9e4}}})), "the limit is 33554432");
  CHECK_REFUSED(valuesOf(with(job, {{"grid", Numbers{4000, 4000}}, {"realizations", 1000.0}})),
                "GB of memory");
}

}  // namespace geoloom
