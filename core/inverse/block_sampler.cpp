#include "inverse/block_sampler.hpp"

#include <array>
#include <numeric>

#include "base/limits.hpp"

namespace geoloom {

BlockSampler::BlockSampler(const PatternTable& table, Int3 block)
    : table_(table),
      radius_{block.x / 2, block.y / 2, block.z / 2},
      window_(block, {}, table.radius()) {
  for (const Int3 node : table.nodes()) steps_.push_back(window_.step(node));
}

void BlockSampler::resimulate(Int3 size, const Band& codes, const Band& data, Int3 centre,
                              Random& random, std::vector<CellChange>& changes) {
  const Box block = Box::around(centre, radius_);
  std::fill(window_.codes.begin(), window_.codes.end(), CodedImage::unknown);
  Box::around(centre, radius_ + window_.margin).clippedTo(size).forEach([&](Int3 cell) {
    window_.codes[window_.index(cell - block.low)] = codes[flatIndex(size, cell)];
  });
  path_.clear();
  block.clippedTo(size).forEach([&](Int3 cell) {
    if (data[flatIndex(size, cell)] != CodedImage::unknown) return;
    path_.emplace_back(window_.index(cell - block.low), flatIndex(size, cell));
    window_.codes[path_.back().first] = CodedImage::unknown;
  });
  random.shuffle(path_);
  for (const auto& [place, cell] : path_) {
    const uint8_t code = window_.codes[place] = draw(place, random);
    if (code != codes[cell]) changes.push_back({cell, codes[cell], code});
  }
}

uint8_t BlockSampler::draw(int place, Random& random) {
  matches_.reset(table_.index());
  for (int node = 1; node < steps_.size(); ++node) {
    const uint8_t code = window_.codes[place + steps_[node]];
    if (code == CodedImage::unknown) continue;
    if (!matches_.narrow(node, code, 1) || matches_.areOfOneClass()) break;
  }
  if (matches_.areOfOneClass()) return matches_.firstClass();
  std::array<double, limits::classes> weights{};
  const double* counts = table_.counts().data();
  matches_.forEach([&](int code, int slot) { weights[code] += counts[slot]; });
  double left = random.uniform() * std::accumulate(weights.begin(), weights.end(), 0.0);
  uint8_t code = 0;
  while ((left -= weights[code]) > 0) ++code;
  return code;
}

}  // namespace geoloom
