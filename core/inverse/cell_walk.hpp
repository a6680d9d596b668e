#pragma once

#include "inverse/block_sampler.hpp"
#include "inverse/data_misfit.hpp"
#include "inverse/walk.hpp"

namespace geoloom {

enum class Proposal {
  block,    ///< Drawn by sequential Gibbs, anywhere.
  focused,  ///< The same, more often where patterns are strange. Not for sampling.
  cell,     ///< One cell takes any class.
};

enum class PriorTerm { none, chiSquare, multinomial };

struct CellWalkOptions {
  int steps = 3000;
  Cooling cooling;
  Proposal proposal = Proposal::block;
  Int3 block{13, 13, 1};
  PriorTerm prior = PriorTerm::chiSquare;
  double alpha = 1;  ///< The weight of χ².
  bool softEdges = true;
  double pseudoCount = 5;
};

/// What a walk starts from.
struct ClassModelStart {
  Int3 size;
  Band codes;
  Band data;  ///< The cells that stay have their code, and the rest are unknown. May be empty.
  std::vector<float> classes;
};

/// A walk through grids of classes. With χ² and cooling it is Lange's frequency matching. With
/// blocks at a temperature of 1 it is the extended Metropolis sampler, whose proposals are drawn
/// from the sequential prior, so that this prior drops out of the rule.
class CellWalk : public Walk {
 public:
  /// `levels` has a table for each of the multiple grids, the coarsest first. `counted` is that of
  /// the prior term, if it has another template. `misfit` may be null.
  CellWalk(std::span<const PatternTable> levels, ClassModelStart start, DataMisfit* misfit,
           const CellWalkOptions& options, Random random, const PatternTable* counted = nullptr);

  std::vector<float> current() const override { return byClass(model_.codes, model_.classes); }
  std::vector<float> best() const override { return byClass(best_, model_.classes); }
  const Band& bestCodes() const { return best_; }

 private:
  void propose() override;
  void keepAsBest() override { best_ = model_.codes; }

  size_t dueLevel() const;
  void enterLevel(size_t level);
  /// Lange repeats each coarse node. Those steps are so strange to the image that the search would
  /// sooner erase a body than smooth it.
  void redrawNewNodes();
  void restart();
  Int3 drawCentre();
  double priorTerm() const { return prior_ ? weight_ * prior_->value() : 0; }
  /// Makes the changes to the nodes, and to the cells that they stand for.
  void applyChanges();

  std::span<const PatternTable> levels_;
  const PatternTable* counted_;
  ClassModelStart model_;
  DataMisfit* misfit_;
  CellWalkOptions options_;
  double weight_;
  Band best_;

  // The present level.
  size_t level_ = 0;
  Int3 size_;
  Band nodes_;
  Band nodeData_;
  std::unique_ptr<BlockSampler> sampler_;
  std::unique_ptr<PatternPrior> prior_;
  const ChiSquare* chiSquare_ = nullptr;
  std::vector<CellChange> changes_;
  std::vector<CellChange> cellChanges_;
};

}  // namespace geoloom
