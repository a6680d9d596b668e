// Drives every method to its extremes. Each job must give a valid result, or say why it cannot.

#include <cstdlib>

#include "base/error.hpp"
#include "core/sweep/small_jobs.hpp"
#include "methods/common/ensemble.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"

using namespace geoloom;

namespace {

bool hasGaps(const Job& job) {
  return std::any_of(job.inputs.begin(), job.inputs.end(), [&](const auto& input) {
    const Grid* grid = job.grid(input.first);
    const Output* layers = job.layers(input.first);
    return (grid != nullptr && summarize(grid->values).count < grid->values.size()) ||
           (layers != nullptr && summarize(layers->values).count < layers->values.size());
  });
}

/// What is wrong with a result, or "".
std::string faultOf(const Job& job, const Result& result) {
  for (const Output& output : result.outputs) {
    if (output.values.size() != output.layerCount() * output.geometry.cells())
      return output.name + " has the wrong size";
  }
  const Output& main = result.outputs.front();
  const Summary summary = summarize(main.values);
  if (std::isinf(summary.min) || std::isinf(summary.max)) return "an infinite value";
  // A map of lags has cells without pairs, and a flood leaves sealed cells out.
  const bool mayBeUnknown = !result.warnings.empty() || hasGaps(job) || job.method == "flow" ||
                            job.method.ends_with("flatten") ||
                            findMethod(job.method).output(main.name)->kind == OutputKind::diagram;
  return summary.count < main.values.size() && !mayBeUnknown ? "a silent NaN" : "";
}

/// A job that is forecast to be large is not run, and one that turns out long is cancelled.
std::string outcomeOf(Engine& engine, const Job& job, int& results) {
  using Clock = std::chrono::steady_clock;
  try {
    const Cost cost = engine.plan(job);
    if (!(cost.seconds >= 0 && cost.bytes >= 0)) return "no forecast";
    if (cost.seconds > 1 || cost.bytes + cost.bytesPerThread > 3e7) return "";
    const Clock::time_point end = Clock::now() + std::chrono::milliseconds(500);
    Result result = engine.run(job, {[&](double /*done*/) { return Clock::now() < end; }});
    addSummaries(result);
    ++results;
    return faultOf(job, result);
  } catch (const InputError& error) {
    return std::string_view(error.what()).size() < 15 ? error.what() : "";
  } catch (const Cancelled&) {
    return "";
  }
}

/// GEOLOOM_SWEEP=N keeps one job in N, for the slow builds.
size_t thinning() {
  const char* text = std::getenv("GEOLOOM_SWEEP");  // NOLINT(concurrency-mt-unsafe)
  return text != nullptr ? std::max(1, std::stoi(text)) : 1;
}

void sweep(const Method& method, Random random) {
  const Job example = smallExample(method);
  const std::vector<Twist> twists = twistsOf(method, example);
  Engine engine(threadsUpTo(2));

  REQUIRE(faultOf(example, engine.run(example)).empty());

  // Each twist alone, and then as many jobs with three.

  int results = 0;
  for (size_t i = 0; i < 2 * twists.size(); ++i) {
    Job job = example;
    std::vector<std::string> names;
    while (names.size() < (i < twists.size() ? 1 : 3)) {
      const Twist& twist = twists[i < twists.size() ? i : random.below(twists.size())];
      twist.apply(job);
      names.push_back(twist.name);
    }
    if (i % thinning() != 0) continue;
    CAPTURE(names);
    CHECK_THAT(outcomeOf(engine, job, results), Catch::Matchers::Equals(""));
  }
  CHECK(results > 0);
}

}  // namespace

TEST_CASE("Every method meets its extremes with a result or a reason", "[sweep]") {
  for (uint64_t seed = 0; const Method& method : catalog()) {
    ++seed;
    DYNAMIC_SECTION(method.id) {
      sweep(method, Random(seed));
    }
  }
}
