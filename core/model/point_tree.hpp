#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/covariance.hpp"

namespace geoloom {

struct Neighbour {
  double distance2 = 0;
  int index = 0;

  /// Of equally near points, the earlier comes first.
  bool operator<(const Neighbour& other) const {
    return distance2 < other.distance2 || (distance2 == other.distance2 && index < other.index);
  }
};

/// A k-d tree of points, under a metric that may be anisotropic.
class PointTree {
 public:
  PointTree(std::span<const Point> positions, const Metric& metric);
  ~PointTree();
  PointTree(const PointTree&) = delete;
  PointTree& operator=(const PointTree&) = delete;

 private:
  friend class NearestPoints;
  struct Index;

  Point reduce(Point position) const { return metric_.reduce(position - origin_); }

  Metric metric_;
  Point origin_;  ///< One of the points, so that large coordinates lose no digits.
  std::unique_ptr<Index> index_;
};

/// The nearest points to a target that moves in small steps. It keeps some spare candidates, and
/// asks the tree again only when the answer might lie beyond them. For one thread.
class NearestPoints {
 public:
  NearestPoints(const PointTree& tree, int count);

  /// `count` points, or all there are, the nearest first.
  std::span<const Neighbour> around(Point target);

 private:
  bool rank(Point target) noexcept;
  void search(Point target);

  const PointTree& tree_;
  size_t count_;
  std::vector<Neighbour> candidates_;
  Point anchor_;
  double radius_ = 0;  ///< Every point this near to the anchor is a candidate.
};

}  // namespace geoloom
