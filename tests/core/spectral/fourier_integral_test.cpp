// Yao (2004): 32 cells, a spherical model with range 6 and sill 1, and no padding.
#include "spectral/fourier_integral.hpp"

#include "stats/summary.hpp"
#include "stats/variogram/grid_variogram.hpp"
#include "support/jobs.hpp"

namespace geoloom {

namespace {

constexpr double mu = 109.0 / 768;
constexpr double rescaling = 768.0 / 659;

Covariance yaoModel() {
  return Covariance({0, {{.range = {6, 6, 6}}}});
}

FourierIntegral yao(bool correct = false, SelfConjugate rule = SelfConjugate::sign) {
  return {{{32, 1, 1}}, yaoModel(), {false, correct, rule}};
}

Numbers fieldOf(const FourierIntegral& method, uint64_t seed) {
  Numbers field;
  for (const std::complex<double> value : method.periodicField(Random(seed))) {
    REQUIRE(std::abs(value.imag()) < 1e-12);
    field.push_back(value.real());
  }
  return field;
}

double periodicGamma(const Numbers& field, size_t lag) {
  double sum = 0;
  for (size_t i = 0; i < field.size(); ++i)
    sum += std::pow(field[i] - field[(i + lag) % field.size()], 2);
  return sum / (2.0 * field.size());
}

double kurtosis(std::span<const float> values) {
  double fourth = 0;
  for (const double value : values) fourth += value * value * value * value;
  return fourth / values.size() / std::pow(summarize(values).rootMeanSquare(), 4);
}

Numbers columnWhere(const Table& table, const char* column, double dip, double lag) {
  Numbers values;
  for (size_t i = 0; i < table.rows(); ++i) {
    if (table.at(i, "dip") == dip && table.at(i, "lag") == lag)
      values.push_back(table.at(i, column));
  }
  return values;
}

}  // namespace

TEST_CASE("Yao's spectrum has her figures") {
  const FourierIntegral method = yao();
  const Numbers& s = method.spectrum().power;
  CHECK_THAT(method.spectrum().variance(), WithinAbs(1, 1e-12));
  CHECK_THAT(method.meanPower(), WithinAbs(mu, 1e-12));
  CHECK_THAT(method.rescaling(), WithinAbs(rescaling, 1e-12));
  CHECK_THAT(s[16], WithinAbs(0.003906, 1e-6));
  double odd = 0;
  for (int v = 1; v < 16; v += 2) odd += s[v];
  CHECK_THAT(4 * odd, WithinAbs(1, 1e-12));
  CHECK_THAT((2.38 - std::sqrt(method.meanPower())) * std::sqrt(method.rescaling()),
             WithinAbs(2.162604, 1e-6));
}

TEST_CASE("Every field has the model's periodic variogram, but neither its mean nor its variance") {
  for (uint64_t seed = 0; seed < 20; ++seed) {
    const Numbers field = fieldOf(yao(), seed);
    CHECK_THAT(std::abs(summarize(field).mean), WithinAbs(0.376732, 1e-6));
    CHECK_THAT(summarize(field).variance, WithinAbs(1 - mu, 1e-12));
    CHECK_THAT(periodicGamma(field, 1), WithinAbs(0.247685, 1e-6));
    for (int lag = 1; lag < 32; ++lag)
      REQUIRE_THAT(periodicGamma(field, lag),
                   WithinAbs(yaoModel().variogram({1.0 * std::min(lag, 32 - lag), 0, 0}), 1e-12));
    double half = 0;
    for (size_t i = 0; i < 16; ++i) half += std::pow(field[i] - field[i + 16], 2) / 32;
    CHECK_THAT(half, WithinAbs(1, 1e-12));
  }
}

TEST_CASE("The correction mends mean and variance, and multiplies the variogram by R") {
  for (uint64_t seed = 0; seed < 20; ++seed) {
    Numbers shifted = fieldOf(yao(), seed);
    const double mean = summarize(shifted).mean;
    for (double& value : shifted) value = std::sqrt(rescaling) * (value - mean);
    const Numbers field = fieldOf(yao(true), seed);
    CHECK(largestDifference(field, shifted) < 1e-12);
    CHECK_THAT(summarize(field).mean, WithinAbs(0, 1e-12));
    CHECK_THAT(summarize(field).variance, WithinAbs(1, 1e-12));
    CHECK_THAT(periodicGamma(field, 1), WithinAbs(0.288653, 1e-6));
  }
}

TEST_CASE("The cosine rule loses power") {
  Numbers variances;
  Numbers squares;
  Numbers corrected;
  const FourierIntegral plain = yao(false, SelfConjugate::cosine);
  const FourierIntegral mended = yao(true, SelfConjugate::cosine);
  for (uint64_t seed = 0; seed < 2000; ++seed) {
    const Summary summary = summarize(fieldOf(plain, seed));
    variances.push_back(summary.variance);
    squares.push_back(std::pow(summary.rootMeanSquare(), 2));
    corrected.push_back(summarize(fieldOf(mended, seed)).variance);
  }
  // Three standard errors of s cos²φ, which has the deviation s / √8.
  CHECK_THAT(summarize(variances).mean, WithinAbs(0.856120, 3 * 0.003906 / std::sqrt(8 * 2000)));
  CHECK_THAT(summarize(squares).mean, WithinAbs(0.927083, 3 * mu / std::sqrt(8 * 2000)));
  CHECK_THAT(summarize(corrected).min, WithinAbs(0.995448, 1e-6));
}

TEST_CASE("Fixed amplitudes make values less than Gaussian, and take away the variance's scatter") {
  const Values model{
      {"grid", Numbers{32, 1}}, {"range", 6.0}, {"partialSill", 1.0}, {"realizations", 20000.0}};
  const Output fixed = runJob(with({"fourier-integral", model}, {{"pad", false}})).outputs[0];
  const Output random = runJob({"gaussian", model}).outputs[0];
  CHECK_THAT(kurtosis(fixed.values), WithinAbs(2.747160, 0.03));
  CHECK_THAT(kurtosis(random.values), WithinAbs(3, 0.05));
  CHECK_THAT(summarize(fixed.layer(19999)).variance, WithinAbs(0.858073, 1e-6));

  // Random amplitudes on the same torus: the variance is a sum of s χ² over the other frequencies.
  const FourierIntegral method = yao();
  double squares = 0;
  for (int v = 1; v < 32; ++v) squares += 2 * std::pow(method.spectrum().power[v], 2);
  CHECK_THAT(std::sqrt(squares), WithinAbs(0.376447, 1e-6));
}

TEST_CASE("In Yao's volume the vertical variogram at half the height is always the sill") {
  const Values model{{"grid", Numbers{64, 64, 16}},
                     {"range", Numbers{20, 10, 5}},
                     {"azimuth", 45.0},
                     {"partialSill", 1.0},
                     {"realizations", 4.0}};
  const Result result = runJob(with({"fourier-integral", model}, {{"pad", false}}));
  CHECK_THAT(result.statistics.at("rescaling"), WithinAbs(1.008057, 1e-6));
  for (size_t k = 0; k < 4; ++k)
    CHECK_THAT(gridVariogram({64, 64, 16}, result.outputs[0].layer(k), {0, 0, 8}),
               WithinAbs(1, 1e-6));
}

TEST_CASE("The variograms of the Fourier integral scatter less than those of SGS") {
  const Values model{{"grid", Numbers{32, 32}},
                     {"range", 10.0},
                     {"partialSill", 1.0},
                     {"realizations", 20.0},
                     {"diagnostics", true}};
  const auto scatter = [](const Job& job) {
    return summarize(columnWhere(*runJob(job).table("variograms"), "gamma", 0, 4)).variance;
  };
  CHECK(scatter(with({"fourier-integral", model}, {{"pad", false}})) < scatter({"sgs", model}) / 4);
}

TEST_CASE("A range near the grid's size has a negative spectrum, unless the grid is padded") {
  const Covariance covariance({0, {{.range = {60, 5, 5}, .azimuth = 90}}});
  const Geometry grid{{64, 64, 1}};
  const Spectrum tight = modelSpectrum(grid.size, grid, covariance);
  CHECK(std::count(tight.power.begin(), tight.power.end(), 0) == 523);
  CHECK_THAT(tight.clippedMass, WithinAbs(0.022632, 1e-6));
  CHECK_THAT(tight.variance(), WithinAbs(1, 1e-12));
  CHECK(modelSpectrum({128, 64, 1}, grid, covariance).clippedMass < 1e-12);
  const Job job{"fourier-integral",
                {{"grid", Numbers{64, 64}}, {"range", Numbers{60, 5}}, {"azimuth", 90.0}}};
  CHECK(runJob(job).warnings.empty());
  CHECK_THAT(join(runJob(with(job, {{"pad", false}})).warnings), ContainsSubstring("2.3%"));
}

}  // namespace geoloom
