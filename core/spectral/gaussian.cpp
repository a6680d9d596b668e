#include "spectral/gaussian.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "spectral/white_noise.hpp"

namespace geoloom {
namespace {

enum Stream { structureNoise, cellNugget, pointNoise, pointNugget };

}  // namespace

GaussianSimulation::GaussianSimulation(const Geometry& geometry, const PointSet& data,
                                       const GaussianOptions& options, const Context& context,
                                       std::shared_ptr<const MovingAverage> structures)
    : geometry_(geometry),
      covariance_(options.model),
      mean_(options.mean),
      structures_(std::move(structures)) {
  if (!(covariance_.sill() > 0)) {
    refuse("The nugget and all partial sills are 0, so nothing varies. Make one of them positive.");
  }
  prepareData(data, options);
  if (covariance_.continuous({}) == 0) return;

  if (!structures_) {
    structures_ = std::make_shared<MovingAverage>(geometry, covariance_, context.part(0));
  }
  if (structures_->clippedMass() > MovingAverage::negligibleMass) {
    warnings_.push_back(concat(
        "The range is too long to embed this grid exactly: ",
        rounded(100 * structures_->clippedMass(), 2),
        "% of the variance was negative in the spectrum and was dropped, so the variogram may be ",
        "off by about that share of the sill."));
  }
  if (data_.empty()) return;

  std::vector<Point> positions(data_.size());
  std::transform(data_.begin(), data_.end(), positions.begin(),
                 [](const Datum& datum) { return datum.position; });
  sampler_.emplace(geometry, covariance_, positions, context.part(0.2));
  kriging_.emplace(covariance_, positions, context.part(0.8));
  if (kriging_->jitter() > 0) {
    warnings_.push_back(
        concat("Some data are too close together for so smooth a model, so a nugget of ",
               rounded(kriging_->jitter(), 2), " was added to the kriging system. The field may ",
               "overshoot between them: give the model a nugget, or choose a rougher one."));
  }
}

void GaussianSimulation::prepareData(const PointSet& points, const GaussianOptions& options) {
  size_t outside = 0;
  std::vector<Datum> placed = points.data;
  for (Datum& datum : placed) {
    Point& position = datum.position;
    if (!geometry_.isVolume()) position.z = geometry_.origin.z;
    const std::optional<Int3> cell = geometry_.locate(position);
    if (!cell) ++outside;
    if (cell && (options.snap || geometry_.cellCentredOn(position))) {
      position = geometry_.centre(*cell);
    }
  }
  data_ = mergeDuplicates(std::move(placed));
  checkKrigingSize(data_.size());
  if (outside > 0) {
    warnings_.push_back(concat("Kept ", counted(outside, "point"), " outside the grid: data ",
                               "there still inform the cells within range."));
  }
  if (data_.size() < points.data.size()) {
    warnings_.push_back(concat("Averaged ", counted(points.data.size() - data_.size(), "point"),
                               " with others at the same position."));
  }
  for (const Datum& datum : data_) gaussianData_.push_back(datum.value);
  if (!options.normalScores) return;
  scores_.emplace(gaussianData_);
  for (double& value : gaussianData_) value = scores_->score(value);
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
      errors[i] = gaussianData_[i] - simulated;
    }
    kriging_->addEstimate(std::move(errors), geometry_, field, context.part(krigingShare));
  }
  addNuggetAndMean(random.child(cellNugget), field);
  if (scores_) {
    for (float& value : field) value = static_cast<float>(scores_->value(value));
  }
  // A cell on a datum shares its nugget, which no other cell sees, and so equals it.
  for (const Datum& datum : data_) {
    if (const auto cell = geometry_.cellCentredOn(datum.position)) {
      field[flatIndex(geometry_.size, *cell)] = static_cast<float>(datum.value);
    }
  }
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
