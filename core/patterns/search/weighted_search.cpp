#include "patterns/search/weighted_search.hpp"

#include <algorithm>
#include <bit>

namespace geoloom {

/// Sixteen distances. A lane that holds no candidate starts beyond every limit.
struct WeightedSearch::Lanes {
  simd::I32 quarters[4];
  simd::I32 out[4];

  explicit Lanes(unsigned candidates) {
    for (int i = 0; i < 4; ++i) {
      const simd::I32 mask = simd::I32{} + static_cast<int>(candidates >> (4 * i));
      out[i] = ((mask & simd::I32{1, 2, 4, 8}) == 0) & 1;
      quarters[i] = out[i] * farthest;
    }
  }

  template <Norm Order>
  void add(simd::U16 low, simd::U16 high, int weight) {
    const simd::I32 costs[] = {simd::widenLow(low), simd::widenHigh(low), simd::widenLow(high),
                               simd::widenHigh(high)};
    for (int i = 0; i < 4; ++i) {
      quarters[i] = Order == Norm::chessboard
                        ? simd::max(quarters[i], costs[i] * weight)
                        : simd::min(quarters[i] + costs[i] * weight, simd::I32{} + farthest);
    }
  }

  bool anyWithin(int limit) const {
    return simd::any(simd::min(simd::min(quarters[0], quarters[1]),
                               simd::min(quarters[2], quarters[3])) <= limit);
  }

  int operator[](int lane) const { return quarters[lane / 4][lane % 4] + out[lane / 4][lane % 4]; }
};

void WeightedSearch::interleave(std::span<const Part> parts) {
  runs_.clear();
  size_t longest = 0;
  for (const Part& part : parts) longest = std::max(longest, part.terms.size());
  for (size_t first = 0; first < longest; first += 8) {
    for (Part run : parts) {
      if (first >= run.terms.size()) continue;
      run.terms = run.terms.subspan(first, std::min<size_t>(8, run.terms.size() - first));
      runs_.push_back(run);
    }
  }
}

/// Returns whether any lane ends within the limit.
template <Norm Order, class Difference>
bool WeightedSearch::measure(Lanes& lanes, Difference difference) const noexcept {
  for (const Part& run : runs_) {
    const simd::U8 cap = simd::U8{} + run.cap;
    simd::U16 low{};
    simd::U16 high{};
    const auto gather = [](simd::U16& sum, simd::U16 cost) {
      if constexpr (Order == Norm::manhattan) sum += cost;
      if constexpr (Order == Norm::euclidean) sum += cost * cost;
      if constexpr (Order == Norm::chessboard) sum += simd::excess(cost, sum);
    };
    for (const PatternIndex::Term& term : run.terms) {
      const simd::U8 cost = simd::min(difference(*run.index, term), cap);
      gather(low, simd::widenLow(cost));
      gather(high, simd::widenHigh(cost));
    }
    lanes.add<Order>(low, high, run.weight);
    if (!lanes.anyWithin(limit_)) return false;
  }
  return true;
}

void WeightedSearch::admit(int distance) {
  if (nearest_.size() == wanted_) {
    if (distance >= nearest_.front()) return;
    std::pop_heap(nearest_.begin(), nearest_.end());
    nearest_.pop_back();
  }
  nearest_.push_back(distance);
  std::push_heap(nearest_.begin(), nearest_.end());
  if (nearest_.size() == wanted_) limit_ = std::min(limit_, nearest_.front());
}

template <Norm Order>
void WeightedSearch::visitTile(const PositionSet::Block& block, int tile) {
  const int at = runs_[0].index->tileAddress(block.corner, tile);
  Lanes lanes(block.lanes[tile]);
  if (!measure<Order>(lanes, [at](const PatternIndex& index, const PatternIndex::Term& term) {
        return index.differences(at, term);
      }))
    return;
  Found& found = found_.emplace_back(Found{block.corner, tile});
  for (int lane = 0; lane < 16; ++lane) {
    found.distances[lane] = lanes[lane];
    if (lanes[lane] <= limit_) admit(lanes[lane]);
  }
}

template <Norm Order>
void WeightedSearch::scan(const PositionSet& candidates, std::optional<Int3> hint) {
  // A tile without candidates may reach beyond the image.
  if (const PositionSet::Block* block = hint ? candidates.blockAround(*hint) : nullptr;
      block != nullptr && block->lanes[PositionSet::tileOf(*hint)] != 0) {
    // Its tile sets a first limit, and is then met again in its turn.
    visitTile<Order>(*block, PositionSet::tileOf(*hint));
    nearest_.clear();
    found_.clear();
  }
  for (const PositionSet::Block& block : candidates.blocks()) {
    const int at = runs_[0].index->address(block.corner, 0).bound;
    Lanes bounds(block.tiles);
    if (!measure<Order>(bounds, [at](const PatternIndex& index, const PatternIndex::Term& term) {
          return index.leastDifferences(at, term);
        }))
      continue;
    for (int tile = 0; tile < 16; ++tile) {
      if (bounds[tile] <= limit_) visitTile<Order>(block, tile);
    }
  }
}

int WeightedSearch::search(std::span<const Part> parts, const PositionSet& candidates, int rank,
                           std::optional<Int3> hint, PositionSet& ties) {
  interleave(parts);
  if (runs_.empty()) {
    ties = candidates;
    return 0;
  }
  wanted_ = std::min(rank + 1, candidates.size());
  limit_ = farthest;
  nearest_.clear();
  found_.clear();
  switch (norm_) {
    case Norm::manhattan: scan<Norm::manhattan>(candidates, hint); break;
    case Norm::euclidean: scan<Norm::euclidean>(candidates, hint); break;
    case Norm::chessboard: scan<Norm::chessboard>(candidates, hint); break;
  }
  ties.clear();
  for (const Found& found : found_) {
    unsigned lanes = 0;
    for (int lane = 0; lane < 16; ++lane)
      lanes |= (found.distances[lane] == limit_ ? 1 : 0) << lane;
    if (lanes != 0) ties.add(found.corner, found.tile, lanes);
  }
  return limit_;
}

}  // namespace geoloom
