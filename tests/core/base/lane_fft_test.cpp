#include "base/lane_fft.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/dft.hpp"
#include "base/random.hpp"
#include "support/support.hpp"

namespace geoloom {
namespace {

using Exact = std::vector<std::complex<double>>;

std::complex<double> inLane(const Complex4& value, int lane) {
  return {value.r[lane], value.i[lane]};
}

std::vector<Complex4> randomLanes(int length) {
  Random random(length);
  std::vector<Complex4> line(length);
  for (Complex4& value : line) {
    for (int lane = 0; lane < 4; ++lane) {
      value.r[lane] = static_cast<float>(random.normal());
      value.i[lane] = static_cast<float>(random.normal());
    }
  }
  return line;
}

std::complex<double> byDefinition(const Exact& values, int frequency) {
  const int length = static_cast<int>(values.size());
  std::complex<double> sum;
  for (int j = 0; j < length; ++j)
    sum += values[j] * std::polar(1.0, -2 * std::numbers::pi * (j * frequency % length) / length);
  return sum;
}

double roundTripError(const std::vector<Complex4>& input, const std::vector<Complex4>& back,
                      double scale) {
  double worst = 0;
  for (size_t j = 0; j < input.size(); ++j) {
    for (int lane = 0; lane < 4; ++lane)
      worst = std::max(worst, std::abs(inLane(back[j], lane) / scale - inLane(input[j], lane)));
  }
  return worst;
}

}  // namespace

TEST_CASE("The four-lane transform equals its definition at every smooth length") {
  for (int length = 1; length <= 300; length = smoothNumber(length + 1)) {
    CAPTURE(length);
    const int lane = length % 4;
    const std::vector<Complex4> input = randomLanes(length);
    Exact values;
    for (const Complex4& value : input) values.push_back(inLane(value, lane));
    const LaneFft fft(length);
    std::vector<Complex4> line = input;
    fft.forward(line.data());
    double worst = 0;
    for (int k = 0; k < length; ++k)
      worst =
          std::max(worst, std::abs(inLane(line[fft.placeOf(k)], lane) - byDefinition(values, k)));
    CHECK(worst < 2e-6 * std::sqrt(length));
    fft.inverse(line.data());
    CHECK(roundTripError(input, line, length) < 2e-6);
  }
}

TEST_CASE("The four-lane transform of real lines equals its definition") {
  for (int half = 1; half <= 150; half = smoothNumber(half + 1)) {
    CAPTURE(half);
    const int lane = half % 4;
    const std::vector<Complex4> input = randomLanes(half);
    Exact values;
    for (const Complex4& pair : input) values.insert(values.end(), {pair.r[lane], pair.i[lane]});
    const RealLaneFft fft(2 * half);
    std::vector<Complex4> line = input;
    std::vector<Complex4> spectrum(half + 1);
    fft.forward(line.data(), spectrum.data());
    double worst = 0;
    for (int k = 0; k <= half; ++k)
      worst = std::max(worst, std::abs(inLane(spectrum[k], lane) - byDefinition(values, k)));
    CHECK(worst < 2e-6 * std::sqrt(2 * half));
    fft.inverse(spectrum.data(), line.data());
    CHECK(roundTripError(input, line, 2 * half) < 2e-6);
  }
}

}  // namespace geoloom
