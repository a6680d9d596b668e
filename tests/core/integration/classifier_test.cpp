#include "integration/classifiers/classifier.hpp"

#include "integration/classifiers/class_model.hpp"
#include "io/read.hpp"
#include "methods/common/attributes.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"

using namespace geoloom;

namespace {

/// Two classes in the opposite quarters of a plane, which no straight line can part.
Samples quarters(int count, uint64_t seed) {
  Random random(seed);
  Samples samples{Matrix(2, count), {}, 2};
  for (int i = 0; i < count; ++i) {
    samples.features(0, i) = (i % 2 - 0.5) * 2 + 0.4 * random.normal();
    samples.features(1, i) = (i / 2 % 2 - 0.5) * 2 + 0.4 * random.normal();
    samples.labels.push_back((i + i / 2) % 2);
  }
  return samples;
}

double logRatio(const ClassModel& model, const Numbers& x) {
  Numbers logs(2);
  model(x, logs);
  return logs[1] - logs[0];
}

PointsInput juraRock(const char* file) {
  ReadOptions options;
  options.column = "Rock";
  options.allColumns = true;
  return std::make_shared<const PointSet>(
      readFile(publicData(file), file, options).pointsWithAttributes());
}

Job classifyWith(const char* classifier) {
  return with(exampleJob("classify"), {{"classifier", word(classifier)}});
}

#define EVERY_CLASSIFIER \
  GENERATE("gaussian-bayes", "specht", "generalized-fisher", "neural-network")

}  // namespace

TEST_CASE("Gaussian Bayes and Specht's network give their densities in closed form") {
  Samples samples{Matrix(1, 8), {0, 0, 0, 0, 1, 1, 1, 1}, 2};
  const Numbers values{-1, 1, -1, 1, 0, 4, 0, 4};
  std::copy(values.begin(), values.end(), samples.features.data());
  // N(0, 1) against N(2, 4), at 0.5.
  CHECK_THAT(logRatio(gaussianBayes(samples), {0.5}),
             WithinAbs(-std::log(2) - 2.25 / 8 + 0.125, 1e-5));
  const auto kernel = [](double lag) { return std::exp(-lag * lag / 2 / 0.49); };
  CHECK_THAT(logRatio(spechtNetwork(samples, 0.7), {0.5}),
             WithinAbs(std::log((kernel(0.5) + kernel(3.5)) / (kernel(1.5) + kernel(0.5))), 1e-9));
}

TEST_CASE("EM never lowers the likelihood") {
  const uint64_t seed = GENERATE(1, 2, 3, 4, 5);
  const Numbers logs = fisherNetwork(quarters(120, seed), 3, Random(seed)).logLikelihoods;
  REQUIRE(logs.size() > 2);
  for (size_t pass = 1; pass < logs.size(); ++pass) CHECK(logs[pass] >= logs[pass - 1] - 1e-12);
  CHECK(logs.back() > logs.front());
}

TEST_CASE("The Fisher network with one kernel is linear discriminant analysis") {
  Samples samples{Matrix(1, 8), {0, 0, 0, 0, 1, 1, 1, 1}, 2};
  const Numbers values{-1, 1, -1, 1, 0, 4, 0, 4};
  std::copy(values.begin(), values.end(), samples.features.data());
  const ClassModel model = fisherNetwork(samples, 1, Random(1)).model;
  // The means are 0 and 2, and the pooled variance is 2.5.
  for (const double x : {-3.0, 0.5, 7.0})
    CHECK_THAT(logRatio(model, {x}), WithinAbs(2 * (x - 1) / 2.5, 1e-4));
}

TEST_CASE("Every classifier parts classes that no line can") {
  const auto kind = static_cast<ClassifierKind>(GENERATE(0, 1, 2, 3));
  const Samples taught = quarters(200, 1);
  const Samples fresh = quarters(400, 2);
  const Probabilities predicted = Classifier(transposed(taught.features), taught.labels, 2, {kind})
                                      .predict(transposed(fresh.features));
  int right = 0;
  for (int i = 0; i < 400; ++i) right += predicted.likeliest(i) == fresh.labels[i] ? 1 : 0;
  CHECK(right >= 380);
}

TEST_CASE("The thesis's covariance has the eigenvalues that it prints") {
  const Numbers upper{0.0075,  -0.0015, -0.0025, 0.0096,  0.0080, -0.0015, 0.0089,
                      -0.0053, -0.0073, -0.0059, 0.0089,  0.0088, 0.0015,  0.00079,
                      -0.0053, 0.1190,  0.0829,  -0.0075, 0.0593, -0.0060, 0.0089};
  Matrix covariance(6, 6);
  for (int i = 0, next = 0; i < 6; ++i) {
    for (int j = i; j < 6; ++j) covariance(i, j) = covariance(j, i) = upper[next++];
  }
  CHECK(largestDifference(symmetricEigenpairs(covariance).values,
                          Numbers{0.1793, 0.0212, 0.0087, 0.0025, 0.0008, 0}) < 2e-4);
}

TEST_CASE("Duplicate attributes and a class with one sample give a map and a reason") {
  Job job = with(classifyWith(EVERY_CLASSIFIER), {{"reduction", word("none")}});
  job.inputs["attributes"] =
      std::make_shared<const Output>(stacked(*job.layers("attributes"), *job.layers("attributes")));
  std::vector<Datum> data = job.points("data").data;
  data.push_back({{3, 3}, 7});
  job.inputs["data"] = pointsOf(data);
  const Result result = runJob(job);
  const Summary all = summarize(result.find("probabilities")->values);
  CHECK(all.count == 30'000);
  CHECK_THAT(all.mean, WithinAbs(1.0 / 3, 1e-5));
  CHECK_THAT(join(result.warnings), ContainsSubstring("has 1 sample"));
  CHECK(result.table("confusion")->at(2, "recall") == 0);
}

TEST_CASE("Samples that cannot be classified are refused by the cause") {
  Job job = exampleJob("classify");
  job.inputs["data"] = pointsOf({{{1, 1}, 0}, {{2, 2}, 0}});
  CHECK_REFUSED(runJob(job), "two are needed");
  job.inputs["data"] = pointsOf({{{1000, 1}, 0}, {{2000, 2}, 1}});
  CHECK_REFUSED(runJob(job), "outside the grid");
  job.inputs.erase("attributes");
  CHECK_REFUSED(runJob(job), "nothing to tell the classes by");
}

TEST_CASE("Rock type in the Jura is told better than by the proportions") {
  const Job job{"classify",
                {{"classifier", word(EVERY_CLASSIFIER)},
                 {"use", word("Cd,Co,Cr,Cu,Ni,Pb,Zn")},
                 {"coordinates", true},
                 {"grid", Numbers{20, 20}}},
                {{"data", juraRock("prediction.dat")}, {"validation", juraRock("validation.dat")}}};
  const Result result = runJob(job);
  const Table& skill = *result.table("skill");
  CHECK(result.statistics.at("scored") == 100);
  CHECK(skill.at(0, "brier") < 0.9 * skill.at(1, "brier"));
  CHECK(skill.at(0, "accuracy") > skill.at(1, "accuracy") + 0.15);
}
