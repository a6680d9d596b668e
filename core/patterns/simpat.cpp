#include "patterns/simpat.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "patterns/path.hpp"

namespace geoloom {
namespace {

using Term = PatternIndex::Term;
using Level = PatternLibrary::Level;

/// What a wholly wrong event costs in a weighted search, which leaves room for the soft weight.
constexpr double wholeCost = 1 << 25;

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

Band zonesOfNodes(const Scene& scene, int spacing) {
  Band zones;
  if (scene.zones.empty()) return zones;
  Box::of(nodesBelow(scene.grid, spacing)).forEach([&](Int3 node) {
    zones.push_back(scene.zones[flatIndex(scene.grid, node * spacing)]);
  });
  return zones;
}

}  // namespace

class Simpat::Run {
 public:
  Run(const Simpat& model, Canvas& canvas)
      : scene_(model.scene_),
        library_(*model.library_),
        settings_(library_.settings),
        soft_(model.soft_.get()),
        canvas_(canvas),
        weighted_(settings_.norm) {}

  void visit(const Level& level, Int3 node, bool nearData, Random random) {
    const int zone = scene_.zoneAt(flatIndex(scene_.grid, node));
    SimulationStep step{.spacing = level.spacing, .node = node, .radius = level.radius};
    if (nearData) step.misfit = filterByData(level, node, level.patterns[zone]);
    const PositionSet& candidates = nearData ? agreeing_ : level.patterns[zone];

    const bool complete = gatherEvent(level, node);
    const double confidence = gatherSoftEvent(level, node);
    const int rank = settings_.best > 1 ? random.below(settings_.best) : 0;
    const bool wantsNearest = rank == 0 && softEvent_.empty();
    auto [limit, corner] = bestContinuation(level, node, candidates);
    // On the finest level, all exact matches of a complete event paste the same codes.
    if (!wantsNearest || limit > 0 || level.spacing > 1 || !complete) {
      step.misfit += wantsNearest && settings_.norm == Norm::manhattan
                         ? searchPlainly(candidates, limit)
                         : searchWithWeights(candidates, confidence, rank, corner);
      corner = ties_[random.below(ties_.size())];
    }
    step.source = corner + level.radius;
    step.used = static_cast<int>(event_.size() / library_.bands.size());
    paste(step, zone);
    canvas_.endStep(step);
  }

 private:
  /// The first stage: keeps the patterns that agree best with the data anywhere in the dual box,
  /// and returns their mean misfit.
  double filterByData(const Level& level, Int3 centre, const PositionSet& patterns) {
    const PatternIndex& index = library_.codeIndex;
    event_.clear();
    Box::around(centre, level.radius).clippedTo(scene_.grid).forEach([&](Int3 cell) {
      const uint8_t code = scene_.dataCodes[flatIndex(scene_.grid, cell)];
      if (code == CodedImage::unknown) return;
      event_.push_back(PatternIndex::term(index.address(cell - centre + level.radius, 0), code));
    });
    // The sum must fit 16 bits, which only nearly exhaustive data can prevent.
    event_.resize(std::min<size_t>(event_.size(), PatternIndex::unbounded - 1));
    const auto cap =
        std::min<size_t>(PatternIndex::maxValue, (PatternIndex::unbounded - 1) / event_.size());
    const auto metric =
        scene_.image().isCategorical()
            ? PatternIndex::Metric{0, 1}
            : PatternIndex::Metric{CodedImage::tolerance, static_cast<uint8_t>(cap)};
    return index.search(event_, metric, patterns, agreeing_) /
           static_cast<double>(event_.size() * metric.cap);
  }

  /// Collects the known nodes around `centre`, and returns whether all those on the grid are known.
  bool gatherEvent(const Level& level, Int3 centre) {
    bool complete = true;
    event_.clear();
    for (const PatternLibrary::Node& node : level.nodes) {
      if (!contains(scene_.grid, centre + node.offset)) continue;
      const int origin = canvas_.origin(flatIndex(scene_.grid, centre + node.offset));
      complete = complete && origin != Canvas::empty;
      if (origin != Canvas::empty)
        library_.bandIndex.addTerms(node.address, library_.bands, origin, event_);
    }
    return complete;
  }

  /// Collects the soft data under the template, and returns their weight.
  double gatherSoftEvent(const Level& level, Int3 centre) {
    softEvent_.clear();
    const double confidence = soft_ ? soft_->confidence(flatIndex(scene_.grid, centre)) : 0;
    if (confidence == 0) return 0;
    for (const PatternLibrary::Node& node : level.nodes) {
      if (!contains(scene_.grid, centre + node.offset)) continue;
      const uint8_t code = soft_->codes()[flatIndex(scene_.grid, centre + node.offset)];
      if (code != CodedImage::unknown) softEvent_.push_back(PatternIndex::term(node.address, code));
    }
    return confidence;
  }

