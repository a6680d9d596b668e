#include "spectral/sparse_spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/matrix.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

Summary summaryOf(std::span<const CellDatum> data) {
  std::vector<double> values(data.size());
  for (size_t i = 0; i < data.size(); ++i) values[i] = data[i].value;
  return summarize(values);
}

std::vector<int> frequenciesInBox(Int3 torus, Point cutoff) {
  std::vector<int> kept;
  Box::of(torus).forEach([&](Int3 cell) {
    const Int3 frequency = signedCell(torus, cell);
    for (int axis = 0; axis < 3; ++axis) {
      if (std::abs(frequency[axis]) > cutoff[axis] * torus[axis] + 1e-6) return;
    }
    kept.push_back(flatIndex(torus, cell));
  });
  return kept;
}

/// The proximal gradient iteration, on data in standard deviations.
class Fista {
 public:
  Fista(Int3 torus, std::vector<CellDatum> data, const SparseParameters& parameters)
      : torus_(torus),
        data_(std::move(data)),
        box_(frequenciesInBox(torus, parameters.cutoff)),
        waves_(cellCount(torus)),
        ahead_(waves_) {
    findGradient({});
    for (const int i : box_) threshold_ = std::max(threshold_, std::norm(gradient_[i]));
    threshold_ = std::sqrt(threshold_) * static_cast<float>(parameters.penalty);
  }

  void step(const Context& context) {
    findGradient(context);
    const double next = (1 + std::sqrt(1 + 4 * t_ * t_)) / 2;
    const auto momentum = static_cast<float>((std::exchange(t_, next) - 1) / next);
    for (const int i : box_) {
      const std::complex<float> moved = ahead_[i] - gradient_[i];
      const float size2 = moved.real() * moved.real() + moved.imag() * moved.imag();
      const std::complex<float> shrunk =
          size2 > threshold_ * threshold_ ? moved * (1 - threshold_ / std::sqrt(size2)) : 0;
      ahead_[i] = shrunk + (shrunk - waves_[i]) * momentum;
      waves_[i] = shrunk;
    }
  }

  const Complexes<float>& waves() const { return waves_; }

 private:
  /// With the 1 / N of a unitary pair of transforms, for which the step is 1.
  void findGradient(const Context& context) {
    field_ = ahead_;
    transform(torus_, field_, Sense::inverse, context.part(0.5));
    gradient_.assign(field_.size(), 0);
    for (const CellDatum& datum : data_) {
      const int i = flatIndex(torus_, datum.cell);
      gradient_[i] = static_cast<float>((field_[i].real() - datum.value) / volume(torus_));
    }
    transform(torus_, gradient_, Sense::forward, context.part(0.5));
  }

  Int3 torus_;
  std::vector<CellDatum> data_;
  std::vector<int> box_;
  Complexes<float> waves_;
  Complexes<float> ahead_;
  Complexes<float> field_;
  Complexes<float> gradient_;
  float threshold_ = 0;
  double t_ = 1;
};

/// Sparse data say nothing of short waves, so the search can do with a torus that is coarser in
/// plan: about 32 cells for each column with data, or as many as a given cutoff needs.
Int3 searchTorus(Int3 torus, std::span<const CellDatum> data, std::optional<Point> cutoff) {
  std::set<std::pair<int, int>> columns;
  for (const CellDatum& datum : data) columns.emplace(datum.cell.x, datum.cell.y);
  const double share = std::sqrt(32.0 * columns.size() / torus.x / torus.y);
  for (int axis = 0; axis < 2; ++axis) {
    const double needed = std::max(share, cutoff ? 2 * (*cutoff)[axis] : 0) * torus[axis];
    torus[axis] =
        std::min(torus[axis], smoothNumber(static_cast<int>(std::clamp(needed + 1, 32.0, 1e6))));
  }
  return torus;
}

Int3 nearestCell(Int3 cell, Int3 from, Int3 to) {
  for (int axis = 0; axis < 3; ++axis)
    cell[axis] = static_cast<int>(std::lround(1.0 * cell[axis] * to[axis] / from[axis])) % to[axis];
  return cell;
}

