#include "stats/bodies.hpp"

#include <algorithm>
#include <cmath>

#include "base/disjoint_sets.hpp"

namespace geoloom {

Bodies::Bodies(Int3 size, std::span<const uint8_t> codes) : size_(size), codes_(codes) {
  DisjointSets sets(codes.size());
  const Int3 strides{1, size.x, size.x * size.y};
  Box::of(size).forEach([&](Int3 cell) {
    const int index = flatIndex(size, cell);
    for (int axis = 0; axis < 3; ++axis) {
      if (cell[axis] > 0 && codes[index - strides[axis]] == codes[index])
        sets.join(index, index - strides[axis]);
    }
  });
  firsts_ = std::move(sets).roots();
}

int Bodies::count(uint8_t code) const {
  int bodies = 0;
  for (int cell = 0; cell < firsts_.size(); ++cell)
    bodies += firsts_[cell] == cell && codes_[cell] == code ? 1 : 0;
  return bodies;
}

double Bodies::spanningShare(uint8_t code, int axis) const {
  std::vector<uint8_t> ends(firsts_.size());
  Int3 face = size_;
  Int3 across;
  face[axis] = 1;
  across[axis] = size_[axis] - 1;
  Box::of(face).forEach([&](Int3 cell) {
    ends[firsts_[flatIndex(size_, cell)]] |= 1;
    ends[firsts_[flatIndex(size_, cell + across)]] |= 2;
  });
  size_t cells = 0;
  size_t spanning = 0;
  for (size_t cell = 0; cell < firsts_.size(); ++cell) {
    if (codes_[cell] != code) continue;
    ++cells;
    spanning += ends[firsts_[cell]] == 3 ? 1 : 0;
  }
  return static_cast<double>(spanning) / std::max<double>(cells, 1);
}

std::vector<Bodies::AtLag> Bodies::atLag(Int3 lag, int codes, int rowStep) const {
  std::vector<int> unlike(codes);
  std::vector<int> alike(codes);
  std::vector<int> joined(codes);
  double pairs = 0;
  const int offset = flatIndex(size_, lag);
  for (int row = 0; row < size_.y * size_.z; row += rowStep) {
    if (row % size_.y + lag.y >= size_.y || row / size_.y + lag.z >= size_.z) continue;
    for (int i = row * size_.x; i < (row + 1) * size_.x - lag.x; ++i) {
      const uint8_t a = codes_[i];
      const uint8_t b = codes_[i + offset];
      if (a >= codes || b >= codes) continue;
      ++pairs;
      ++(a == b ? alike : unlike)[a];
      unlike[b] += a == b ? 0 : 1;
      joined[a] += firsts_[i] == firsts_[i + offset] ? 1 : 0;
    }
  }
  std::vector<AtLag> result(codes);
  for (int k = 0; k < codes; ++k)
    result[k] = {pairs > 0 ? unlike[k] / (2 * pairs) : NAN,
                 alike[k] > 0 ? 1.0 * joined[k] / alike[k] : NAN};
  return result;
}

}  // namespace geoloom
