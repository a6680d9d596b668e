#include "inverse/pattern_prior.hpp"

#include <cmath>

namespace geoloom {

template <class Difference>
void PatternPrior::spread(int cell, Difference difference) {
  const Int3 place = cellAt(size_, cell);
  const std::vector<Int3>& nodes = table_.nodes();
  for (int node = 0; node < nodes.size(); ++node) {
    if (!isInner(cell) && !contains(size_, place - nodes[node])) continue;
    const int centre = cell - flatIndex(size_, nodes[node]);
    keys_[centre] += difference(node);
    if (std::exchange(isTouched_[centre], 1) == 0) touched_.push_back(centre);
  }
}

PatternPrior::PatternPrior(const PatternTable& table, Int3 size, const Band& codes)
    : table_(table),
      size_(size),
      keys_(codes.size()),
      inner_(codes.size()),
      isTouched_(codes.size(), 1) {
  Box{table.radius(), Box::of(size).high - table.radius()}.forEach(
      [&](Int3 cell) { inner_[flatIndex(size, cell)] = 1; });
  for (int cell = 0; cell < codes.size(); ++cell)
    spread(cell, [&](int node) { return table.keyOf(node, codes[cell]); });
  isTouched_.assign(codes.size(), 0);
}

void PatternPrior::update(std::span<const CellChange> changes, const Band& codes) {
  for (const CellChange& change : changes)
    spread(change.cell, [&](int node) {
      return table_.keyOf(node, change.after) - table_.keyOf(node, change.before);
    });
  for (const int cell : touched_) {
    isTouched_[cell] = 0;
    recount(cell, codes);
  }
  touched_.clear();
}

ChiSquare::ChiSquare(const PatternTable& table, Int3 size, const Band& codes, bool softEdges)
    : PatternPrior(table, size, codes),
      softEdges_(softEdges),
      counts_(table.counts().size()),
      entries_(codes.size(), uncounted) {
  for (int cell = 0; cell < codes.size(); ++cell) {
    ChiSquare::recount(cell, codes);
    cells_ += entries_[cell] != uncounted ? 1 : 0;
  }
}

double ChiSquare::value() const {
  if (cells_ == 0) return 0;
  const double both = cells_ + table().total();
  return std::max(0.0, both - both * both / (cells_ * table().total()) * sum_);
}

double ChiSquare::overlap() const {
  double sum = 0;
  for (size_t slot = 0; slot < counts_.size() && cells_ > 0; ++slot)
    sum += std::min(counts_[slot] / cells_, table().counts()[slot] / table().total());
  return sum;
}

void ChiSquare::recount(int cell, const Band& codes) {
  const int entry = isInner(cell) ? table().find(keyAt(cell))
                    : softEdges_  ? entryAtEdge(cell, codes)
                                  : uncounted;
  if (entry == entries_[cell]) return;
  add(std::exchange(entries_[cell], entry), -1);
  add(entry, 1);
}

int ChiSquare::entryAtEdge(int cell, const Band& codes) {
  if (const auto known = edgeEntries_.find(keyAt(cell)); known != edgeEntries_.end())
    return known->second;
  const Int3 place = cellAt(size(), cell);
  matches_.reset(table().index());
  for (int node = 0; node < table().nodes().size(); ++node) {
    const Int3 other = place + table().nodes()[node];
    if (contains(size(), other) && !matches_.narrow(node, codes[flatIndex(size(), other)], 1))
      return absent;
  }
  std::vector<Share>& shares = shares_.emplace_back();
  double total = 0;
  matches_.forEach([&](int /*code*/, int slot) {
    shares.push_back({slot, table().counts()[slot]});
    total += shares.back().weight;
  });
  for (Share& share : shares) share.weight /= total;
  return edgeEntries_[keyAt(cell)] = static_cast<int>(counts_.size() + shares_.size()) - 1;
}

void ChiSquare::add(int entry, double sign) {
  const auto addTo = [&](int slot, double amount) {
    const double t = table().counts()[slot];
    const double p = std::exchange(counts_[slot], counts_[slot] + amount);
    // The difference of p t / (p + t), with one division.
    sum_ += amount * t * t / ((p + t) * (p + amount + t));
  };
  if (entry < 0) return;
  if (entry < counts_.size()) return addTo(entry, sign);
  for (const auto [slot, weight] : shares_[entry - counts_.size()]) addTo(slot, sign * weight);
}

Multinomial::Multinomial(const PatternTable& table, Int3 size, const Band& codes,
                         double pseudoCount)
    : PatternPrior(table, size, codes),
      pseudoCount_(pseudoCount),
      mass_(table.total() + pseudoCount * std::pow(table.classes(), table.nodes().size())),
      counted_(codes.size()) {
  for (int cell = 0, inner = 0; cell < codes.size(); ++cell) {
    if (!isInner(cell)) continue;
    counted_[cell] = keyAt(cell);
    logChance_ += std::log(++inner) + logFactor(keyAt(cell), ++counts_[keyAt(cell)]);
  }
}

double Multinomial::logFactor(uint64_t key, int n) const {
  const int slot = table().find(key);
  return std::log(((slot >= 0 ? table().counts()[slot] : 0) + pseudoCount_) / (mass_ * n));
}

void Multinomial::recount(int cell, const Band& /*codes*/) {
  if (!isInner(cell) || counted_[cell] == keyAt(cell)) return;
  const auto old = counts_.find(std::exchange(counted_[cell], keyAt(cell)));
  logChance_ -= logFactor(old->first, old->second--);
  if (old->second == 0) counts_.erase(old);
  logChance_ += logFactor(keyAt(cell), ++counts_[keyAt(cell)]);
}

}  // namespace geoloom
