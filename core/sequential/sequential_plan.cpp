#include "sequential/sequential_plan.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <climits>
#include <cmath>

#include "kriging/small_system.hpp"
#include "model/point_tree.hpp"
#include "sequential/search_window.hpp"

namespace geoloom {
namespace {

/// The rank of a cell that is not on the path.
constexpr int never = INT_MAX;

/// The cells of each level in storage order. Level k has every 2^k-th cell along each axis that no
/// coarser level has, and the coarsest has about four along the longest side.
std::vector<std::vector<int>> cellsByLevel(Int3 size, const std::vector<int>& ranks) {
  const auto longest = static_cast<unsigned>(std::max({size.x, size.y, size.z}));
  const unsigned coarsest = std::bit_floor(std::max(1U, longest / 4));
  std::vector<std::vector<int>> levels(std::countr_zero(coarsest) + 1);
  Box::of(size).forEach([&](Int3 cell) {
    const int index = flatIndex(size, cell);
    if (ranks[index] != never)
      levels[std::countr_zero(coarsest | (cell.x | cell.y | cell.z))].push_back(index);
  });
  return levels;
}

}  // namespace

/// Works out steps of one level. For one thread.
class SequentialPlan::Planner {
 public:
  struct Setting {
    const Geometry& geometry;
    const Covariance& correlation;
    std::span<const Point> data;
    const PointTree& tree;
    const std::vector<int>& ranks;
  };

  Planner(const Setting& setting, const SearchWindow& window, int neighbours)
      : setting_(setting),
        window_(window),
        neighbours_(neighbours),
        search_(setting.tree, neighbours),
        system_(neighbours, 0, leastPivot) {}

  Step plan(int index, std::span<Term> terms) {
    const Int3 cell = cellAt(setting_.geometry.size, index);
    gather(cell, setting_.ranks[index], terms);
    const auto count = static_cast<int>(positions_.size());
    const size_t nodes = keys_.size();
    const Point target = setting_.geometry.centre(cell);
    const double variance = system_.solve(count, 0, [&](int row, std::span<double> entries) {
      if (row >= nodes && row < count)
        return setting_.correlation.between(positions_[row], positions_, entries);
      const int key = row < count ? keys_[row] : 0;
      const size_t tabled = std::min(nodes, entries.size());
      for (size_t i = 0; i < tabled; ++i) entries[i] = window_.correlation(key - keys_[i]);
      if (row == count)
        setting_.correlation.between(target, std::span(positions_).subspan(nodes),
                                     entries.subspan(nodes));
    });
    for (int i = 0; i < count; ++i) terms[i].weight = static_cast<float>(system_.weights()[i]);
    return {index, count, static_cast<float>(std::sqrt(std::max(0.0, variance)))};
  }

  bool addedNugget() const { return system_.regularization().addedNugget; }

 private:
  /// The nearest of the earlier cells and of the data together. The cells are listed first.
  void gather(Int3 cell, int rank, std::span<Term> terms) {
    const Geometry& geometry = setting_.geometry;
    const std::span<const Neighbour> data = search_.around(geometry.centre(cell));
    keys_.clear();
    positions_.clear();
    size_t nearer = 0;
    for (const SearchWindow::Offset& offset : window_.offsets()) {
      const Int3 other = cell + offset.lag;
      if (!contains(geometry.size, other) ||
          setting_.ranks[flatIndex(geometry.size, other)] >= rank)
        continue;
      while (nearer < data.size() && static_cast<float>(data[nearer].distance2) <= offset.distance2)
        ++nearer;
      if (keys_.size() + nearer >= neighbours_) break;
      terms[keys_.size()].source = flatIndex(geometry.size, other);
      keys_.push_back(offset.key);
      positions_.push_back(geometry.centre(other));
    }
    for (const Neighbour& datum : data.first(std::min(data.size(), neighbours_ - keys_.size()))) {
      terms[positions_.size()].source = static_cast<int>(geometry.cells()) + datum.index;
      positions_.push_back(setting_.data[datum.index]);
    }
  }

  const Setting& setting_;
  const SearchWindow& window_;
  size_t neighbours_;
  NearestPoints search_;
  SmallSystem system_;
  std::vector<int> keys_;
  std::vector<Point> positions_;
};

SequentialPlan::SequentialPlan(const Geometry& geometry, const CovarianceModel& model,
                               std::span<const Point> data, int neighbours, Random random,
                               const Context& context)
    : neighbours_(neighbours) {
  checkSill(model);
  std::vector<int> ranks(geometry.cells());
  for (const Point position : data) {
    if (const auto cell = geometry.cellCentredOn(position))
      ranks[flatIndex(geometry.size, *cell)] = never;
  }
  const std::vector<std::vector<int>> levels = cellsByLevel(geometry.size, ranks);
  int count = 0;
  for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
    std::vector<int> path = *level;
    random.shuffle(path);
    for (const int cell : path) ranks[cell] = count++;
  }
  steps_.resize(count);
  terms_.resize(steps_.size() * neighbours);

  // Once the ranks are known, the steps can be planned in any order. Neighbours in storage share
  // their searches.
  const Covariance correlation(model.withSill(1));
  const Metric metric = dominantMetric(model);
  const PointTree tree(data, metric);
  const Planner::Setting setting{geometry, correlation, data, tree, ranks};
  std::atomic<bool> addedNugget = false;
  for (size_t level = 0; level < levels.size(); ++level) {
    const std::vector<int>& cells = levels[level];
    const SearchWindow window(geometry, 1 << level, correlation, metric);
    context.part(1.0 * cells.size() / std::max(count, 1))
        .parallelRuns(static_cast<int>(cells.size()),
                      32768 / (neighbours * neighbours / 16 + 8) + 1, [&](int begin, int end) {
                        Planner planner(setting, window, neighbours);
                        for (const int cell : std::span(cells).subspan(begin, end - begin)) {
                          const auto rank = static_cast<size_t>(ranks[cell]);
                          steps_[rank] = planner.plan(
                              cell, std::span(terms_).subspan(rank * neighbours, neighbours));
                        }
                        if (planner.addedNugget()) addedNugget = true;
                      });
  }
  addedNugget_ = addedNugget;
}

}  // namespace geoloom
