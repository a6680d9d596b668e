#include "patterns/search/replicate_index.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "base/simd.hpp"

namespace geoloom {

ReplicateIndex::ReplicateIndex(const PaddedCodes& image, std::vector<int> cells,
                               std::span<const Int3> offsets, int classes)
    : classes_(classes) {
  arrange(image, std::move(cells), offsets);
  const size_t words = all_.size();
  wordNumbers_.resize(words);
  std::iota(wordNumbers_.begin(), wordNumbers_.end(), 0);
  planes_.resize(offsets.size() * classes * words);
  for (size_t word = 0; word < words; ++word) {
    for (size_t node = 0; node < offsets.size(); ++node) {
      const int step = image.step(offsets[node]);
      uint8_t codes[64];
      for (int bit = 0; bit < 64; ++bit) codes[bit] = image.codes[cells_[64 * word + bit] + step];
      for (int code = 0; code < classes; ++code) {
        uint64_t bits = 0;
        for (int bit = 0; bit < 64; bit += 16)
          bits |= uint64_t{simd::equalLanes(simd::load<simd::U8>(codes + bit), code)} << bit;
        planes_[(node * classes + code) * words + word] = bits;
      }
    }
  }
}

void ReplicateIndex::arrange(const PaddedCodes& image, std::vector<int> cells,
                             std::span<const Int3> offsets) {
  const int width = std::bit_width(static_cast<unsigned>(classes_));
  std::vector<int> steps{0};
  for (size_t i = 0; i < std::min<size_t>(offsets.size(), 32 / width - 1); ++i)
    steps.push_back(image.step(offsets[i]));
  std::vector<uint64_t> keys(cells.size());
  std::transform(cells.begin(), cells.end(), keys.begin(), [&](int cell) {
    uint64_t key = 0;
    for (const int step : steps)
      key = key << width | std::min<int>(image.codes[cell + step], classes_);
    return key << 32 | cell;
  });
  std::sort(keys.begin(), keys.end());
  int bit = 64;
  for (const uint64_t key : keys) {
    const auto cell = static_cast<int>(key & 0xFFFFFFFF);
    if (bit == 64 || image.codes[cell] != classOfWord_.back()) {
      cells_.resize(cells_.size() + 64, cell);
      classOfWord_.push_back(image.codes[cell]);
      all_.push_back(0);
      bit = 0;
    }
    cells_[cells_.size() - 64 + bit] = cell;
    all_.back() |= uint64_t{1} << bit++;
  }
}

void ReplicateIndex::Replicates::reset(const ReplicateIndex& index) {
  index_ = &index;
  bits_ = index.all_.data();
  numbers_ = index.wordNumbers_.data();
  size_ = static_cast<int>(index.all_.size());
  for (Words& buffer : buffers_) {
    if (buffer.bits.size() < size_) buffer = {index.all_, index.wordNumbers_};
  }
}

bool ReplicateIndex::Replicates::narrow(int node, int code, int least) noexcept {
  const uint64_t* plane = &index_->planes_[(node * index_->classes_ + code) * index_->all_.size()];
  const uint64_t* oldBits = bits_;
  const int* oldNumbers = numbers_;
  uint64_t* bits = buffers_[spare_].bits.data();
  int* numbers = buffers_[spare_].numbers.data();
  int size = 0;
  for (int i = 0, end = size_; i < end; ++i) {
    const int number = oldNumbers[i];
    const uint64_t kept = oldBits[i] & plane[number];
    bits[size] = kept;
    numbers[size] = number;
    size += kept != 0 ? 1 : 0;
  }
  int count = size;
  for (int i = 0; i < size && count < least; ++i) count += std::popcount(bits[i]) - 1;
  if (count < least) return false;
  bits_ = bits;
  numbers_ = numbers;
  size_ = size;
  spare_ = 1 - spare_;
  return true;
}

bool ReplicateIndex::Replicates::areOfOneClass() const {
  return index_->classOfWord_[numbers_[0]] == index_->classOfWord_[numbers_[size_ - 1]];
}

void ReplicateIndex::Replicates::countByClass(std::span<double> counts) const {
  std::fill(counts.begin(), counts.end(), 0);
  for (int i = 0; i < size_;) {
    const int code = index_->classOfWord_[numbers_[i]];
    int count = 0;
    for (; i < size_ && index_->classOfWord_[numbers_[i]] == code; ++i)
      count += std::popcount(bits_[i]);
    counts[code] = count;
  }
}

int ReplicateIndex::Replicates::cell(int code, int n) const {
  int i = static_cast<int>(
      std::partition_point(numbers_, numbers_ + size_,
                           [&](int number) { return index_->classOfWord_[number] < code; }) -
      numbers_);
  for (; n >= std::popcount(bits_[i]); ++i) n -= std::popcount(bits_[i]);
  uint64_t bits = bits_[i];
  for (; n > 0; --n) bits &= bits - 1;
  return index_->cells_[64 * numbers_[i] + std::countr_zero(bits)];
}

}  // namespace geoloom