  /// Of the patterns that carry on what was pasted nearby, the nearest, and its distance.
  std::pair<int, Int3> bestContinuation(const Level& level, Int3 centre,
                                        const PositionSet& candidates) {
    std::pair<int, Int3> best{PatternIndex::unbounded, {}};
    tried_.clear();
    for (size_t i = 0; i < std::min<size_t>(level.nodes.size(), 16) && best.first > 0; ++i) {
      const int origin = canvas_.origin(centre + level.nodes[i].offset);
      if (origin == Canvas::empty) continue;
      const Int3 corner =
          cellAt(scene_.atlas->size(), origin) - level.nodes[i].offset - level.radius;
      if (std::find(tried_.begin(), tried_.end(), corner) != tried_.end()) continue;
      tried_.push_back(corner);
      if (!candidates.contains(corner)) continue;
      const int distance = library_.bandIndex.distance(event_, corner, best.first);
      if (distance < best.first) best = {distance, corner};
    }
    return best;
  }

  double searchPlainly(const PositionSet& candidates, int limit) {
    return library_.bandIndex.search(event_, candidates, limit, ties_) /
           std::max(1.0, static_cast<double>(event_.size()) * library_.top);
  }

  /// d = d_hard + ω d_soft, where each is scaled to run from 0 to 1.
  double searchWithWeights(const PositionSet& candidates, double confidence, int rank, Int3 hint) {
    const auto weight = [&](size_t terms, double top, double share) {
      const double count = settings_.norm == Norm::chessboard ? 1 : std::max<double>(1, terms);
      const double worst = count * (settings_.norm == Norm::euclidean ? top * top : top);
      return static_cast<int>(std::ceil(wholeCost * share / worst));
    };
    const WeightedSearch::Part parts[] = {
        {&library_.bandIndex, event_, weight(event_.size(), library_.top, 1)},
        {soft_ ? &soft_->index() : nullptr, softEvent_,
         weight(softEvent_.size(), PatternIndex::maxValue, confidence)}};
    const double distance = weighted_.search(parts, candidates, rank, hint, ties_) / wholeCost;
    return settings_.norm == Norm::euclidean ? std::sqrt(distance) : distance;
  }

  void paste(const SimulationStep& step, int zone) {
    const int stride = settings_.mode == GridMode::dual ? 1 : step.spacing;
    if (stride == 1 && scene_.zones.empty()) return canvas_.paste(step);
    canvas_.paste(step, [&](Int3 cell) {
      return cell.x % stride == 0 && cell.y % stride == 0 && cell.z % stride == 0 &&
             scene_.zoneAt(flatIndex(scene_.grid, cell)) == zone;
    });
  }

  const Scene& scene_;
  const PatternLibrary& library_;
  const SimpatSettings& settings_;
  const SoftPatterns* soft_;
  Canvas& canvas_;
  WeightedSearch weighted_;
  std::vector<Term> event_;
  std::vector<Term> softEvent_;
  std::vector<Int3> tried_;
  PositionSet agreeing_;
  PositionSet ties_;
};

Simpat::Simpat(Scene scene, std::shared_ptr<const PatternLibrary> library,
               std::shared_ptr<const SoftPatterns> soft)
    : scene_(std::move(scene)), library_(std::move(library)), soft_(std::move(soft)) {
  for (const Level& level : library_->levels)
    dataInBoxes_.push_back(countDataInBoxes(level, scene_.grid, scene_.data));
}

void Simpat::realize(Random random, std::span<float> realization, const Context& context,
                     const Observer& observer) const {
  const SimpatSettings& settings = library_->settings;
  Canvas canvas(scene_, realization, observer);
  Run run(*this, canvas);
  for (int g = 0; g < settings.levels; ++g) {
    const Level& level = library_->levels[g];
    const std::vector<int>& dataInBox = dataInBoxes_[g];
    const Int3 lattice = nodesBelow(scene_.grid, level.spacing);
    const Random stream = random.child(level.spacing);
    const std::vector<Int3> path = skippingPath(
        lattice, settings.skipBlock(level.templateSize), dataInBox,
        g == 0 ? settings.sweep : Int3{}, stream.child(-1), zonesOfNodes(scene_, level.spacing));
    // Each level takes about three times as long as the one before.
    const double share = 2 * std::pow(3, g) / (std::pow(3, settings.levels) - 1);
    constexpr int stepsPerReport = 4;
    for (size_t i = 0; i < path.size(); ++i) {
      const int index = flatIndex(lattice, path[i]);
      const bool nearData = !dataInBox.empty() && dataInBox[index] > 0;
      run.visit(level, path[i] * level.spacing, nearData, stream.child(index));
      if ((i + 1) % stepsPerReport == 0)
        context.advance(share * stepsPerReport / static_cast<double>(path.size()));
    }
    if (level.spacing > 1) canvas.endLevel();
  }
  canvas.write();
}

}  // namespace geoloom
