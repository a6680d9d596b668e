#include "spectral/orientation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace geoloom {
namespace {

/// The spread of some cells about cell 0, as the half axes of an ellipse in plan.
struct Inertia {
  Inertia(Int3 torus, const std::vector<int>& cells, Point step) {
    // Each cell has a spread of its own, so that a single one has a size too.
    Point squares{1. / 12, 1. / 12, 1. / 12};
    double product = 0;
    for (const int index : cells) {
      const Int3 cell = signedCell(torus, cellAt(torus, index));
      for (int axis = 0; axis < 3; ++axis)
        squares[axis] += 1.0 * cell[axis] * cell[axis] / cells.size();
      product += step.x * cell.x * step.y * cell.y / cells.size();
    }
    const double xx = squares.x * step.x * step.x;
    const double yy = squares.y * step.y * step.y;
    const double half = std::hypot((yy - xx) / 2, product);
    azimuth = std::fmod(std::atan2(2 * product, yy - xx) / degree / 2 + 180, 180);
    major = 2 * std::sqrt((xx + yy) / 2 + half);
    minor = 2 * std::sqrt(std::max(0.0, (xx + yy) / 2 - half));
    vertical = torus.z > 1 ? 2 * std::sqrt(squares.z) * step.z : NAN;
  }

  double azimuth;
  double major;
  double minor;
  double vertical;
};

}  // namespace

BodyShape shapeFromCorrelation(const Spectrum& spectrum, Point cell) {
  const Int3 torus = spectrum.torus;
  std::vector<double> covariance = spectrum.covariance();
  if (!(covariance[0] > 0)) return {};
  const double least = 0.4 * std::exchange(covariance[0], 0);
  std::vector<int> region{0};
  for (size_t next = 0; next < region.size(); ++next) {
    Box::around(cellAt(torus, region[next]), {1, 1, torus.z > 1 ? 1 : 0}).forEach([&](Int3 lag) {
      if (std::exchange(covariance[wrappedIndex(torus, lag)], 0) > least)
        region.push_back(wrappedIndex(torus, lag));
    });
  }
  const Inertia inertia(torus, region, cell);
  return {inertia.azimuth, 2 * inertia.major, 2 * inertia.minor, 2 * inertia.vertical};
}

BodyShape shapeFromBandwidth(const Spectrum& spectrum, Point cell) {
  const std::vector<double>& power = spectrum.power;
  std::vector<int> strongest(power.size());
  std::iota(strongest.begin(), strongest.end(), 0);
  std::stable_sort(strongest.begin(), strongest.end(),
                   [&](int a, int b) { return power[a] > power[b]; });
  size_t count = 0;
  for (double wanted = 0.9 * spectrum.variance(); wanted > 0 && count < power.size();)
    wanted -= power[strongest[count++]];
  if (count == 0) return {};
  strongest.resize(count);
  const Inertia inertia(spectrum.torus, strongest, frequencyStep(spectrum.torus, cell));
  return {std::fmod(inertia.azimuth + 90, 180), 1 / inertia.minor, 1 / inertia.major,
          1 / inertia.vertical};
}

}  // namespace geoloom
