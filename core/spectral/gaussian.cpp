#include "spectral/gaussian.hpp"

#include <algorithm>
#include <cmath>

#include "spectral/white_noise.hpp"

namespace geoloom {
namespace {

enum Stream { structureNoise, cellNugget, pointNoise, pointNugget };

}  // namespace

GaussianSimulation::GaussianSimulation(const Geometry& geometry, const PointSet& data,
                                       const GaussianOptions& options, const Context& context,
                                       std::shared_ptr<const StationaryField> structures)
    : geometry_(geometry),
      covariance_(options.model),
      mean_(options.mean),
      data_(data, geometry, options),
      simulatedData_(valuesOf(data_.simulated())),
      structures_(std::move(structures)),
      warnings_(data_.warnings) {
  checkSill(options.model);
  checkKrigingSize(data_.data.size());
  if (covariance_.continuous({}) == 0) return;
  if (!structures_) {
    structures_ = std::make_shared<MovingAverage>(geometry, covariance_, context.part(0));
  }
  structures_->warnOfClipping(warnings_);
  if (data_.data.empty()) return;

  const std::vector<Point> positions = positionsOf(data_.data);
  sampler_.emplace(geometry, covariance_, positions, context.part(0.2));
  kriging_.emplace(covariance_, positions, context.part(0.8));
  if (kriging_->jitter() > 0)
    warnings_.push_back(addedNuggetWarning(kriging_->jitter() / covariance_.sill()));
}

void GaussianSimulation::realize(Random random, std::span<float> field,
                                 const Context& context) const {
  const double krigingShare = kriging_ ? 0.7 : 0;
  if (structures_) {
    structures_->realize(random.child(structureNoise), field, context.part(1 - krigingShare));
  } else {
    std::fill(field.begin(), field.end(), 0.F);
    context.advance(1);
  }
  if (kriging_ && sampler_) {
    std::vector<double> errors = sampler_->sample(field, random.child(pointNoise));
    Random nugget = random.child(pointNugget);
    for (size_t i = 0; i < errors.size(); ++i) {
      const double simulated =
          mean_ + errors[i] + std::sqrt(covariance_.nugget()) * nugget.normal();
      errors[i] = simulatedData_[i] - simulated;
    }
    kriging_->addEstimate(std::move(errors), geometry_, field, context.part(krigingShare));
  }
  addNuggetAndMean(random.child(cellNugget), field);
  data_.finish(geometry_, field);
}

void GaussianSimulation::addNuggetAndMean(Random random, std::span<float> field) const {
  if (covariance_.nugget() == 0 && mean_ == 0) return;
  const Int3 size = geometry_.size;
  const WhiteNoise noise(random);
  const auto deviation = static_cast<float>(std::sqrt(covariance_.nugget()));
  const auto mean = static_cast<float>(mean_);
  std::vector<float> row(size.x);
  Box::of({1, size.y, size.z}).forEach([&](Int3 start) {
    if (deviation > 0) noise.fill(0, start.y, start.z, row);
    float* cells = &field[flatIndex(size, start)];
    for (int x = 0; x < size.x; ++x) cells[x] += mean + deviation * row[x];
  });
}

}  // namespace geoloom
