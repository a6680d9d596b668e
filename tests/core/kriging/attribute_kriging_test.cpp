#include "kriging/attribute_kriging.hpp"

#include "methods/common/attributes.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

namespace {

/// Five correlated attributes on different scales, and a value that bends with two of them.
struct Wells {
  explicit Wells(int count, uint64_t seed = 1) : attributes(count, 5) {
    Random random(seed);
    for (int i = 0; i < count; ++i) {
      const double shared = random.normal();
      for (int j = 0; j < 5; ++j) attributes(i, j) = (j + 1) * (shared + random.normal()) + 10 * j;
      values.push_back(std::tanh(attributes(i, 0)) - 0.2 * attributes(i, 2) +
                       0.2 * random.normal());
    }
  }

  Matrix attributes;
  Numbers values;
};

Numbers fitted(const Matrix& predictors, const Numbers& values) {
  const Matrix design = withIntercept(predictors);
  return times(design, leastSquares(design, values));
}

Matrix standardised(const Wells& wells) {
  return Components(wells.attributes, wells.values, Reduction::none).project(wells.attributes, 5);
}

Numbers unit(Numbers vector) {
  scale(vector, 1 / std::sqrt(dot(vector, vector)));
  return vector;
}

/// The bordered system [Q F; Fᵀ 0] [λ; μ] = [k; f], solved as it stands.
Estimate borderedKriging(const AttributeKriging& kriging, const Wells& wells, const Matrix& target,
                         int terms) {
  const int n = wells.attributes.rows();
  const Matrix samples = kriging.components().project(wells.attributes, kriging.dimension());
  const Matrix place = kriging.components().project(target, kriging.dimension());
  const Matrix q = kriging.covariance().among(samples);
  const Matrix k = kriging.covariance().correlations(place, samples);
  const Matrix trend = withIntercept(samples);
  Matrix system(n + terms, n + terms);
  Numbers right(n + terms);
  for (int i = 0; i < n; ++i) {
    right[i] = k(0, i);
    for (int j = 0; j < n; ++j) system(i, j) = q(std::max(i, j), std::min(i, j));
    for (int j = 0; j < terms; ++j) system(i, n + j) = system(n + j, i) = trend(i, j);
  }
  for (int j = 0; j < terms; ++j) right[n + j] = withIntercept(place)(0, j);
  const Numbers solution = leastSquares(system, right);
  double value = 0;
  for (int i = 0; i < n; ++i) value += solution[i] * kriging.scores().score(wells.values[i]);
  return {value, kriging.covariance().variance * (1 - dot(solution, right))};
}

double blindError(const SeismicSurvey& survey, const Job& job, const char* output = "estimate") {
  return rootMeanSquareDifference(runJob(job).find(output)->values, survey.porosity.values);
}

Job surveyJob(const SeismicSurvey& survey) {
  return {"attribute-kriging",
          {},
          {{"data", pointsOf(survey.wells.data)},
           {"attributes", std::make_shared<const Output>(stackGrids(survey.attributes))}}};
}

}  // namespace

TEST_CASE("Components are uncorrelated, and together regress as the attributes do") {
  const Wells wells(60);
  for (const Reduction reduction : {Reduction::pls, Reduction::pca}) {
    const Matrix p =
        Components(wells.attributes, wells.values, reduction).project(wells.attributes, 5);
    for (int j = 0; j < 5; ++j) {
      for (int k = 0; k < j; ++k) CHECK_THAT(dot(p.column(j), p.column(k)), WithinAbs(0, 1e-9));
    }
    CHECK(largestDifference(fitted(p, wells.values), fitted(wells.attributes, wells.values)) <
          1e-11);
  }
}

TEST_CASE("Principal components explain their eigenvalue's share") {
  // Two attributes with correlation r have the eigenvalues 1 ± r.
  const Wells wells(60);
  const Matrix u = standardised(wells);
  const double r = dot(u.column(0), u.column(1)) / dot(u.column(0), u.column(0));
  const Components components(wells.attributes.firstColumns(2), wells.values, Reduction::pca);
  CHECK_THAT(components.explainedShare(0), WithinAbs((1 + r) / 2, 1e-12));
  CHECK_THAT(components.explainedShare(1), WithinAbs((1 - r) / 2, 1e-12));
}

TEST_CASE("Partial least squares starts from Uᵀy, and spans its Krylov space") {
  const Wells wells(60);
  const Matrix u = standardised(wells);
  const Components components(wells.attributes, wells.values, Reduction::pls);
  Numbers s = unit(transposedTimes(u, wells.values));
  CHECK(largestDifference(components.weights().column(0), s) < 1e-12);
  Matrix krylov(5, 3);
  for (int q = 1; q <= 3; ++q) {
    std::copy(s.begin(), s.end(), krylov.column(q - 1).begin());
    CHECK(largestDifference(fitted(components.project(wells.attributes, q), wells.values),
                            fitted(times(u, krylov.firstColumns(q)), wells.values)) < 1e-11);
    s = unit(transposedTimes(u, times(u, s)));
  }
}

TEST_CASE("Kriging from one factorization equals the bordered system, for each type") {
  const Wells wells(40);
  const Matrix target = Wells(1, 2).attributes;
  for (const auto& [type, terms] : {std::pair{KrigingType::simple, 0},
                                    {KrigingType::ordinary, 1},
                                    {KrigingType::universal, 3}}) {
    const AttributeKriging kriging(wells.attributes, wells.values,
                                   {.components = 2, .nuggetShare = 0.1, .type = type});
    const Estimate found = kriging.predict(target)[0].kriged;
    const Estimate expected = borderedKriging(kriging, wells, target, terms);
    CHECK_THAT(found.value, WithinAbs(expected.value, 1e-9));
    CHECK_THAT(found.variance, WithinAbs(expected.variance, 1e-9));
  }
}

