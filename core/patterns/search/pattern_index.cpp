#include "patterns/search/pattern_index.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace geoloom {
namespace {

using simd::U16;
using simd::U8;
using Term = PatternIndex::Term;

int paddedWidth(int nx) {
  return (nx + 3) / 4 * 4 + 16;
}

/// For each of sixteen lanes, how much distance it may still gather, plus one. Zero is out.
struct Slack {
  U16 low;
  U16 high;

  Slack(int limit, unsigned lanes) {
    constexpr U16 bit{1, 2, 4, 8, 16, 32, 64, 128};
    const U16 all = U16{} + static_cast<uint16_t>(limit + 1);
    const U16 mask = U16{} + static_cast<uint16_t>(lanes);
    low = all & U16((mask & bit) != 0);
    high = all & U16(((mask >> 8) & bit) != 0);
  }

  /// Takes each term's cost off the lanes, and returns those still in. Costs are summed as bytes,
  /// `Run` at a time.
  template <int Run, class Cost>
  unsigned spend(std::span<const Term> event, Cost cost) noexcept {
    const Term* term = event.data();
    const Term* const end = term + event.size();
    for (; end - term >= Run; term += Run) {
      U8 sum{};
#pragma GCC unroll 8
      for (int i = 0; i < Run; ++i) sum += cost(term[i]);
      subtract(sum);
      if (!simd::any(low | high)) return 0;
    }
    U8 sum{};
    for (; term != end; ++term) sum += cost(*term);
    subtract(sum);
    return simd::nonzeroLanes(low, high);
  }

  void subtract(U8 sum) {
    low = simd::excess(low, simd::widenLow(sum));
    high = simd::excess(high, simd::widenHigh(sum));
  }

  int most() const {
    U16 larger = high + simd::excess(low, high);
    const auto fold = [&](U16 other) { larger += simd::excess(other, larger); };
    fold(__builtin_shufflevector(larger, larger, 4, 5, 6, 7, 0, 1, 2, 3));
    fold(__builtin_shufflevector(larger, larger, 2, 3, 0, 1, 6, 7, 4, 5));
    fold(__builtin_shufflevector(larger, larger, 1, 0, 3, 2, 5, 4, 7, 6));
    return larger[0];
  }

  unsigned lanesAbove(int amount) const {
    const U16 floor = U16{} + static_cast<uint16_t>(amount);
    return simd::nonzeroLanes(simd::excess(low, floor), simd::excess(high, floor));
  }
};

/// The image widened to `width` and lengthened by 16 rows, by repeating its edges.
Band withMargin(const uint8_t* layer, Int3 size, int width) {
  Band padded(static_cast<size_t>(width) * (size.y + 16) + 4);
  for (int y = 0; y < size.y + 16; ++y) {
    const uint8_t* row = &layer[std::min(y, size.y - 1) * size.x];
    std::fill_n(std::copy_n(row, size.x, &padded[y * width]), width + 4 - size.x, row[size.x - 1]);
  }
  return padded;
}

/// Replaces each cell by the pick of the 4 × 4 cells that start at it.
template <class Pick>
Band overTiles(Band image, int width, Pick pick) {
  for (const int step : {1, 2, width, 2 * width}) {
    std::transform(image.begin(), image.end() - step, image.begin() + step, image.begin(), pick);
  }
  return image;
}

}  // namespace

PatternIndex::PatternIndex(Int3 size, std::span<const Band> bands)
    : size_(size),
      width_(paddedWidth(size.x)),
      bandStep_(4 * width_ * size.y * size.z),
      values_(4 * bands.size() * cellCount({width_, size.y, size.z})),
      least_(values_.size()),
      greatest_(values_.size()) {
  for (size_t band = 0; band < bands.size(); ++band) layOut(bands[band], static_cast<int>(band));
}

double PatternIndex::bytesNeeded(Int3 size, int bands) {
  return 12.0 * bands * volume({paddedWidth(size.x), size.y, size.z});
}

void PatternIndex::layOut(const Band& band, int number) {
  top_ = std::max<int>(top_, *std::max_element(band.begin(), band.end()));
  for (int z = 0; z < size_.z; ++z) {
    const Band layer = withMargin(&band[flatIndex(size_, {0, 0, z})], size_, width_);
    const Band least = overTiles(layer, width_, [](auto a, auto b) { return std::min(a, b); });
    const Band greatest = overTiles(layer, width_, [](auto a, auto b) { return std::max(a, b); });
    Box::of({width_, size_.y, 1}).forEach([&](Int3 cell) {
      const Address at = address({cell.x, cell.y, z}, number);
      const int index = cell.y * width_ + cell.x;
      for (int b = 0; b < 4; ++b) {
        values_[at.value + b] = layer[index + b * width_];
        least_[at.bound + b] = least[index + 4 * b * width_];
        greatest_[at.bound + b] = greatest[index + 4 * b * width_];
      }
    });
  }
}

