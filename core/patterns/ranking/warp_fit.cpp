#include "patterns/ranking/warp_fit.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"

namespace geoloom {
namespace {

/// The longest lag of the image that is used.
constexpr int farthestLag = 40;

double contrastOf(const CodedImage& image, int a, int b) {
  const int squared = (a - b) * (a - b);
  return image.isCategorical() ? std::min(squared, 1) : squared;
}

/// The image's variogram in plan, relative to its sill.
class VariogramMap {
 public:
  VariogramMap(const CodedImage& image, const Context& context)
      : reach_{std::min(farthestLag, image.size().x / 2), std::min(farthestLag, image.size().y / 2),
               0},
        size_(reach_ * 2 + Int3{1, 1, 1}),
        values_(cellCount(size_), 1) {
    const std::vector<double> shares = image.proportions();
    double sill = 0;
    for (int a = 0; a < shares.size(); ++a) {
      for (int b = 0; b < shares.size(); ++b)
        sill += shares[a] * shares[b] * contrastOf(image, a, b);
    }
    context.parallelRuns(reach_.y + 1, 1, [&](int first, int end) {
      Box{{-reach_.x, first, 0}, {reach_.x, end - 1, 0}}.forEach([&](Int3 lag) {
        if (lag.y == 0 && lag.x < 0) return;
        values_[flatIndex(size_, reach_ + lag)] = values_[flatIndex(size_, reach_ - lag)] =
            meanContrast(image, lag, sill) / sill;
      });
    });
  }

  /// Bilinear between lags, and the sill beyond them.
  double operator()(Point lag) const {
    const double x = lag.x + reach_.x;
    const double y = lag.y + reach_.y;
    if (x < 0 || y < 0 || x >= size_.x - 1 || y >= size_.y - 1) return 1;
    const int i = static_cast<int>(x);
    const int j = static_cast<int>(y);
    const double* row = &values_[j * size_.x + i];
    return std::lerp(std::lerp(row[0], row[1], x - i),
                     std::lerp(row[size_.x], row[size_.x + 1], x - i), y - j);
  }

 private:
  static double meanContrast(const CodedImage& image, Int3 lag, double otherwise) {
    const Int3 size = image.size();
    const int cap = image.isCategorical() ? 1 : CodedImage::bins;
    const int rowStep = static_cast<int>(cellCount(size) >> 14) | 1;
    int64_t sum = 0;
    int64_t pairs = 0;
    for (int row = 0; row < size.y * size.z; row += rowStep) {
      if (row % size.y + lag.y >= size.y) continue;
      const uint8_t* a = &image.codes()[row * size.x + std::max(0, -lag.x)];
      const uint8_t* b = a + flatIndex(size, lag);
      int rowSum = 0;
      int rowPairs = 0;
      for (int x = 0; x < size.x - std::abs(lag.x); ++x) {
        const int known = (a[x] | b[x]) != CodedImage::unknown ? 1 : 0;
        const int apart = std::min(std::abs(a[x] - b[x]), cap) * known;
        rowSum += apart * apart;
        rowPairs += known;
      }
      sum += rowSum;
      pairs += rowPairs;
    }
    return pairs > 0 ? static_cast<double>(sum) / static_cast<double>(pairs) : otherwise;
  }

  Int3 reach_;
  Int3 size_;
  std::vector<double> values_;
};

/// The pairs of data at one lag.
struct LagPairs {
  Point lag;
  double count = 0;
  double contrast = 0;  ///< Their mean, relative to that of any two data.
};

std::vector<LagPairs> pairsByLag(const Scene& scene) {
  constexpr int reach = 30;
  const Int3 size{2 * reach + 1, reach + 1, 1};
  std::vector<LagPairs> lags(cellCount(size));
  const auto codeOf = [&](Int3 cell) { return scene.datumAt(flatIndex(scene.grid, cell)); };
  Random random(1);
  double sill = 0;
  constexpr int draws = 20'000;
  for (int i = 0; i < draws; ++i) {
    const uint8_t first = codeOf(scene.data[random.below(scene.data.size())].cell);
    sill +=
        contrastOf(scene.image(), first, codeOf(scene.data[random.below(scene.data.size())].cell)) /
        draws;
  }
  for (size_t i = 0; i < scene.data.size(); i += scene.data.size() / 5000 + 1) {
    const Int3 cell = scene.data[i].cell;
    Box{cell - Int3{reach, 0, 0}, cell + Int3{reach, reach, 0}}
        .clippedTo(scene.grid)
        .forEach([&](Int3 other) {
          const Int3 lag = other - cell;
          if (codeOf(other) == CodedImage::unknown || (lag.y == 0 && lag.x <= 0) ||
              dot(lag, lag) > reach * reach)
            return;
          LagPairs& pairs = lags[flatIndex(size, lag + Int3{reach, 0, 0})];
          pairs.lag = Geometry{}.lag(lag);
          ++pairs.count;
          pairs.contrast += contrastOf(scene.image(), codeOf(cell), codeOf(other));
        });
  }
  std::erase_if(lags, [&](const LagPairs& pairs) { return pairs.count == 0 || sill == 0; });
  for (LagPairs& pairs : lags) pairs.contrast /= pairs.count * sill;
  return lags;
}

}  // namespace

Warp fitWarp(const Scene& scene, const Context& context) {
  const std::vector<LagPairs> lags = pairsByLag(scene);
  const VariogramMap variogram(scene.image(), context.part(0.7));
  const auto misfit = [&](const Warp& warp) {
    const Point east = warp.undo({1, 0, 0});
    const Point north = warp.undo({0, 1, 0});
    double sum = 0;
    // Far lags are many and mostly noise, so each ring of lags counts alike.
    for (const LagPairs& pairs : lags) {
      const double error = pairs.contrast - variogram(east * pairs.lag.x + north * pairs.lag.y);
      sum += pairs.count * error * error / length(pairs.lag);
    }
    return sum;
  };
  Warp best;
  double least = misfit(best);
  for (int rotation = -85; rotation <= 90; rotation += 5) {
    for (int step = -12; step <= 12; ++step) {
      const double scale = toDigits(std::pow(3, step / 12.0), 2);
      const Warp warp{1.0 * rotation, {scale, scale, 1}};
      if (const double sum = misfit(warp); sum < least) {
        least = sum;
        best = warp;
      }
    }
    context.advance(0.3 / 36);
  }
  return best;
}

}  // namespace geoloom
