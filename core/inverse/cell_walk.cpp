#include "inverse/cell_walk.hpp"

#include "patterns/path.hpp"

namespace geoloom {
namespace {

/// How often in a walk a misfit that drifts is reset.
constexpr int resets = 30;

Int3 nodeOf(Int3 cell, int spacing) {
  return {cell.x / spacing, cell.y / spacing, cell.z / spacing};
}

}  // namespace

CellWalk::CellWalk(std::span<const PatternTable> levels, ClassModelStart start, DataMisfit* misfit,
                   const CellWalkOptions& options, Random random, const PatternTable* counted)
    : Walk(options.cooling, random),
      levels_(levels),
      counted_(counted),
      model_(std::move(start)),
      misfit_(misfit),
      options_(options),
      weight_(options.prior == PriorTerm::chiSquare ? options.alpha : 1) {
  model_.data.resize(model_.codes.size(), CodedImage::unknown);
  enterLevel(dueLevel());
}

size_t CellWalk::dueLevel() const {
  // The finest level has the last half of the steps, the one before it a quarter, and so on.
  size_t level = levels_.size() - 1;
  for (int first = options_.steps / 2; level > 0 && steps() < first; first /= 2) --level;
  return level;
}

void CellWalk::enterLevel(size_t level) {
  const bool refines = sampler_ != nullptr;
  level_ = level;
  const PatternTable& table = levels_[level];
  const int spacing = table.spacing();
  size_ = nodesBelow(model_.size, spacing);
  nodes_.clear();
  Box::of(size_).forEach(
      [&](Int3 node) { nodes_.push_back(model_.codes[flatIndex(model_.size, node * spacing)]); });
  nodeData_.assign(nodes_.size(), CodedImage::unknown);
  const auto nodeAt = [&](int cell) {
    return flatIndex(size_, nodeOf(cellAt(model_.size, cell), spacing));
  };
  for (int cell = 0; cell < model_.codes.size(); ++cell) {
    if (model_.data[cell] != CodedImage::unknown)
      nodes_[nodeAt(cell)] = nodeData_[nodeAt(cell)] = model_.data[cell];
  }
  if (refines) redrawNewNodes();
  for (int cell = 0; cell < model_.codes.size(); ++cell)
    model_.codes[cell] =
        model_.data[cell] != CodedImage::unknown ? model_.data[cell] : nodes_[nodeAt(cell)];

  sampler_ = std::make_unique<BlockSampler>(table, options_.block);
  const PatternTable& counted = counted_ != nullptr ? *counted_ : table;
  if (options_.prior == PriorTerm::multinomial)
    prior_ = std::make_unique<Multinomial>(counted, size_, nodes_, options_.pseudoCount);
  if (options_.prior == PriorTerm::chiSquare) {
    auto distance = std::make_unique<ChiSquare>(counted, size_, nodes_, options_.softEdges);
    chiSquare_ = distance.get();
    prior_ = std::move(distance);
  }
  restart();
}

void CellWalk::redrawNewNodes() {
  Band kept = nodeData_;
  Box::of(nodesBelow(size_, 2)).forEach([&](Int3 old) {
    const int node = flatIndex(size_, old * 2);
    kept[node] = nodes_[node];
  });
  changes_.clear();
  BlockSampler(levels_[level_], {size_.x | 1, size_.y | 1, size_.z | 1})
      .resimulate(size_, nodes_, kept, nodeOf(size_, 2), random(), changes_);
  for (const CellChange& change : changes_) nodes_[change.cell] = change.after;
}

void CellWalk::restart() {
  startAt({misfit_ != nullptr ? misfit_->reset(model_.codes) : 0, priorTerm()});
}

Int3 CellWalk::drawCentre() {
  for (;;) {
    const Int3 centre = cellAt(size_, random().below(nodes_.size()));
    if (options_.proposal != Proposal::focused || chiSquare_ == nullptr) return centre;
    // Lange's chance has no 1 above the line, and so would never pass in a clean image.
    const Box near = Box::around(centre, levels_[level_].radius()).clippedTo(size_);
    int strange = 0;
    near.forEach(
        [&](Int3 cell) { strange += chiSquare_->isStrange(flatIndex(size_, cell)) ? 1 : 0; });
    if (random().uniform() * (volume(near.size()) + 1) < strange + 1) return centre;
  }
}

void CellWalk::applyChanges() {
  const int spacing = levels_[level_].spacing();
  cellChanges_.clear();
  for (const CellChange& change : changes_) {
    nodes_[change.cell] = change.after;
    const Int3 corner = cellAt(size_, change.cell) * spacing;
    Box{corner, corner + Int3{1, 1, 1} * (spacing - 1)}
        .clippedTo(model_.size)
        .forEach([&](Int3 cell) {
          cellChanges_.push_back({flatIndex(model_.size, cell), change.before, change.after});
          model_.codes[cellChanges_.back().cell] = change.after;
        });
  }
  if (prior_) prior_->update(changes_, nodes_);
}

void CellWalk::propose() {
  if (dueLevel() != level_) enterLevel(dueLevel());
  if (misfit_ != nullptr && misfit_->drifts() && steps() % (options_.steps / resets + 1) == 0)
    restart();

  changes_.clear();
  const Int3 centre = drawCentre();
  if (options_.proposal != Proposal::cell) {
    sampler_->resimulate(size_, nodes_, nodeData_, centre, random(), changes_);
  } else if (const int node = flatIndex(size_, centre); nodeData_[node] == CodedImage::unknown) {
    const auto code = static_cast<uint8_t>(random().below(model_.classes.size()));
    if (code != nodes_[node]) changes_.push_back({node, nodes_[node], code});
  }
  if (changes_.empty()) return;

  applyChanges();
  if (accepts({misfit_ != nullptr ? misfit_->update(cellChanges_, model_.codes) : 0, priorTerm()}))
    return;
  for (CellChange& change : changes_) std::swap(change.before, change.after);
  applyChanges();
  if (misfit_ != nullptr) misfit_->undo(cellChanges_, model_.codes);
}

}  // namespace geoloom
