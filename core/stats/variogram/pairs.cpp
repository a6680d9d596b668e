#include "stats/variogram/pairs.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "base/dft.hpp"
#include "base/random.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// The longest lag along each axis, in cells.
Int3 lagsWithin(const Geometry& geometry, double reach) {
  Int3 lags;
  for (int axis = 0; axis < 3; ++axis)
    lags[axis] =
        static_cast<int>(std::min(reach / geometry.cell[axis] + 1, geometry.size[axis] - 1.0));
  return lags;
}

/// For each lag, Σ (z(u) - z(u + h))² as the real part and the number of pairs as the imaginary.
/// With M, Z and Q the transforms of the mask, the values and their squares, these are the inverse
/// transforms of 2 Re(Q* M) - 2 |Z|² and of |M|².
Complexes<double> lagSums(const Grid& grid, Int3 torus, const Summary& summary,
                          const Context& context) {
  const double deviation = summary.variance > 0 ? std::sqrt(summary.variance) : 1;
  const auto spectrumOfPower = [&](int power) {
    Complexes<double> values(cellCount(torus));
    Box::of(grid.geometry.size).forEach([&](Int3 cell) {
      const double z = (grid.at(cell) - summary.mean) / deviation;
      if (!std::isnan(z)) values[flatIndex(torus, cell)] = power == 0 ? 1 : power == 1 ? z : z * z;
    });
    transform(torus, values, Sense::forward, context.part(0.25));
    return values;
  };
  Complexes<double> sums = spectrumOfPower(0);
  for (size_t i = 0; const std::complex<double> q : spectrumOfPower(2)) {
    const std::complex<double> m = sums[i];
    sums[i++] = {2 * (q.real() * m.real() + q.imag() * m.imag()), std::norm(m)};
  }
  for (size_t i = 0; const std::complex<double> z : spectrumOfPower(1))
    sums[i++] -= 2 * std::norm(z);
  transform(torus, sums, Sense::inverse, context.part(0.25));
  for (std::complex<double>& sum : sums) {
    sum = {std::max(0.0, sum.real()) * summary.variance / volume(torus),
           std::round(sum.imag() / volume(torus))};
  }
  return sums;
}

/// For classes, the sum of their indicators' variances.
double varianceOf(const std::vector<Datum>& data, bool classes) {
  if (!classes) return summarize(valuesOf(data)).variance;
  std::map<double, double> shares;
  for (const Datum& datum : data) shares[datum.value] += 1.0 / data.size();
  double sum = 0;
  for (const auto& [code, share] : shares) sum += share * (1 - share);
  return sum;
}

}  // namespace

Pairs pairsOfPoints(std::vector<Datum> data, double most, bool classes) {
  const size_t count = data.size();
  if (count < 2)
    return {{}, [](const Pairs::Visit&, const Context& context) { context.advance(1); }};
  const auto [low, high] = bounds(data);
  sortByPosition(data);
  Random(0).shuffle(data);
  // On a ring, the points 1 to n / 2 places apart make up every pair.
  const auto offsets =
      static_cast<size_t>(std::clamp(std::ceil(most / count), 1.0, std::floor(count / 2.0)));
  const double variance = varianceOf(data, classes);
  const auto ring = std::make_shared<const std::vector<Datum>>(std::move(data));
  return {high - low,
          [=](const Pairs::Visit& visit, const Context& context) {
            std::vector<Pair> batch;
            for (size_t offset = 1; offset <= offsets; ++offset) {
              batch.resize(2 * offset == count ? offset : count);
              for (size_t i = 0; i < batch.size(); ++i) {
                const Datum& a = (*ring)[i];
                const Datum& b = (*ring)[i + offset < count ? i + offset : i + offset - count];
                const double difference = b.value - a.value;
                batch[i] = {b.position - a.position,
                            classes ? (difference != 0 ? 1 : 0) : difference * difference / 2};
              }
              visit(batch);
              context.advance(1.0 / offsets);
            }
          },
          variance};
}

Pairs pairsOfGrid(const Grid& grid, double reach, const Context& context) {
  const Geometry geometry = grid.geometry;
  const Int3 lags = lagsWithin(geometry, reach);
  const Int3 torus = smoothSize(geometry.size + lags);
  const Summary summary = summarize(grid.values);
  const auto sums =
      std::make_shared<const Complexes<double>>(lagSums(grid, torus, summary, context));
  return {geometry.lag(geometry.size - Int3{1, 1, 1}),
          [=](const Pairs::Visit& visit, const Context& share) {
            std::vector<Pair> batch;
            // Half of the lags, since h and -h hold the same pairs.
            Box{{0, -lags.y, 0}, {0, lags.y, lags.z}}.forEach([&](Int3 lag) {
              if (lag.z == 0 && lag.y < 0) return;
              batch.clear();
              for (lag.x = lag == Int3{} ? 1 : -lags.x; lag.x <= lags.x; ++lag.x) {
                const std::complex<double> sum = (*sums)[wrappedIndex(torus, lag)];
                if (sum.imag() > 0)
                  batch.push_back({geometry.lag(lag), sum.real() / (2 * sum.imag()), sum.imag()});
              }
              visit(batch);
              share.advance(1.0 / (lags.y + 1 + lags.z * (2 * lags.y + 1)));
            });
          },
          summary.variance};
}

double gridPairsBytes(const Geometry& geometry, double reach) {
  return 32 * volume(smoothSize(geometry.size + lagsWithin(geometry, reach)));
}

}  // namespace geoloom
