#pragma once

#include "inverse/pattern_prior.hpp"

namespace geoloom {

/// Sequential Gibbs sampling: draws a block of a grid afresh, given the cells round it. For one
/// thread.
class BlockSampler {
 public:
  BlockSampler(const PatternTable& table, Int3 block);

  /// Lists what would change in the block round a cell. Where `data` has a code, a cell stays.
  void resimulate(Int3 size, const Band& codes, const Band& data, Int3 centre, Random& random,
                  std::vector<CellChange>& changes);

 private:
  /// By the counts of the patterns that agree with the known neighbours. If none does, the farthest
  /// neighbours are dropped.
  uint8_t draw(int place, Random& random);

  const PatternTable& table_;
  Int3 radius_;
  PaddedCodes window_;
  std::vector<int> steps_;
  std::vector<std::pair<int, int>> path_;  ///< Each cell in the window, and in the grid.
  ReplicateIndex::Replicates matches_;
};

}  // namespace geoloom
