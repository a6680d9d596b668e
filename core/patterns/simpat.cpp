#include "patterns/simpat.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "patterns/path.hpp"

namespace geoloom {
namespace {

using Term = PatternIndex::Term;

constexpr int noOrigin = -1;

/// How many bins a continuous pattern may be off a datum and still agree with it.
constexpr uint8_t continuousTolerance = 3;

using Level = PatternLibrary::Level;

/// How many nodes, `spacing` apart from cell 0, lie below each of these cell numbers.
Int3 nodesBelow(Int3 cells, int spacing) {
  return {(cells.x + spacing - 1) / spacing, (cells.y + spacing - 1) / spacing,
          (cells.z + spacing - 1) / spacing};
}

/// For each node of a level's lattice, the number of data in its dual box.
std::vector<int> countDataInBoxes(const Level& level, Int3 grid, std::span<const CellDatum> data) {
  const Int3 lattice = nodesBelow(grid, level.spacing);
  const Int3 one{1, 1, 1};
  std::vector<int> counts(data.empty() ? 0 : cellCount(lattice));
  for (const CellDatum& datum : data) {
    const Box cells = Box::around(datum.cell, level.radius).clippedTo(grid);
    Box{nodesBelow(cells.low, level.spacing), nodesBelow(cells.high + one, level.spacing) - one}
        .forEach([&](Int3 node) { ++counts[flatIndex(lattice, node)]; });
  }
  return counts;
}

}  // namespace

/// One realization in the making. It is held as each cell's origin in the training image, which
/// gives the cell's value, its bands and a good first guess for the search all at once.
class Simpat::Run {
 public:
  explicit Run(const Simpat& model)
      : model_(model), library_(*model.library_), origins_(cellCount(model.grid_), noOrigin) {}

  Step visit(const Level& level, Int3 node, bool nearData, Random random) {
    Step step{level.spacing, node};
    if (nearData) step.conflict = filterByData(level, step.node) > 0;
    const PositionSet& candidates = nearData ? agreeing_ : level.patterns;

    const bool complete = gatherEvent(level, step.node);
    auto [limit, corner] = bestContinuation(level, step.node, candidates);
    // On the finest level, all exact matches of a complete event paste the same codes.
    if (limit > 0 || level.spacing > 1 || !complete) {
      library_.bandIndex.search(event_, candidates, limit, ties_);
      corner = ties_[random.below(ties_.size())];
    }
    step.source = corner + level.radius;
    paste(level, step);
    return step;
  }

  /// The first stage: keeps the patterns that agree best with the data anywhere in the dual box,
  /// and returns their misfit.
  int filterByData(const Level& level, Int3 centre) {
    const PatternIndex& index = library_.codeIndex;
    event_.clear();
    Box::around(centre, level.radius).clippedTo(model_.grid_).forEach([&](Int3 cell) {
      const uint8_t code = model_.dataCodes_[flatIndex(model_.grid_, cell)];
      if (code == CodedImage::unknown) return;
      event_.push_back(PatternIndex::term(index.address(cell - centre + level.radius, 0), code));
    });
    // The sum must fit 16 bits, which only nearly exhaustive data can prevent.
    event_.resize(std::min<size_t>(event_.size(), PatternIndex::unbounded - 1));
    const auto cap =
        std::min<size_t>(PatternIndex::maxValue, (PatternIndex::unbounded - 1) / event_.size());
    const auto metric = library_.image.isCategorical()
                            ? PatternIndex::Metric{0, 1}
                            : PatternIndex::Metric{continuousTolerance, static_cast<uint8_t>(cap)};
    return index.search(event_, metric, level.patterns, agreeing_);
  }

  void write(std::span<float> realization) const {
    const std::vector<float>& values = library_.image.values();
    std::transform(origins_.begin(), origins_.end(), realization.begin(),
                   [&](int origin) { return origin == noOrigin ? missing : values[origin]; });
    for (const CellDatum& datum : model_.data_) {
      realization[flatIndex(model_.grid_, datum.cell)] = static_cast<float>(datum.value);
    }
  }

 private:
  /// Collects the known nodes around `centre`, and returns whether all those on the grid are known.
  bool gatherEvent(const Level& level, Int3 centre) {
    const int bandStep = library_.bandIndex.address({}, 1).value;
    bool complete = true;
    event_.clear();
    for (const PatternLibrary::Node& node : level.nodes) {
      if (!contains(model_.grid_, centre + node.offset)) continue;
      const int origin = origins_[flatIndex(model_.grid_, centre + node.offset)];
      complete = complete && origin != noOrigin;
      if (origin == noOrigin) continue;
      PatternIndex::Address address = node.address;
      for (const Band& band : library_.bands) {
        event_.push_back(PatternIndex::term(address, band[origin]));
        address = {address.value + bandStep, address.bound + bandStep};
      }
    }
    return complete;
  }

