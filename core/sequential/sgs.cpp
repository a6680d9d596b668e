#include "sequential/sgs.hpp"

#include <algorithm>
#include <cmath>

#include "kriging/dual_kriging.hpp"
#include "spectral/white_noise.hpp"

namespace geoloom {

SequentialGaussian::SequentialGaussian(const Geometry& geometry, const PointSet& points,
                                       const GaussianOptions& options, int neighbours, Random path,
                                       const Context& context)
    : geometry_(geometry),
      mean_(options.mean),
      deviation_(std::sqrt(options.model.sill())),
      data_(points, geometry, options),
      plan_(geometry, options.model, positionsOf(data_.data), neighbours, path, context) {
  for (const Datum& datum : data_.simulated())
    standardised_.push_back(static_cast<float>((datum.value - mean_) / deviation_));
}

std::vector<std::string> SequentialGaussian::warnings() const {
  std::vector<std::string> all = data_.warnings;
  if (plan_.addedNugget()) all.push_back(addedNuggetWarning(SequentialPlan::leastPivot));
  return all;
}

void SequentialGaussian::realize(Random random, std::span<float> field,
                                 const Context& context) const {
  // Each cell holds its noise until the path reaches it.
  std::vector<float> values(field.size());
  WhiteNoise(random).fill(0, 0, 0, values);
  values.insert(values.end(), standardised_.begin(), standardised_.end());
  plan_.walk(context, [&](int cell, std::span<const SequentialPlan::Term> terms, float deviation) {
    float sum = deviation * values[cell];
    for (const auto [source, weight] : terms) sum += weight * values[source];
    values[cell] = sum;
  });
  for (size_t i = 0; i < field.size(); ++i)
    field[i] = static_cast<float>(mean_ + deviation_ * values[i]);
  data_.finish(geometry_, field);
}

}  // namespace geoloom
