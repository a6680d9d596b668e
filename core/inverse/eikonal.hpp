#pragma once

#include "inverse/rays.hpp"

namespace geoloom {

/// The first arrivals from one source in a section: |∇T| = slowness, by fast marching.
///
/// T is factored into the distance and an apparent slowness τ (Fomel, Luo and Zhao, 2009). That
/// takes out the cone at the source, so the times in a uniform medium are exact.
class FirstArrivals {
 public:
  FirstArrivals(const Geometry& section, std::span<const float> slowness, Point source);

  double timeAt(Point place) const;

  /// The way back from a receiver, down the gradient of T.
  RayPath pathFrom(Point receiver) const;

 private:
  void march(std::span<const float> slowness);
  /// τ in a cell from its settled neighbours.
  double solveAt(Int3 cell, double slowness) const;

  Geometry section_;
  Point source_;
  std::vector<double> distances_;
  std::vector<double> apparent_;
  std::vector<uint8_t> settled_;
};

}  // namespace geoloom