  /// Of the patterns that carry on what was pasted nearby, the nearest, and its distance.
  std::pair<int, Int3> bestContinuation(const Level& level, Int3 centre,
                                        const PositionSet& candidates) {
    std::pair<int, Int3> best{PatternIndex::unbounded, {}};
    tried_.clear();
    for (size_t i = 0; i < std::min<size_t>(level.nodes.size(), 16) && best.first > 0; ++i) {
      const Int3 cell = centre + level.nodes[i].offset;
      if (!contains(model_.grid_, cell)) continue;
      const int origin = origins_[flatIndex(model_.grid_, cell)];
      if (origin == noOrigin) continue;
      const Int3 corner =
          cellAt(library_.image.size(), origin) - level.nodes[i].offset - level.radius;
      if (std::find(tried_.begin(), tried_.end(), corner) != tried_.end()) continue;
      tried_.push_back(corner);
      if (!candidates.contains(corner)) continue;
      const int distance = library_.bandIndex.distance(event_, corner, best.first);
      if (distance < best.first) best = {distance, corner};
    }
    return best;
  }

  void paste(const Level& level, const Step& step) {
    Box rows = Box::around(step.node, level.radius).clippedTo(model_.grid_);
    const int length = rows.high.x - rows.low.x + 1;
    rows.high.x = rows.low.x;
    rows.forEach([&](Int3 start) {
      int* row = &origins_[flatIndex(model_.grid_, start)];
      std::iota(row, row + length,
                flatIndex(library_.image.size(), start - step.node + step.source));
    });
  }

  const Simpat& model_;
  const PatternLibrary& library_;
  std::vector<int> origins_;
  std::vector<Term> event_;
  std::vector<Int3> tried_;
  PositionSet agreeing_;
  PositionSet ties_;
};

Simpat::Simpat(std::shared_ptr<const PatternLibrary> library, Int3 grid,
               std::vector<CellDatum> data)
    : library_(std::move(library)), grid_(grid), data_(std::move(data)) {
  if (!data_.empty()) dataCodes_.assign(cellCount(grid), CodedImage::unknown);
  for (const CellDatum& datum : data_) {
    dataCodes_[flatIndex(grid, datum.cell)] = library_->image.code(datum.value);
  }
  for (const Level& level : library_->levels) {
    dataInBoxes_.push_back(countDataInBoxes(level, grid, data_));
  }
}

int Simpat::conflictingData() const {
  if (data_.empty() || !library_->image.isCategorical()) return 0;
  const Level& finest = library_->levels.back();
  const size_t stride = data_.size() / 500 + 1;
  Run run(*this);
  size_t conflicts = 0;
  for (size_t i = 0; i < data_.size(); i += stride) {
    if (run.filterByData(finest, data_[i].cell) > 0) conflicts += stride;
  }
  return static_cast<int>(std::min(conflicts, data_.size()));
}

void Simpat::realize(Random random, std::span<float> realization, const Context& context,
                     const Observer& observer) const {
  const SimpatSettings& settings = library_->settings;
  Run run(*this);
  for (int g = 0; g < settings.levels; ++g) {
    const Level& level = library_->levels[g];
    const std::vector<int>& dataInBox = dataInBoxes_[g];
    const Int3 lattice = nodesBelow(grid_, level.spacing);
    const Random stream = random.child(level.spacing);
    const std::vector<Int3> path = skippingPath(lattice, settings.skipBlock(), dataInBox,
                                                g == 0 ? settings.sweep : Int3{}, stream.child(-1));
    // Each level takes about three times as long as the one before.
    const double share = 2 * std::pow(3, g) / (std::pow(3, settings.levels) - 1);
    constexpr int stepsPerReport = 4;
    for (size_t i = 0; i < path.size(); ++i) {
      const int index = flatIndex(lattice, path[i]);
      const bool nearData = !data_.empty() && dataInBox[index] > 0;
      const Step step = run.visit(level, path[i] * level.spacing, nearData, stream.child(index));
      if (observer.afterStep) observer.afterStep(step);
      if ((i + 1) % stepsPerReport == 0) {
        context.advance(share * stepsPerReport / static_cast<double>(path.size()));
      }
    }
    if (level.spacing > 1 && observer.afterLevel) {
      run.write(realization);
      observer.afterLevel();
    }
  }
  run.write(realization);
}

}  // namespace geoloom
