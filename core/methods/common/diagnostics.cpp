#include "methods/common/diagnostics.hpp"

#include <algorithm>
#include <cmath>

#include "methods/common/ensemble.hpp"
#include "stats/histogram.hpp"
#include "stats/normal_scores.hpp"
#include "stats/summary.hpp"
#include "stats/variogram/grid_variogram.hpp"

namespace geoloom {
namespace {

constexpr int lagCount = 16;
/// About as many pairs are used at each lag.
constexpr size_t samplePairs = 1 << 14;

/// A block from the south-west of a grid, small enough to answer at once, mapped value by value.
Grid windowOf(Int3 size, std::span<const float> values, const std::function<double(double)>& map) {
  const int side = size.z > 1 ? 64 : 512;
  Grid window =
      filledGrid({std::min(size.x, side), std::min(size.y, side), std::min(size.z, side)}, 0);
  Box::of(window.geometry.size).forEach([&](Int3 cell) {
    const float value = values[flatIndex(size, cell)];
    window.at(cell) = std::isnan(value) || !map ? value : static_cast<float>(map(value));
  });
  return window;
}

double sampledVariogram(const Grid& window, Int3 lag) {
  return gridVariogram(window.geometry.size, window.values, lag,
                       static_cast<int>(window.values.size() / samplePairs) | 1);
}

struct Lag {
  double azimuth = 0;
  double dip = 0;
  Int3 cells;
  double expected = NAN;
};

/// The whole-cell lags nearest to the model's axes, or to the grid's.
std::vector<Lag> lagsOf(const Geometry& geometry, const ReferenceStatistics& reference) {
  const bool hasAxes = reference.model && !reference.model->structures.empty();
  const double major = hasAxes ? reference.model->structures[0].azimuth : 90;
  const int side = geometry.isVolume() ? 64 : 512;
  const Int3 size = geometry.size;
  const Point extent =
      geometry.lag({std::min(size.x, side), std::min(size.y, side), std::min(size.z, side)});
  std::vector<Lag> lags;
  for (int axis = 0; axis < (geometry.isVolume() ? 3 : 2); ++axis) {
    Lag lag{axis < 2 ? std::fmod(major + 90 * axis + 720, 180) : 0, axis < 2 ? 0.0 : 90.0};
    const Point direction = axis < 2 ? bearing(lag.azimuth) : Point{0, 0, 1};
    const double longest = reference.reach * (axis < 2 ? std::max(extent.x, extent.y) : extent.z);
    for (int i = 1; i <= lagCount; ++i) {
      const Int3 before = lag.cells;
      for (int k = 0; k < 3; ++k)
        lag.cells[k] = static_cast<int>(std::clamp(
            std::round(direction[k] * longest * i / lagCount / geometry.cell[k]), -1e3, 1e3));
      if (lag.cells != before) lags.push_back(lag);
    }
  }
  return lags;
}

std::vector<Lag> expectedVariogram(const Geometry& geometry, const ReferenceStatistics& reference) {
  std::vector<Lag> lags = lagsOf(geometry, reference);
  if (reference.model) {
    const Covariance covariance(*reference.model);
    for (Lag& lag : lags) lag.expected = covariance.variogram(geometry.lag(lag.cells));
  } else if (const Grid* image = reference.image) {
    const Grid window = windowOf(image->geometry.size, image->values, reference.transform);
    for (Lag& lag : lags) lag.expected = sampledVariogram(window, lag.cells);
  }
  return lags;
}

/// Bins or classes, and what each should hold.
class Histogram {
 public:
  Histogram(const Output& output, const ReferenceStatistics& reference) {
    for (const Category& category : output.classes) classes_.push_back(category.value);
    Summary summary = summarize(reference.sample);
    if (summary.count == 0)
      summary = {0, reference.mean, reference.model ? reference.model->sill() : 1};
    const double spread = 3.5 * std::sqrt(summary.variance);
    bins_ = summary.count > 0 && reference.staysInSample
                ? Bins::covering(summary.min, summary.max, 32)
                : Bins::covering(std::fmin(summary.min, summary.mean - spread),
                                 std::fmax(summary.max, summary.mean + spread), 40);
    if (summary.count > 0) expected = shares(reference.sample, reference.weights);
    const auto below = [&](int bin) {
      return normalProbability((bins_.edge(bin) - summary.mean) / std::sqrt(summary.variance));
    };
    for (int bin = 0; summary.count == 0 && bin < bins_.count; ++bin)
      expected.push_back(below(bin + 1) - below(bin));
  }

  template <class Values>
  std::vector<double> shares(const Values& values, std::span<const double> weights = {}) const {
    return classes_.empty() ? bins_.shares(values, weights)
                            : classShares(values, classes_, weights);
  }

  double value(int index) const {
    return classes_.empty() ? toDigits(bins_.centre(index), 12) : classes_[index];
  }

  std::vector<double> expected;

 private:
  std::vector<float> classes_;
  Bins bins_;
};

}  // namespace

void addDiagnostics(const Arguments& arguments, const Context& context, Result& result,
                    const std::function<ReferenceStatistics()>& describe) {
  if (!arguments.flag(param::diagnostics)) return;
  const Output& output = result.outputs.front();
  ReferenceStatistics reference = describe();
  if (!output.classes.empty()) {
    const double second = output.classes[std::min<size_t>(1, output.classes.size() - 1)].value;
    reference.transform = [second](double value) { return value == second ? 1 : 0; };
  }
  const Histogram histogram(output, reference);
  const std::vector<Lag> lags = expectedVariogram(output.geometry, reference);
  Table histograms("histograms", {"realization", "value", "share", "expected"});
  Table variograms("variograms", {"realization", "azimuth", "dip", "lag", "gamma", "expected"});
  Table moments("moments", {"realization", "mean", "variance"});
  for (size_t k = 0; k < output.layerCount(); ++k) {
    const double number = arguments.number(param::first) + static_cast<double>(k);
    const std::vector<double> shares = histogram.shares(output.layer(k));
    for (int i = 0; i < shares.size(); ++i)
      histograms.add({number, histogram.value(i), shares[i], histogram.expected[i]});
    const Grid window = windowOf(output.geometry.size, output.layer(k), reference.transform);
    for (const Lag& lag : lags) {
      if (const double gamma = sampledVariogram(window, lag.cells); !std::isnan(gamma))
        variograms.add({number, lag.azimuth, lag.dip, length(output.geometry.lag(lag.cells)), gamma,
                        lag.expected});
    }
    const Summary summary = summarize(output.layer(k));
    moments.add({number, summary.mean, summary.variance});
    context.advance(0);
  }
  result.tables.insert(result.tables.end(), {histograms, variograms, moments});
}

}  // namespace geoloom