/// Those that come to share a cell are averaged.
std::vector<CellDatum> movedData(std::span<const CellDatum> data, Int3 from, Int3 to) {
  std::map<int, std::vector<double>> byCell;
  for (const CellDatum& datum : data)
    byCell[flatIndex(to, nearestCell(datum.cell, from, to))].push_back(datum.value);
  std::vector<CellDatum> moved;
  moved.reserve(byCell.size());
  for (const auto& [index, values] : byCell)
    moved.push_back({cellAt(to, index), summarize(values).mean});
  return moved;
}

/// Scores parameters on data that the fit has not seen, and keeps the best.
class HoldOut {
 public:
  HoldOut(Int3 torus, std::span<const CellDatum> data, const HoldOutOptions& options)
      : torus_(torus),
        coarse_(searchTorus(torus, data, options.cutoff)),
        known_(data.begin(), data.end()) {
    Random(options.seed).shuffle(known_);
    const auto held = static_cast<ptrdiff_t>(std::ceil(options.share * data.size()));
    held_.assign(known_.end() - held, known_.end());
    known_ = movedData(std::span(known_).first(known_.size() - held), torus_, coarse_);
    choice.best = {{options.penalty.value_or(0.05), options.cutoff.value_or(widestBox())},
                   HUGE_VAL};
  }

  Point widestBox() const {
    return {toDigits(0.5 * coarse_.x / torus_.x, 2), toDigits(0.5 * coarse_.y / torus_.y, 2), 0.5};
  }

  /// Tries the best parameters so far, as changed by each of `values`.
  template <class Change>
  void vary(const std::vector<double>& values, Change change, const Context& context) {
    std::vector<SparseChoice::Trial> fresh;
    for (const double value : values) {
      SparseParameters parameters = choice.best.parameters;
      change(parameters, value);
      for (int axis = 0; axis < 3 && parameters.cutoff != choice.best.parameters.cutoff; ++axis)
        parameters.cutoff[axis] = std::min(parameters.cutoff[axis], widestBox()[axis]);
      const auto same = [&](const SparseChoice::Trial& trial) {
        return trial.parameters == parameters;
      };
      if (std::none_of(choice.trials.begin(), choice.trials.end(), same) &&
          std::none_of(fresh.begin(), fresh.end(), same))
        fresh.push_back({parameters});
    }
    context.parallelFor(static_cast<int>(fresh.size()), [&](int i) {
      fresh[i].error = errorOf(fresh[i].parameters, context.part(1.0 / fresh.size()));
    });
    for (const SparseChoice::Trial& trial : fresh) {
      choice.trials.push_back(trial);
      if (trial.error < choice.best.error) choice.best = trial;
    }
  }

  SparseChoice choice;

 private:
  double errorOf(SparseParameters parameters, const Context& context) const {
    for (int axis = 0; axis < 2; ++axis)
      parameters.cutoff[axis] *= 1.0 * torus_[axis] / coarse_[axis];
    // FISTA's steps add up as the square of their number, and each is worth the data's density.
    const double iterations =
        std::clamp(6 * std::sqrt(volume(coarse_) / known_.size()), 30.0, 150.0);
    const SparseFit fit =
        fitSparse(coarse_, known_, parameters, static_cast<int>(iterations), context);
    const Complexes<float> field = fit.field();
    double squares = 0;
    for (const CellDatum& datum : held_)
      squares += std::pow(
          fit.mean + field[flatIndex(coarse_, nearestCell(datum.cell, torus_, coarse_))].real() -
              datum.value,
          2);
    return std::sqrt(squares / held_.size());
  }

  Int3 torus_;
  Int3 coarse_;
  std::vector<CellDatum> known_;  ///< On the coarse torus.
  std::vector<CellDatum> held_;
};

void chooseBox(HoldOut& search, Int3 torus, const Context& context) {
  std::vector<double> cutoffs{0.25, 0.15, 0.1, 0.07, 0.05, 0.035, 0.025, 0.015, 0.01, 0.005};
  std::erase_if(
      cutoffs, [&](double cutoff) { return cutoff * std::max({torus.x, torus.y, torus.z}) < 1.5; });
  search.vary(
      cutoffs, [](SparseParameters& p, double cutoff) { p.cutoff = {cutoff, cutoff, cutoff}; },
      context.part(0.7));
  for (int axis = 0; axis < 3; ++axis) {
    const auto stretch = [axis](SparseParameters& p, double factor) {
      p.cutoff[axis] = std::min(0.5, toDigits(p.cutoff[axis] * factor, 2));
    };
    if (torus[axis] > 1)
      search.vary(axis < 2 ? std::vector{0.65, 1.5} : std::vector{0.65, 2.0, 4.0}, stretch,
                  context.part(0.1));
  }
}

}  // namespace

