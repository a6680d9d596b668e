#include "integration/seismic_patterns.hpp"

#include <utility>

#include "base/random.hpp"
#include "stats/filter.hpp"

namespace geoloom {

SeismicPatterns::SeismicPatterns(Int3 size, std::span<const uint8_t> codes, Int3 window)
    : size_(size), window_(window), slots_(1024) {
  own_.reserve(codes.size());
  for (const uint64_t key : keysOf(codes)) {
    if (4 * static_cast<size_t>(count_) > slots_.size()) {
      for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (old.number >= 0) slots_[slotOf(old.key)] = old;
      }
    }
    Slot& slot = slots_[slotOf(key)];
    if (slot.number < 0) slot = {key, count_++};
    own_.push_back(slot.number);
  }
}

/// A sum of the codes with a random factor for each place in the window. Those factors are
/// products of one for each axis, so three short filters make it.
std::vector<uint64_t> SeismicPatterns::keysOf(std::span<const uint8_t> codes) const {
  std::vector<uint64_t> keys(codes.begin(), codes.end());
  for (uint64_t& key : keys) ++key;
  Random random(1);
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<uint64_t> factors(window_[axis]);
    for (uint64_t& factor : factors) factor = random.bits() | 1;
    if (factors.size() > 1) keys = filterAlong(size_, keys, axis, factors);
  }
  return keys;
}

size_t SeismicPatterns::slotOf(uint64_t key) const {
  const size_t mask = slots_.size() - 1;
  size_t at = key >> 32 & mask;
  while (slots_[at].number >= 0 && slots_[at].key != key) at = (at + 1) & mask;
  return at;
}

std::vector<int> SeismicPatterns::in(std::span<const uint8_t> codes) const {
  const std::vector<uint64_t> keys = keysOf(codes);
  std::vector<int> numbers(keys.size());
  for (size_t i = 0; i < keys.size(); ++i) numbers[i] = slots_[slotOf(keys[i])].number;
  return numbers;
}

PatternTally::PatternTally(const SeismicPatterns& patterns, std::span<const double> start)
    : patterns_(patterns), classes_(static_cast<int>(start.size())) {
  for (int i = 0; i < patterns.count(); ++i)
    counts_.insert(counts_.end(), start.begin(), start.end());
}

void PatternTally::addShares(const Probabilities& shares) {
  for (size_t cell = 0; cell < shares.places; ++cell) {
    for (int k = 0; k < classes_ && shares.knows(cell); ++k)
      counts_[patterns_.own()[cell] * classes_ + k] += shares.at(k, cell);
  }
}

void PatternTally::addRealization(std::span<const float> facies, std::span<const float> classes,
                                  std::span<const uint8_t> seismic) {
  const std::vector<int> numbers = patterns_.in(seismic);
  for (size_t cell = 0; cell < numbers.size(); ++cell) {
    if (numbers[cell] < 0 || std::isnan(facies[cell])) continue;
    int code = 0;
    for (const float value : classes) code += facies[cell] > value ? 1 : 0;
    ++counts_[numbers[cell] * classes_ + code];
  }
}

Probabilities PatternTally::probabilities() const {
  Probabilities result(classes_, patterns_.own().size());
  PerClass counts{};
  for (size_t cell = 0; cell < result.places; ++cell) {
    std::copy_n(&counts_[patterns_.own()[cell] * classes_], classes_, counts.begin());
    result.setShares(cell, counts);
  }
  return result;
}

}  // namespace geoloom
