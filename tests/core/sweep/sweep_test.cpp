// Drives every method to its extremes. Each job must give a valid result, or say why it cannot.

#include <cstdlib>
#include <ctime>

#include "base/error.hpp"
#include "base/random.hpp"
#include "catalog/ensemble.hpp"
#include "core/sweep/small_jobs.hpp"
#include "core/sweep/verdict.hpp"
#include "support/jobs.hpp"

using namespace geoloom;

namespace {

/// A job that is forecast to take a second gets this much processor time, even under sanitizers.
constexpr double patienceSeconds = 180;

struct Tally {
  int tried = 0;
  int results = 0;
};

/// What is wrong with the outcome of a job, or "". One that is forecast to be large is not run.
std::string outcomeOf(Engine& engine, const Job& job, const std::vector<std::string>& varied,
                      Tally& tally) {
  ++tally.tried;
  try {
    const Cost cost = engine.plan(job);
    if (!(cost.seconds >= 0 && cost.bytes >= 0)) return "no forecast";
    if (cost.seconds > 1 || cost.bytes + cost.bytesPerThread > 3e7) return "";
    const std::clock_t start = std::clock();
    Result result = engine.run(job, {[&](double /*done*/) {
                                 return static_cast<double>(std::clock() - start) <
                                        patienceSeconds * CLOCKS_PER_SEC;
                               }});
    addSummaries(result);
    ++tally.results;
    return faultOf(job, result);
  } catch (const InputError& error) {
    return explains(error.what(), findMethod(job.method), varied)
               ? ""
               : concat("a refusal that is not about the change: ", error.what());
  } catch (const Cancelled&) {
    return "forecast as small, but does not end";
  }
}

/// GEOLOOM_SWEEP=N keeps one job in N, for the slow builds.
size_t thinning() {
  const char* text = std::getenv("GEOLOOM_SWEEP");  // NOLINT(concurrency-mt-unsafe)
  return text != nullptr ? std::max(1, std::stoi(text)) : 1;
}

void sweep(const Method& method, Random random) {
  const Job example = smallExample(method);
  const std::vector<Variation> variations = variationsOf(method, example);
  Engine engine(threadsUpTo(2));

  REQUIRE_THAT(faultOf(example, engine.run(example)), Catch::Matchers::Equals(""));

  // Each variation alone, and then as many jobs with three.
  Tally tally;
  for (size_t i = 0; i < 2 * variations.size(); ++i) {
    Job job = example;
    std::vector<std::string> names;
    std::vector<std::string> keys;
    while (names.size() < (i < variations.size() ? 1 : 3)) {
      const Variation& variation =
          variations[i < variations.size() ? i : random.below(variations.size())];
      variation.apply(job);
      names.push_back(variation.name);
      keys.insert(keys.end(), variation.keys.begin(), variation.keys.end());
    }
    if (i % thinning() != 0) continue;
    CAPTURE(names);
    CHECK_THAT(outcomeOf(engine, job, keys, tally), Catch::Matchers::Equals(""));
  }
  // A thinned sweep may hold under twenty jobs, which are too few to have a share.
  CHECK(10 * tally.results > (thinning() == 1 ? tally.tried : 0));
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

TEST_CASE(
    "The sweep rejects a refusal beside the point, and a NaN that a warning merely accompanies") {
  const Method& method = findMethod("gaussian");
  CHECK(explains(R"("seed" is -1, but must be a whole number from 0.)", method, {"seed"}));
  CHECK_FALSE(explains(R"("seed" is -1, but must be a whole number from 0.)", method, {"range"}));
  CHECK(explains("The nugget and all partial sills are 0, so nothing varies.", method,
                 {"partialSill"}));
  CHECK_FALSE(
      explains("The nugget and all partial sills are 0, so nothing varies.", method, {"seed"}));

  const Job job = smallExample(findMethod("simpat"));
  Result result = runJob(job);
  result.warnings.emplace_back("Left out 2 points outside the grid.");
  result.outputs[0].values[3] = missing;
  CHECK(faultOf(job, result) == "realizations has a NaN that nothing explains");
}