Complexes<float> SparseFit::field() const {
  Complexes<float> values = waves;
  transform(torus, values, Sense::inverse);
  return values;
}

Spectrum SparseFit::spectrum() const {
  Spectrum result{torus, std::vector<double>(waves.size())};
  for (size_t i = 1; i < waves.size(); ++i)
    result.power[i] = std::norm(std::complex<double>(waves[i]));
  return result;
}

SparseFit fitSparse(Int3 torus, std::span<const CellDatum> data, const SparseParameters& parameters,
                    int iterations, const Context& context) {
  const Summary summary = summaryOf(data);
  const double deviation = summary.variance > 0 ? std::sqrt(summary.variance) : 1;
  std::vector<CellDatum> standardised(data.begin(), data.end());
  for (CellDatum& datum : standardised) datum.value = (datum.value - summary.mean) / deviation;
  Fista fista(torus, std::move(standardised), parameters);
  for (int i = 0; i < iterations; ++i) fista.step(context.part(1.0 / iterations));
  SparseFit fit{torus, summary.mean, fista.waves()};
  for (std::complex<float>& wave : fit.waves) wave *= static_cast<float>(deviation);
  return fit;
}

SparseChoice chooseSparse(Int3 torus, std::span<const CellDatum> data,
                          const HoldOutOptions& options, const Context& context) {
  const Summary summary = summaryOf(data);
  if (data.size() < leastSparseData || summary.min == summary.max) {
    refuse("A spectrum needs at least ", leastSparseData,
           " data in different cells of the grid, not all equal, and there ",
           data.size() == 1 ? "is " : "are ", data.size(),
           data.size() < leastSparseData ? ". Add data." : ", all equal.");
  }
  HoldOut search(torus, data, options);
  const std::vector<double> penalties = options.penalty
                                            ? std::vector{*options.penalty}
                                            : std::vector{0.5, 0.3, 0.15, 0.07, 0.03, 0.01};
  const auto setPenalty = [](SparseParameters& p, double penalty) { p.penalty = penalty; };
  search.vary(penalties, setPenalty, context.part(options.cutoff ? 1 : 0.25));
  if (options.cutoff) return search.choice;
  chooseBox(search, torus, context.part(0.55));
  search.vary(penalties, setPenalty, context.part(0.2));
  return search.choice;
}

Grid sparseMap(const Geometry& geometry, std::span<const CellDatum> data, const Context& context) {
  const Int3 torus = paddedTorus(geometry.size);
  const SparseChoice::Trial best = chooseSparse(torus, data, {}, context.part(0.85)).best;
  const SparseFit fit = fitSparse(torus, data, best.parameters, 200, context.part(0.15));
  Grid map{geometry, std::vector<float>(geometry.cells())};
  cropTorus(torus, fit.field(), 0, geometry.size, map.values);
  const double variance = summarize(map.values).variance;
  const double gain = variance > 0 ? std::sqrt(summaryOf(data).variance / variance) : 0;
  for (float& value : map.values) value = static_cast<float>(fit.mean + gain * value);
  return map;
}

Spectrum dataSpectrum(Int3 torus, Int3 grid, std::span<const CellDatum> data,
                      const Context& context) {
  const SparseChoice::Trial best = chooseSparse(torus, data, {}, context.part(0.85)).best;
  Spectrum spectrum = fitSparse(torus, data, best.parameters, 200, context.part(0.15)).spectrum();
  const double variance = summaryOf(data).variance;
  const double unexplained = std::clamp(best.error * best.error / variance, 0.01, 1.0);
  const int axes = (grid.x > 1 ? 1 : 0) + (grid.y > 1 ? 1 : 0) + (grid.z > 1 ? 1 : 0);
  const double range = 3 * std::pow(volume(grid) / data.size(), 1.0 / axes);
  const Covariance rest({0, {{StructureType::exponential, unexplained, {range, range, range}}}});
  spectrum.rescaleTo(1 - unexplained);
  addScaled(spectrum.power, 1, modelSpectrum(torus, {}, rest).power);
  spectrum.rescaleTo(variance);
  return spectrum;
}

}  // namespace geoloom
