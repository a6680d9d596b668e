#include "integration/probabilities.hpp"

#include <numeric>

#include "stats/summary.hpp"

namespace geoloom {

int Probabilities::likeliest(size_t place) const {
  int best = 0;
  for (int k = 1; k < classes; ++k) {
    if (at(k, place) > at(best, place)) best = k;
  }
  return best;
}

void Probabilities::makeCertain(size_t place, int code) {
  for (int k = 0; k < classes; ++k) at(k, place) = k == code ? 1 : 0;
}

void Probabilities::setShares(size_t place, const PerClass& weights) {
  const double total = std::accumulate(weights.begin(), weights.begin() + classes, 0.0);
  for (int k = 0; k < classes; ++k) at(k, place) = static_cast<float>(weights[k] / total);
}

Probabilities Probabilities::select(std::span<const int> chosen) const {
  Probabilities result(classes, chosen.size());
  for (int k = 0; k < classes; ++k) {
    for (size_t i = 0; i < chosen.size(); ++i) result.at(k, i) = at(k, chosen[i]);
  }
  return result;
}

void Probabilities::setPlaces(std::span<const int> chosen, const Probabilities& given, int first) {
  for (int k = 0; k < classes; ++k) {
    for (size_t i = 0; i < chosen.size(); ++i) at(k, first + chosen[i]) = given.at(k, i);
  }
}

std::vector<double> Probabilities::means() const {
  std::vector<double> result(classes);
  for (int k = 0; k < classes; ++k) result[k] = summarize(of(k)).mean;
  return result;
}

double logSumExp(std::span<const double> terms, int skipped) {
  int top = skipped == 0 ? 1 : 0;
  for (int i = top + 1; i < terms.size(); ++i) {
    if (i != skipped && terms[i] > terms[top]) top = i;
  }
  double rest = 0;
  for (int i = 0; i < terms.size(); ++i) {
    if (i != skipped && i != top) rest += std::exp(terms[i] - terms[top]);
  }
  return rest > 0 ? terms[top] + std::log1p(rest) : terms[top];
}

void softmax(std::span<double> terms) {
  const double top = *std::max_element(terms.begin(), terms.end());
  double total = 0;
  for (double& term : terms) total += term = std::exp(term - top);
  for (double& term : terms) term /= total;
}

}  // namespace geoloom
