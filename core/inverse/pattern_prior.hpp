#pragma once

#include "inverse/pattern_table.hpp"

namespace geoloom {

struct CellChange {
  int cell;
  uint8_t before;
  uint8_t after;
};

/// How unlike a training image's the patterns of a grid are, kept up to date as its cells change.
class PatternPrior {
 public:
  PatternPrior(const PatternPrior&) = delete;
  PatternPrior& operator=(const PatternPrior&) = delete;
  virtual ~PatternPrior() = default;

  virtual double value() const = 0;

  /// `codes` has the changes already. Only the patterns that touch them are counted again.
  void update(std::span<const CellChange> changes, const Band& codes);

 protected:
  PatternPrior(const PatternTable& table, Int3 size, const Band& codes);

  /// The key of this cell's pattern may differ from what was counted for it.
  virtual void recount(int cell, const Band& codes) = 0;

  const PatternTable& table() const { return table_; }
  Int3 size() const { return size_; }
  /// Nodes beyond the grid add nothing to it.
  uint64_t keyAt(int cell) const { return keys_[cell]; }
  /// Whether all of the template lies in the grid.
  bool isInner(int cell) const { return inner_[cell] != 0; }

 private:
  /// Adds to the key of each pattern that has this cell as a node.
  template <class Difference>
  void spread(int cell, Difference difference);

  const PatternTable& table_;
  Int3 size_;
  std::vector<uint64_t> keys_;
  Band inner_;
  Band isTouched_;
  std::vector<int> touched_;
};

/// Lange's χ² distance between the histograms p of the grid and t of the image, with totals Z and
/// T. Her sum over all patterns reduces to S - S² / (Z T) Σ p t / (p + t), where S = Z + T.
class ChiSquare : public PatternPrior {
 public:
  /// With `softEdges`, a cell near the edge shares its count among the patterns that agree with
  /// what the grid holds of it. Without, it is not counted.
  ChiSquare(const PatternTable& table, Int3 size, const Band& codes, bool softEdges);

  double value() const override;

  /// Σ min(p / Z, t / T): 1 for histograms of one shape.
  double overlap() const;

  /// Whether a cell is counted, and the image lacks its pattern.
  bool isStrange(int cell) const { return entries_[cell] == absent; }

 private:
  static constexpr int absent = -1;
  static constexpr int uncounted = -2;

  struct Share {
    int slot;
    double weight;
  };

  void recount(int cell, const Band& codes) override;
  int entryAtEdge(int cell, const Band& codes);
  void add(int entry, double sign);

  bool softEdges_;
  double cells_ = 0;
  double sum_ = 0;
  std::vector<double> counts_;
  std::vector<int> entries_;  ///< A slot or, after the slots, the number of a list of shares.
  std::vector<std::vector<Share>> shares_;
  std::unordered_map<uint64_t, int> edgeEntries_;
  ReplicateIndex::Replicates matches_;
};

/// -ln ρ, where ρ is the multinomial chance of the inner cells' histogram. Each possible pattern
/// has its count in the image, and `pseudoCount` more. Cordua and others call it a Dirichlet prior.
class Multinomial : public PatternPrior {
 public:
  Multinomial(const PatternTable& table, Int3 size, const Band& codes, double pseudoCount);

  double value() const override { return -logChance_; }

 private:
  void recount(int cell, const Band& codes) override;
  /// What the n-th of a pattern adds to ln ρ.
  double logFactor(uint64_t key, int n) const;

  double pseudoCount_;
  double mass_;
  double logChance_ = 0;
  std::vector<uint64_t> counted_;
  std::unordered_map<uint64_t, int> counts_;
};

}  // namespace geoloom
