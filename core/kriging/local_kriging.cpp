#include "kriging/local_kriging.hpp"

#include <algorithm>

#include "kriging/small_system.hpp"

namespace geoloom {

/// The system of a moving target. Neighbours keep their places in it for as long as they can, so
/// that a step to the next cell factorizes only the last few rows again.
class LocalKriging::Neighbourhood {
 public:
  explicit Neighbourhood(const LocalKriging& kriging)
      : kriging_(kriging), system_(kriging.neighbours_, kriging.driftTerms(), leastKrigingPivot) {}

  Estimate krige(Point target, std::span<const Neighbour> nearest) {
    const int kept = adopt(nearest);
    const auto count = static_cast<int>(members_.size());
    const double variance = system_.solve(count, kept, [&](int row, std::span<double> entries) {
      if (row < count) return kriging_.correlation().between(positions_[row], positions_, entries);
      if (row < count + kriging_.driftTerms()) {
        for (int i = 0; i < count; ++i)
          entries[i] = kriging_.drift(row - count, positions_[i] - target);
        return;
      }
      kriging_.correlation().between(target, positions_, entries.first(count));
      for (int term = 0; count + term < row; ++term) entries[count + term] = term == 0 ? 1 : 0;
    });
    double value = 0;
    for (int i = 0; i < count; ++i)
      value += system_.weights()[i] * kriging_.residuals()[members_[i]];
    return {value, variance};
  }

  std::vector<KrigingWeight> weights() const {
    std::vector<KrigingWeight> result(members_.size());
    for (size_t i = 0; i < result.size(); ++i) result[i] = {members_[i], system_.weights()[i]};
    return result;
  }

  Regularization regularization() const { return system_.regularization(); }

 private:
  /// Returns how many members, from the first on, stay. The others follow, the nearest first.
  int adopt(std::span<const Neighbour> nearest) {
    arrivals_.clear();
    for (const Neighbour& neighbour : nearest) arrivals_.push_back(neighbour.index);
    size_t kept = 0;
    for (; kept < members_.size(); ++kept) {
      const auto found = std::find(arrivals_.begin(), arrivals_.end(), members_[kept]);
      if (found == arrivals_.end()) break;
      *found = -1;
    }
    members_.resize(kept);
    positions_.resize(kept);
    for (const int index : arrivals_) {
      if (index < 0) continue;
      members_.push_back(index);
      positions_.push_back(kriging_.positions()[index]);
    }
    return static_cast<int>(kept);
  }

  const LocalKriging& kriging_;
  SmallSystem system_;
  std::vector<int> members_;
  std::vector<Point> positions_;
  std::vector<int> arrivals_;
};

LocalKriging::LocalKriging(std::vector<Datum> data, const KrigingOptions& options)
    : Kriging(std::move(data), options),
      neighbours_(options.neighbours),
      tree_(positions(), options.search) {}

Regularization LocalKriging::krigeTile(const Geometry& geometry, Box tile,
                                       std::span<Estimate> estimates) const {
  NearestPoints search(tree_, neighbours_);
  Neighbourhood neighbourhood(*this);
  const Int3 size = tile.size();
  Box::of(size).forEach([&](Int3 cell) {
    // To and fro, so that every step is a short one.
    if (cell.y % 2 == 1) cell.x = size.x - 1 - cell.x;
    const Point target = geometry.centre(tile.low + cell);
    estimates[flatIndex(size, cell)] = neighbourhood.krige(target, search.around(target));
  });
  return neighbourhood.regularization();
}

std::vector<Estimate> LocalKriging::crossValidate(const Context& context) const {
  std::vector<Estimate> estimates(positions().size());
  context.parallelRuns(static_cast<int>(estimates.size()), 256, [&](int begin, int end) {
    NearestPoints search(tree_, neighbours_ + 1);
    Neighbourhood neighbourhood(*this);
    for (int i = begin; i < end; ++i) {
      // The nearest is the datum itself.
      const Point target = positions()[i];
      estimates[i] = inDataUnits(neighbourhood.krige(target, search.around(target).subspan(1)));
    }
  });
  return estimates;
}

std::vector<KrigingWeight> LocalKriging::weightsAt(Point target) const {
  NearestPoints search(tree_, neighbours_);
  Neighbourhood neighbourhood(*this);
  neighbourhood.krige(target, search.around(target));
  return neighbourhood.weights();
}

}  // namespace geoloom