TEST_CASE(
    "With no nugget the wells come back exactly, and with nothing else kriging is least squares") {
  const Wells wells(40);
  const AttributeKriging exact(
      wells.attributes, wells.values,
      {.components = 3, .correlation = AttributeCorrelation::exponential, .nuggetShare = 0});
  for (size_t i = 0; const auto& [kriged, regression] : exact.predict(wells.attributes)) {
    CHECK_THAT(exact.scores().value(kriged.value), WithinAbs(wells.values[i++], 1e-8));
    CHECK_THAT(kriged.variance, WithinAbs(0, 1e-8));
  }
  const AttributeKriging plain(wells.attributes, wells.values, {.components = 3, .nuggetShare = 1});
  for (const auto& [kriged, regression] : plain.predict(Wells(10, 2).attributes))
    CHECK_THAT(kriged.value, WithinAbs(regression, 1e-10));
}

TEST_CASE("Maximum likelihood finds the range and the nugget that made the data") {
  const AttributeCovariance truth{.ranges = {1.5}, .nuggetShare = 0.1};
  Numbers ranges;
  Numbers nuggets;
  for (uint64_t seed = 0; seed < 9; ++seed) {
    Random random(seed);
    Matrix places(80, 1);
    for (double& x : places.column(0)) x = random.uniform(0, 12);
    const Eigenpairs modes = symmetricEigenpairs(truth.among(places));
    Numbers amplitudes = modes.values;
    for (double& amplitude : amplitudes) amplitude = std::sqrt(amplitude) * random.normal();
    const AttributeCovariance fit = fitLikelihood(
        truth.type, std::nullopt, places, withIntercept(places), times(modes.vectors, amplitudes));
    ranges.push_back(fit.ranges[0]);
    nuggets.push_back(fit.nuggetShare);
  }
  std::sort(ranges.begin(), ranges.end());
  std::sort(nuggets.begin(), nuggets.end());
  CHECK_THAT(ranges[4], WithinRel(1.5, 0.2));
  CHECK_THAT(nuggets[4], WithinAbs(0.1, 0.05));
}

TEST_CASE("Wells with the same attributes stay solvable, and an invalid model is refused") {
  Wells wells(30);
  for (int j = 0; j < 5; ++j) wells.attributes(1, j) = wells.attributes(0, j);
  for (const AttributeCorrelation type :
       {AttributeCorrelation::gaussian, AttributeCorrelation::gaussianSum}) {
    const AttributeKriging kriging(wells.attributes, wells.values,
                                   {.components = 2, .correlation = type, .nuggetShare = 0});
    CHECK(kriging.regularization().addedNugget);
    CHECK(std::isfinite(kriging.predict(Wells(1, 2).attributes)[0].kriged.value));
  }
  CHECK_REFUSED(AttributeKriging(wells.attributes, wells.values,
                                 {.components = 4, .correlation = AttributeCorrelation::spherical}),
                "pherical");
  CHECK_REFUSED(AttributeKriging(Wells(9).attributes, Wells(9).values, {}), "10");
}

TEST_CASE(
    "Away from the wells, attributes beat coordinates, and on average kriging beats regression") {
  Numbers ofKriging;
  Numbers ofRegression;
  for (uint64_t seed = 1; seed <= 10; ++seed) {
    const SeismicSurvey survey = seismicSurvey(seed);
    const Job job = surveyJob(survey);
    const Result result = runJob(job);
    ofKriging.push_back(
        rootMeanSquareDifference(result.find("estimate")->values, survey.porosity.values));
    ofRegression.push_back(
        rootMeanSquareDifference(result.find("regression")->values, survey.porosity.values));
    CHECK(ofKriging.back() <
          blindError(survey, {"kriging",
                              {{"grid", Numbers{128, 128}}, {"origin", Numbers{0, 0}}},
                              {{"data", job.inputs.at("data")}}}));
    const std::vector<float>& chance = result.find("exceedance")->values;
    const std::vector<float>& estimate = result.find("estimate")->values;
    const double threshold = std::get<double>(result.settings.at("threshold"));
    for (size_t i = 0; i < chance.size(); i += 97) {
      REQUIRE((result.find("lower")->values[i] <= estimate[i] &&
               estimate[i] <= result.find("upper")->values[i]));
      if (std::abs(estimate[i] - threshold) > 1e-6)
        REQUIRE((chance[i] > 0.5) == (estimate[i] > threshold));
    }
  }
  CHECK(summarize(ofKriging).mean < summarize(ofRegression).mean);
}

TEST_CASE("Three components of partial least squares do about as well as all the attributes") {
  const SeismicSurvey survey = seismicSurvey();
  CHECK(blindError(survey, with(surveyJob(survey), {{"components", 3.0}})) <
        1.25 * blindError(survey, with(surveyJob(survey), {{"reduction", word("none")}})));
}

TEST_CASE("Attributes must share a grid, and gaps in them stay gaps") {
  SeismicSurvey survey = seismicSurvey();
  survey.attributes[1].values[5] = missing;
  CHECK(std::isnan(runJob(with(surveyJob(survey), {{"components", 1.0}})).outputs[0].values[5]));
  CHECK(!std::isnan(
      runJob(with(surveyJob(survey), {{"components", 1.0}, {"use", word("Impedance, 3")}}))
          .outputs[0]
          .values[5]));
  CHECK_REFUSED(runJob(with(surveyJob(survey), {{"use", word("gravity")}})),
                "impedance, amplitude");
  survey.attributes.push_back(filledGrid({4, 4, 1}, 0));
  CHECK_REFUSED(surveyJob(survey), "4 × 4");
}

}  // namespace geoloom
