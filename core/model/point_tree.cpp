#include "model/point_tree.hpp"

#include <algorithm>
#include <cmath>

#define NANOFLANN_NO_THREADS
#include <nanoflann.hpp>

namespace geoloom {

struct PointTree::Index {
  /// The names are those that nanoflann asks for.
  struct Cloud {
    std::vector<Point> points;

    size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(size_t i, size_t axis) const { return points[i][static_cast<int>(axis)]; }
    template <class Bounds>
    bool kdtree_get_bbox(Bounds& /*box*/) const {
      return false;
    }
  };

  explicit Index(std::vector<Point> points) : cloud{std::move(points)}, tree(3, cloud) {}

  Cloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 3> tree;
};

PointTree::PointTree(std::span<const Point> positions, const Metric& metric)
    : metric_(metric), origin_(positions.empty() ? Point{} : positions.front()) {
  std::vector<Point> reduced;
  reduced.reserve(positions.size());
  for (const Point position : positions) reduced.push_back(reduce(position));
  index_ = std::make_unique<Index>(std::move(reduced));
}

PointTree::~PointTree() = default;

NearestPoints::NearestPoints(const PointTree& tree, int count)
    : tree_(tree), count_(std::min<size_t>(count, tree.index_->cloud.points.size())) {}

std::span<const Neighbour> NearestPoints::around(Point target) {
  if (count_ == 0) return {};
  target = tree_.reduce(target);
  if (candidates_.empty() || !rank(target)) {
    search(target);
    rank(target);
  }
  return std::span(candidates_).first(count_);
}

/// Sorts the candidates, which are nearly in order already, and tells whether they suffice.
bool NearestPoints::rank(Point target) noexcept {
  const std::vector<Point>& points = tree_.index_->cloud.points;
  for (size_t i = 0; i < candidates_.size(); ++i) {
    const Point lag = points[candidates_[i].index] - target;
    const Neighbour moved{dot(lag, lag), candidates_[i].index};
    size_t place = i;
    for (; place > 0 && moved < candidates_[place - 1]; --place)
      candidates_[place] = candidates_[place - 1];
    candidates_[place] = moved;
  }
  const Point drift = target - anchor_;
  return std::sqrt(candidates_[count_ - 1].distance2) + std::sqrt(dot(drift, drift)) < radius_;
}

void NearestPoints::search(Point target) {
  const size_t all = tree_.index_->cloud.points.size();
  const size_t wanted = std::min(all, count_ + count_ / 2 + 8);
  std::vector<uint32_t> indices(wanted);
  std::vector<double> distances2(wanted);
  const double query[3] = {target.x, target.y, target.z};
  tree_.index_->tree.knnSearch(query, wanted, indices.data(), distances2.data());
  candidates_.resize(wanted);
  for (size_t i = 0; i < wanted; ++i) candidates_[i].index = static_cast<int>(indices[i]);
  anchor_ = target;
  radius_ = wanted == all ? HUGE_VAL : std::sqrt(distances2.back());
}

}  // namespace geoloom
