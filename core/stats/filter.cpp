#include "stats/filter.hpp"

#include <cmath>

namespace geoloom {

GaussianBlur::GaussianBlur(Int3 size, Point deviation) : size_(size) {
  for (int axis = 0; axis < 3; ++axis) {
    const int radius = static_cast<int>(std::min(std::ceil(3 * deviation[axis]), size[axis] - 1.0));
    for (int lag = -radius; lag <= radius; ++lag)
      taps_[axis].push_back(
          lag == 0 ? 1 : static_cast<float>(std::exp(-0.5 * std::pow(lag / deviation[axis], 2))));
  }
  weights_ = convolved(std::vector<float>(cellCount(size), 1));
}

std::vector<float> GaussianBlur::convolved(std::vector<float> values) const {
  for (int axis = 0; axis < 3; ++axis) {
    if (taps_[axis].size() > 1) values = filterAlong(size_, values, axis, taps_[axis]);
  }
  return values;
}

std::vector<float> GaussianBlur::operator()(std::vector<float> values) const {
  const auto isUnknown = [](float value) { return std::isnan(value); };
  if (std::none_of(values.begin(), values.end(), isUnknown)) {
    values = convolved(std::move(values));
    for (size_t i = 0; i < values.size(); ++i) values[i] /= weights_[i];
    return values;
  }
  std::vector<float> known(values.size());
  for (size_t i = 0; i < values.size(); ++i) known[i] = isUnknown(values[i]) ? 0 : 1;
  std::replace_if(values.begin(), values.end(), isUnknown, 0.F);
  values = convolved(std::move(values));
  const std::vector<float> weights = convolved(known);
  for (size_t i = 0; i < values.size(); ++i)
    values[i] = known[i] > 0 ? values[i] / weights[i] : NAN;
  return values;
}

}  // namespace geoloom
