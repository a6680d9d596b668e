#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace geoloom {

/// Union-find. The root of a set is its lowest member.
class DisjointSets {
 public:
  explicit DisjointSets(size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  int root(int item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }

  void join(int a, int b) {
    a = root(a);
    b = root(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

  /// The root of each item.
  std::vector<int> roots() && {
    // Each item points to an earlier one, which is settled by then.
    for (int& parent : parents_) parent = parents_[parent];
    return std::move(parents_);
  }

 private:
  std::vector<int> parents_;
};

}  // namespace geoloom
