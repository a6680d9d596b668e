#include "engine/engine.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "catalog/ensemble.hpp"
#include "core/sweep/small_jobs.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {
namespace {

Job withData(Job job, std::vector<Datum> data) {
  job.inputs["data"] = std::make_shared<const PointSet>(PointSet{std::move(data)});
  return job;
}

/// With a number that no method gives in place of each unknown value, so that they compare.
std::vector<float> knownValues(const Result& result) {
  std::vector<float> values = result.outputs.front().values;
  std::replace_if(
      values.begin(), values.end(), [](float value) { return std::isnan(value); }, -1e30F);
  return values;
}

std::vector<float> valuesOf(const Job& job, int threads = 1) {
  return knownValues(Engine(threadsUpTo(threads)).run(job));
}

/// The outputs that only another solver of tomography makes.
void addPosterior(Result& result) {
  const Job job = with(shortened(exampleJob("tomography")), {{"solver", word("sampling")}});
  for (const Output& output : runJob(job).outputs) {
    if (result.find(output.name) == nullptr) result.outputs.push_back(output);
  }
}

}  // namespace

TEST_CASE("Every method's example runs, and gives the outputs that it declares", "[long]") {
  const Values asking{{"realizations", 2.0},
                      {"quantiles", Numbers{0.5}},
                      {"threshold", 0.3},
                      {"diagnostics", true},
                      {"trace", true},
                      {"replay", true},
                      {"lCurve", true},
                      {"weightsAt", Numbers{5, 5}},
                      {"tauFrom", word("mixture-local")}};
  for (const Method& method : catalog()) {
    CAPTURE(method.id);
    const Job job = withKnown(shortened(exampleJob(method.id)), asking);
    Result result = runJob(job);
    addSummaries(result);
    if (method.id == "tomography") addPosterior(result);
    CHECK((join(result.warnings).empty() || method.output("model") != nullptr));
    std::vector<OutputSpec> declared = method.outputs;
    std::erase_if(declared, [&](const OutputSpec& spec) {
      return method.input(spec.needs) != nullptr && !job.has(spec.needs);
    });
    CHECK(result.outputs.size() + result.tables.size() == declared.size());
    for (const OutputSpec& spec : declared) {
      CAPTURE(spec.name);
      const Output* output = result.find(spec.name);
      const Table* table = result.table(spec.name);
      REQUIRE((spec.kind == OutputKind::table ? table != nullptr && table->rows() > 0
                                              : output != nullptr));
      if (output != nullptr && spec.name != "map" && spec.name != "origins" &&
          spec.name != "poreSize" && spec.name != "entry" && method.id != "unflatten" &&
          method.id != "flatten")
        CHECK(summarize(output->values).count == output->layerCount() * output->geometry.cells());
    }
    for (const auto& [name, number] : result.statistics) {
      CAPTURE(name);
      CHECK(std::any_of(method.statistics.begin(), method.statistics.end(),
                        [&key = name](const auto& spec) { return spec.name == key; }));
    }
  }
}

TEST_CASE("An output that needs an input which the example lacks comes with that input") {
  for (const Method& method : catalog()) {
    for (const OutputSpec& spec : method.outputs) {
      if (method.input(spec.needs) == nullptr || exampleJob(method.id).has(spec.needs)) continue;
      CAPTURE(method.id, spec.name);
      CHECK(runJob(withOptionalInputs(smallExample(method))).find(spec.name) != nullptr);
    }
  }
}

TEST_CASE("Realization k is the same on any number of threads and in any batch", "[long]") {
  const Job job =
      with(exampleJob(GENERATE("simpat", "snesim", "direct-sampling", "bispectrum",
                               "thresholded-gaussian", "gaussian", "sgs", "sis", "fourier-integral",
                               "power-spectrum", "frequency-matching")),
           {{"grid", Numbers{90, 70}}, {"origin", Numbers{0, 0}}, {"realizations", 5.0}});
  const std::vector<float> all = valuesOf(job);
  CHECK(valuesOf(job, 3) == all);
  const std::vector<float> last = valuesOf(with(job, {{"first", 4.0}, {"realizations", 1.0}}), 3);
  CHECK(std::equal(last.begin(), last.end(), all.end() - 6300));
  CHECK_FALSE(std::equal(last.begin(), last.end(), all.begin()));
  CHECK(valuesOf(with(job, {{"seed", 2.0}})) != all);
}

TEST_CASE("The settings that a run reports reproduce it, on any number of threads", "[long]") {
  for (const Method& method : catalog()) {
    CAPTURE(method.id);
    Job job = exampleJob(method.id);
    job.parameters.clear();
    job = withKnown(shortened(job), {{"grid", Numbers{64, 64}}});

    const Result result = Engine().run(job);
    // With its nugget given, the search for the ranges of greatest likelihood takes another way.
    const double allowed = method.parameter("nuggetShare") != nullptr ? 1e-3 : 0;
    CHECK(largestDifference(valuesOf(with(job, result.settings), 3), knownValues(result)) <=
          allowed);
  }
}

TEST_CASE("Every method reports progress that rises to the end, and cancels", "[long]") {
  for (const Method& method : catalog()) {
    CAPTURE(method.id);
    const Job job = withKnown(shortened(exampleJob(method.id)), {{"realizations", 2.0}});
    std::vector<double> seen;
    double stopAt = 2;
    const Watcher watcher{.progress =
                              [&](double done) {
                                seen.push_back(done);
                                return done < stopAt;
                              },
                          .interval = {}};
    Engine().run(job, watcher);
    CHECK(std::is_sorted(seen.begin(), seen.end()));
    REQUIRE(seen.size() > 2);
    CHECK(seen.back() > 0.9);
    stopAt = 0.5;
    CHECK_THROWS_AS(Engine().run(job, watcher), Cancelled);
  }
}

TEST_CASE("A run reports rising progress, and stops when told to") {
  const Job job = with(exampleJob(GENERATE("simpat", "gaussian")), {{"realizations", 600.0}});
  Engine engine(threadsUpTo(GENERATE(1, 2)));
  std::vector<double> seen;
  const Watcher watcher{.progress =
                            [&](double done) {
                              seen.push_back(done);
                              return done < 0.005;
                            },
                        .interval = {}};
  CHECK_THROWS_AS(engine.run(job, watcher), Cancelled);
  CHECK(std::is_sorted(seen.begin(), seen.end()));
  CHECK(std::count_if(seen.begin(), seen.end(), [](double done) { return done >= 0.005; }) == 1);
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
