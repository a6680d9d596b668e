#include "spectral/phase_search.hpp"

#include <algorithm>
#include <cmath>

#include "base/matrix.hpp"

namespace geoloom {
namespace {

float modulus(std::complex<float> value) {
  return std::sqrt(value.real() * value.real() + value.imag() * value.imag());
}

/// Of each conjugate pair the first, by falling amplitude.
std::vector<int> strongestWaves(Int3 torus, const Complexes<float>& spectrum, size_t count) {
  std::vector<int> waves;
  Box::of(torus).forEach([&](Int3 frequency) {
    if (flatIndex(torus, frequency) < wrappedIndex(torus, frequency * -1))
      waves.push_back(flatIndex(torus, frequency));
  });
  count = std::min(count, waves.size());
  std::partial_sort(
      waves.begin(), waves.begin() + static_cast<ptrdiff_t>(count), waves.end(), [&](int a, int b) {
        return std::pair(modulus(spectrum[a]), b) > std::pair(modulus(spectrum[b]), a);
      });
  waves.resize(count);
  return waves;
}

/// The cosine and sine of how far each wave has been turned, one pair after another.
struct Individual {
  std::vector<double> turns;
  double misfit = 0;
};

/// The misfit is linear in those cosines and sines, so an individual costs no transform.
class PhaseProblem {
 public:
  PhaseProblem(Int3 torus, const Complexes<float>& spectrum, std::span<const int> waves,
               std::span<const CellDatum> data)
      : design_(2 * static_cast<int>(waves.size()), static_cast<int>(data.size())),
        targets_(residualsAt(torus, spectrum, data)) {
    for (int i = 0; i < design_.columns(); ++i) {
      for (int w = 0; w < waves.size(); ++w) {
        const Int3 frequency = cellAt(torus, waves[w]);
        double cycles = 0;
        for (int axis = 0; axis < 3; ++axis)
          cycles += 1.0 * frequency[axis] * data[i].cell[axis] / torus[axis];
        const auto wave =
            std::complex<double>(spectrum[waves[w]]) * std::polar(2.0, 360 * degree * cycles);
        design_(2 * w, i) = wave.real();
        design_(2 * w + 1, i) = -wave.imag();
        targets_[i] += wave.real();
      }
    }
  }

  Individual judged(std::vector<double> turns) const {
    std::vector<double> errors = transposedTimes(design_, turns);
    addScaled(errors, -1, targets_);
    return {std::move(turns), std::sqrt(dot(errors, errors) / errors.size())};
  }

