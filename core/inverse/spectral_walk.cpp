#include "inverse/spectral_walk.hpp"

#include <numeric>

#include "patterns/image/soft_image.hpp"
#include "spectral/spectrum.hpp"
#include "stats/filter.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

using Numbers = ModelFamily::Numbers;

/// As many evenly spaced values of the image as a model has cells, to be quick to match.
std::vector<float> quantilesOf(const Grid& image, size_t count) {
  const std::vector<float> sorted = sortedKnown(image.values);
  std::vector<float> quantiles(count);
  for (uint64_t i = 0; i < count; ++i)
    quantiles[i] = sorted[(2 * i + 1) * sorted.size() / (2 * count)];
  return quantiles;
}

/// The frequency, in cycles per cell, below which lies 90% of the power.
double bandwidthOf(const Grid& image) {
  const Spectrum spectrum = imageSpectrum(Box::centreOf(image.geometry.size, 64).size(), image);
  const Point step = frequencyStep(spectrum.torus, {1, 1, 1});
  std::vector<std::pair<double, double>> waves;
  Box::of(spectrum.torus).forEach([&](Int3 wave) {
    waves.emplace_back(length(Geometry{.cell = step}.lag(signedCell(spectrum.torus, wave))),
                       spectrum.power[waves.size()]);
  });
  std::sort(waves.begin(), waves.end());
  double left = 0.9 * spectrum.variance();
  for (const auto& [frequency, power] : waves) {
    left -= power;
    if (left < 0) return frequency;
  }
  return 0.5;
}

/// The image's cell at the grid's origin, for each window. `room` is how many there are to choose.
ModelFamily mosaicFamily(const Grid& image, Int3 size, Int3 windows, Int3 room) {
  const auto jump = [room](double* shift, Random& random) {
    for (int axis = 0; axis < 3; ++axis) shift[axis] = random.below(room[axis]);
  };
  return {[=](Random& random) {
            Numbers shifts(3 * cellCount(windows));
            for (size_t i = 0; i < shifts.size(); i += 3) jump(&shifts[i], random);
            return shifts;
          },
          [=](Numbers& shifts, Random& random) {
            double* shift = &shifts[3 * static_cast<size_t>(random.below(cellCount(windows)))];
            if (random.below(2) == 0) return jump(shift, random);
            for (int axis = 0; axis < 3; ++axis)
              shift[axis] = (static_cast<int>(shift[axis]) + 2 * room[axis] + random.below(5) - 2) %
                            room[axis];
          },
          [=, &image](const Numbers& shifts) {
            std::vector<float> values;
            values.reserve(cellCount(size));
            Box::of(size).forEach([&](Int3 cell) {
              Int3 window;
              for (int axis = 0; axis < 3; ++axis)
                window[axis] = cell[axis] * windows[axis] / size[axis];
              const double* shift = &shifts[3 * static_cast<size_t>(flatIndex(windows, window))];
              for (int axis = 0; axis < 3; ++axis)
                cell[axis] += static_cast<int>(shift[axis]) -
                              (window[axis] * size[axis] + windows[axis] - 1) / windows[axis];
              values.push_back(image.values[wrappedIndex(image.geometry.size, cell)]);
            });
            return values;
          }};
}

}  // namespace

ModelFamily phaseFamily(const Grid& image, Int3 size) {
  const Spectrum spectrum = imageSpectrum(paddedTorus(size), image);
  const Int3 torus = spectrum.torus;
  // One wave of each conjugate pair, of which the real part is taken.
  Numbers amplitudes(spectrum.power.size());
  for (int i = 0; i < amplitudes.size(); ++i)
    amplitudes[i] =
        wrappedIndex(torus, cellAt(torus, i) * -1) < i ? 0 : std::sqrt(spectrum.power[i]);
  Numbers cumulative(amplitudes.size());
  std::transform_inclusive_scan(amplitudes.begin(), amplitudes.end(), cumulative.begin(),
                                std::plus(),
                                [](double amplitude) { return amplitude * amplitude; });
  return {[count = amplitudes.size()](Random& random) {
            Numbers phases(count);
            for (double& phase : phases) phase = random.uniform(0, 360 * degree);
            return phases;
          },
          // A strong wave is turned more often.
          [cumulative](Numbers& phases, Random& random) {
            const auto wave = std::lower_bound(cumulative.begin(), cumulative.end(),
                                               random.uniform() * cumulative.back());
            phases[wave - cumulative.begin()] += random.normal();
          },
          [=, histogram = quantilesOf(image, cellCount(size))](const Numbers& phases) {
            Complexes<float> waves(phases.size());
            for (size_t i = 0; i < waves.size(); ++i) {
              if (amplitudes[i] > 0) waves[i] = std::polar(amplitudes[i], phases[i]);
            }
            transform(torus, waves, Sense::inverse);
            Grid field = filledGrid(size, 0);
            cropTorus(torus, waves, 0, size, field.values);
            return matchHistogram(std::move(field), histogram).values;
          }};
}

ModelFamily shiftFamily(const Grid& image, Int3 size) {
  return mosaicFamily(image, size, {1, 1, 1}, image.geometry.size);
}

ModelFamily windowFamily(const Grid& image, Int3 size, int across) {
  Int3 windows;
  Int3 room;
  for (int axis = 0; axis < 3; ++axis) {
    windows[axis] = std::clamp(size[axis] / 4, 1, across);
    room[axis] = std::max(1, image.geometry.size[axis] - size[axis] / windows[axis]);
  }
  ModelFamily family = mosaicFamily(image, size, windows, room);
  // The Gaussian that halves the amplitude at the bandwidth.
  const double deviation = std::sqrt(2 * std::numbers::ln2) / (360 * degree * bandwidthOf(image));
  family.model = [size, mosaic = family.model,
                  blur = GaussianBlur(size, Point{1, 1, 1} * deviation),
                  histogram = quantilesOf(image, cellCount(size))](const Numbers& shifts) {
    return matchHistogram({{size}, blur(mosaic(shifts))}, histogram).values;
  };
  return family;
}

FamilyWalk::FamilyWalk(ModelFamily family, Numbers start, Misfit misfit, const Cooling& cooling,
                       Random random)
    : Walk(cooling, random),
      family_(std::move(family)),
      misfit_(std::move(misfit)),
      numbers_(std::move(start)) {
  startAt({misfit_(family_.model(numbers_))});
}

void FamilyWalk::propose() {
  Numbers before = numbers_;
  family_.perturb(numbers_, random());
  if (!accepts({misfit_(family_.model(numbers_))})) numbers_ = std::move(before);
}

}  // namespace geoloom
