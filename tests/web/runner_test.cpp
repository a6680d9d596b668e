#include "rig.hpp"
#include "support/jobs.hpp"

namespace geoloom::app {
namespace {

Resolved jobWithRange(double range) {
  return resolvedOf(
      {"gaussian", {{"grid", Numbers{16, 16}}, {"range", Numbers{range}}, {"realizations", 4.0}}});
}

}  // namespace

TEST_CASE("During a drag the newest job wins, and the ensemble waits for the release") {
  FakePage page;
  Runner runner = loneRunner(page);
  for (const double range : {1, 2, 3}) runner.update({jobWithRange(range), 2, true});
  REQUIRE(page.requests.size() == 1);
  page.answer();
  const Resolved last = jobWithRange(3);
  runner.update({last, 2, true});
  CHECK(page.requests.at(0)["request"]["arguments"]["range"][0] == 3);
  page.answer();
  runner.update({last, 2, true});
  CHECK(page.requests.empty());
  CHECK_FALSE(runner.isCurrent(last));
  const std::vector<float> glimpse = runner.result()->outputs[0].values;

  runner.update({last, 2, false});
  page.answer();
  CHECK(runner.isCurrent(last));
  const std::span<const float> third = runner.result()->outputs[0].layer(2);
  CHECK(std::vector(third.begin(), third.end()) == glimpse);
}

TEST_CASE("A slow outdated request is cancelled") {
  FakePage page;
  Runner runner = loneRunner(page);
  runner.update({jobWithRange(1)});
  runner.setTime(1);
  runner.update({jobWithRange(2)});
  CHECK(page.cancelled == 1);
  CHECK(page.requests.size() == 1);
}

TEST_CASE("A cancelled or refused job is not tried again unasked, nor any with live mode off") {
  FakePage page;
  Runner runner = loneRunner(page);
  Resolved job = jobWithRange(1);
  runner.update({job});
  runner.cancel();
  runner.update({job});
  CHECK(page.requests.empty());
  CHECK(runner.wasCancelled(job));

  job = resolvedOf(with(job.job, {{"partialSill", 0.0}}));
  runner.update({job});
  page.answer();
  runner.update({job});
  CHECK(page.requests.empty());
  CHECK_THAT(runner.errorOf(job), ContainsSubstring("nothing varies"));

  runner.live = false;
  job = jobWithRange(2);
  runner.update({job});
  CHECK(page.requests.empty());
  runner.request(job);
  runner.update({job});
  CHECK(page.requests.size() == 1);
}

TEST_CASE("A job of minutes says so, and starts when it is asked for again") {
  FakePage page;
  Runner runner = loneRunner(page);
  runner.asksIfLong = true;
  const Resolved job = resolvedOf(with(exampleJob("tomography"), {{"iterations", 1e7}}));
  runner.request(job);
  runner.update({job});
  page.answer();
  CHECK(runner.awaitsGo(job));
  CHECK_THAT(runner.errorOf(job), ContainsSubstring(" hours. Press Run"));
  runner.request(job);
  runner.update({job});
  CHECK(!page.requests.at(0)["request"].contains("patience"));
}

}  // namespace geoloom::app
