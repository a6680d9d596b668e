#pragma once

#include "base/random.hpp"
#include "stats/filter.hpp"

namespace geoloom {

/// What a seismic survey sees of a map of facies: their impedances, blurred, with noise.
class SeismicModel {
 public:
  /// An impedance for each class. `blur` is a deviation in cells, and `noise` one as a share of
  /// the contrast between the highest and the lowest impedance.
  SeismicModel(Int3 size, std::vector<float> classes, std::span<const double> impedances,
               Point blur, double noise);

  std::vector<float> impedance(std::span<const float> facies) const;
  std::vector<float> record(std::span<const float> facies, Random random) const;

 private:
  Int3 size_;
  std::vector<float> classes_;
  std::vector<float> impedances_;
  GaussianBlur blur_;
  float deviation_;
};

}  // namespace geoloom