PatternIndex::Address PatternIndex::address(Int3 offset, int band) const {
  const int row = ((band * size_.z + offset.z) * size_.y + offset.y) * width_;
  return {4 * (row + offset.x), 4 * (row + offset.x % 4 * (width_ / 4) + offset.x / 4)};
}

int PatternIndex::distance(std::span<const Term> event, Int3 position, int limit) const noexcept {
  const uint8_t* pattern = &values_[address(position, 0).value];
  int sum = 0;
  for (const Term& term : event) {
    sum += std::abs(pattern[term.address.value] - term.value[0]);
    if (sum >= limit) return limit;
  }
  return sum;
}

template <int Run, class Cost>
int PatternIndex::scan(std::span<const Term> event, Cost cost, const PositionSet& candidates,
                       Shortcuts shortcuts, PositionSet& ties) const {
  ties.clear();
  int limit = std::max(shortcuts.limit, shortcuts.enough);
  const std::span<const PositionSet::Block> blocks = candidates.blocks();
  const size_t end = shortcuts.firstBlock + std::min(shortcuts.blocks, blocks.size());
  for (size_t i = shortcuts.firstBlock; i < end; ++i) {
    if (limit == shortcuts.enough && ties.size() >= shortcuts.enoughTies) break;
    const PositionSet::Block& block = blocks[i < blocks.size() ? i : i - blocks.size()];
    const Address corner = address(block.corner, 0);
    const uint8_t* least = &least_[corner.bound];
    const uint8_t* greatest = &greatest_[corner.bound];
    const int blockLimit = limit;
    Slack bounds(limit, block.tiles);
    unsigned tiles = bounds.spend<Run>(event, [=](const Term& term) {
      return cost(simd::excess(simd::load<U8>(least + term.address.bound), term.value) |
                  simd::excess(term.value, simd::load<U8>(greatest + term.address.bound)));
    });
    while (tiles != 0) {
      const int tile = std::countr_zero(tiles);
      tiles &= tiles - 1;
      const uint8_t* values = &values_[corner.value + 16 * (tile / 4 + tile % 4 * width_)];
      Slack slack(limit, block.lanes[tile]);
      const unsigned lanes = slack.spend<Run>(event, [=](const Term& term) {
        const U8 pattern = simd::load<U8>(values + term.address.value);
        return cost(simd::excess(pattern, term.value) | simd::excess(term.value, pattern));
      });
      if (lanes == 0) continue;
      const int gain =
          limit > shortcuts.enough ? std::min(slack.most() - 1, limit - shortcuts.enough) : 0;
      if (gain > 0) {
        limit -= gain;
        ties.clear();
        tiles &= bounds.lanesAbove(blockLimit - limit);
      }
      ties.add(block.corner, tile, slack.lanesAbove(gain));
    }
  }
  return limit;
}

int PatternIndex::search(std::span<const Term> event, const PositionSet& candidates, int limit,
                         PositionSet& ties) const {
  const auto manhattan = [](U8 difference) { return difference; };
  return top_ <= 255 / 8 ? scan<8>(event, manhattan, candidates, {limit}, ties)
                         : scan<4>(event, manhattan, candidates, {limit}, ties);
}

int PatternIndex::search(std::span<const Term> event, Metric metric, const PositionSet& candidates,
                         PositionSet& ties) const {
  return search(event, metric, candidates, {}, ties);
}

int PatternIndex::search(std::span<const Term> event, Metric metric, const PositionSet& candidates,
                         Shortcuts shortcuts, PositionSet& ties) const {
  const U8 tolerance = U8{} + metric.tolerance;
  const U8 cap = U8{} + metric.cap;
  const auto cost = [=](U8 difference) {
    return simd::min(simd::excess(difference, tolerance), cap);
  };
  return metric.cap <= 255 / 8 ? scan<8>(event, cost, candidates, shortcuts, ties)
                               : scan<4>(event, cost, candidates, shortcuts, ties);
}

}  // namespace geoloom
