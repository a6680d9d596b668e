#include "integration/skill.hpp"

#include <utility>

namespace geoloom {

Skill assess(const Probabilities& probabilities, std::span<const int> labels, int code) {
  Skill skill;
  double product = 1;  // Of many chances at a time, since a logarithm each would take the longest.
  for (size_t place = 0; place < labels.size(); ++place) {
    const int label = labels[place];
    if (label < 0 || !probabilities.knows(place)) continue;
    for (int k = 0; k < probabilities.classes; ++k) {
      const double error = probabilities.at(k, place) - (k == label ? 1.0 : 0.0);
      skill.brier += error * error / 2;
    }
    product *= std::clamp<double>(probabilities.at(label, place), leastProbability, 1);
    if (++skill.count % 32 == 0) skill.logLoss -= std::log(std::exchange(product, 1));
    skill.accuracy += probabilities.likeliest(place) == label ? 1 : 0;
    const double forecast = probabilities.at(code, place);
    Skill::Bin& bin = skill.reliability[static_cast<size_t>(std::clamp(10 * forecast, 0.0, 9.0))];
    bin.forecast += forecast;
    bin.observed += label == code ? 1 : 0;
    ++bin.count;
  }
  skill.logLoss -= std::log(product);
  for (double* sum : {&skill.brier, &skill.logLoss, &skill.accuracy})
    *sum /= static_cast<double>(skill.count);
  for (Skill::Bin& bin : skill.reliability) {
    bin.forecast /= bin.count;
    bin.observed /= bin.count;
  }
  return skill;
}

}  // namespace geoloom