 private:
  Matrix design_;
  std::vector<double> targets_;
};

void turn(std::span<double> turns, size_t wave, double angle) {
  const auto turned = std::complex(turns[2 * wave], turns[2 * wave + 1]) * std::polar(1.0, angle);
  turns[2 * wave] = turned.real();
  turns[2 * wave + 1] = turned.imag();
}

/// The parents are in order, the best first.
std::vector<double> breed(const std::vector<Individual>& parents, double mutation, Random& random) {
  const auto tournament = [&] {
    int winner = random.below(parents.size());
    for (int round = 0; round < 3; ++round) winner = std::min(winner, random.below(parents.size()));
    return winner;
  };
  std::vector<double> child = parents[tournament()].turns;
  const std::vector<double>& other = parents[tournament()].turns;
  for (size_t i = 0; i < child.size(); i += 2) {
    if (random.bits() % 2 == 0) std::copy_n(&other[i], 2, &child[i]);
  }
  for (int i = 0; i < 2; ++i) {
    const int wave = random.below(child.size() / 2);
    turn(child, wave, mutation * random.normal());
  }
  return child;
}

void rank(std::vector<Individual>& population) {
  std::stable_sort(population.begin(), population.end(),
                   [](const Individual& a, const Individual& b) { return a.misfit < b.misfit; });
}

/// Data that no phases can fit would otherwise use up all the steps for nothing.
bool hasStalled(const std::vector<double>& misfits) {
  constexpr size_t passes = 10;
  return misfits.size() > passes && misfits.back() > 0.999 * misfits[misfits.size() - 1 - passes];
}

}  // namespace

std::vector<double> residualsAt(Int3 torus, Complexes<float> spectrum,
                                std::span<const CellDatum> data, const Context& context) {
  transform(torus, spectrum, Sense::inverse, context);
  std::vector<double> residuals(data.size());
  for (size_t i = 0; i < data.size(); ++i)
    residuals[i] = data[i].value - spectrum[flatIndex(torus, data[i].cell)].real();
  return residuals;
}

Complexes<float> spikeSpectrum(Int3 torus, std::span<const CellDatum> data,
                               std::span<const double> heights) {
  Complexes<float> spikes(cellCount(torus));
  for (size_t i = 0; i < data.size(); ++i)
    spikes[flatIndex(torus, data[i].cell)] = static_cast<float>(heights[i]);
  transform(torus, spikes, Sense::forward);
  return spikes;
}

std::vector<double> iteratePhases(Int3 torus, Complexes<float>& spectrum,
                                  std::span<const CellDatum> data, const Correction& correct,
                                  const PhaseSearchOptions& options, const Context& context) {
  std::vector<float> amplitudes(spectrum.size());
  std::transform(spectrum.begin(), spectrum.end(), amplitudes.begin(), modulus);
  std::vector<double> misfits;
  // Most searches end early, so each pass is taken to be a hundredth of what is left.
  for (double left = 1;; left *= 0.99) {
    std::vector<double> residuals = residualsAt(torus, spectrum, data, context.part(left * 0.01));
    misfits.push_back(std::sqrt(dot(residuals, residuals) / data.size()));
    if (misfits.back() <= options.tolerance || misfits.size() > options.steps ||
        hasStalled(misfits)) {
      context.advance(left * 0.99);
      return misfits;
    }
    correct(spectrum, std::move(residuals));
    for (size_t i = 0; i < spectrum.size(); ++i) {
      const float size = modulus(spectrum[i]);
      spectrum[i] = size > 0 ? spectrum[i] * (amplitudes[i] / size) : amplitudes[i];
    }
  }
}

std::vector<double> evolvePhases(Int3 torus, Complexes<float>& spectrum,
                                 std::span<const CellDatum> data, const PhaseSearchOptions& options,
                                 Random random, const Context& context) {
  const std::vector<int> waves = strongestWaves(torus, spectrum, options.phases);
  const PhaseProblem problem(torus, spectrum, waves, data);
  std::vector<Individual> population;
  std::vector<double> turns(2 * waves.size());
  for (size_t w = 0; w < waves.size(); ++w) turns[2 * w] = 1;
  while (population.size() < options.population) {
    population.push_back(problem.judged(turns));
    for (size_t w = 0; w < waves.size(); ++w) turn(turns, w, random.uniform(0, 360 * degree));
  }
  std::vector<double> misfits{population.front().misfit};
  rank(population);
  while (!waves.empty() && misfits.back() > options.tolerance && misfits.size() <= options.steps) {
    // Mutations shrink from about a radian to a tenth.
    const double mutation = std::pow(0.1, 1.0 * misfits.size() / options.steps);
    std::vector<Individual> children{population.front()};
    while (children.size() < population.size()) {
      children.push_back(problem.judged(breed(population, mutation, random)));
      context.advance(1.0 / options.steps / options.population);
    }
    population = std::move(children);
    rank(population);
    misfits.push_back(population.front().misfit);
  }
  const std::vector<double>& best = population.front().turns;
  for (size_t w = 0; w < waves.size(); ++w) {
    spectrum[waves[w]] *= std::complex<float>(std::complex(best[2 * w], best[2 * w + 1]));
    spectrum[wrappedIndex(torus, cellAt(torus, waves[w]) * -1)] = std::conj(spectrum[waves[w]]);
  }
  return misfits;
}

}  // namespace geoloom
