#include "integration/seismic.hpp"

#include "spectral/white_noise.hpp"
#include "stats/summary.hpp"

namespace geoloom {

SeismicModel::SeismicModel(Int3 size, std::vector<float> classes,
                           std::span<const double> impedances, Point blur, double noise)
    : size_(size),
      classes_(std::move(classes)),
      impedances_(impedances.begin(), impedances.end()),
      blur_(size, blur),
      deviation_(
          static_cast<float>(noise * (summarize(impedances).max - summarize(impedances).min))) {}

std::vector<float> SeismicModel::impedance(std::span<const float> facies) const {
  std::vector<float> values(facies.size(), NAN);
  for (size_t k = 0; k < classes_.size(); ++k) {
    const float value = classes_[k];
    const float own = impedances_[k];
    for (size_t i = 0; i < values.size(); ++i) values[i] = facies[i] == value ? own : values[i];
  }
  return values;
}

std::vector<float> SeismicModel::record(std::span<const float> facies, Random random) const {
  std::vector<float> values = blur_(impedance(facies));
  const WhiteNoise noise(random);
  std::vector<float> row(size_.x);
  for (int line = 0; line < size_.y * size_.z; ++line) {
    noise.fill(0, line % size_.y, line / size_.y, row);
    float* cells = &values[line * row.size()];
    for (size_t x = 0; x < row.size(); ++x) cells[x] += deviation_ * row[x];
  }
  return values;
}

}  // namespace geoloom
