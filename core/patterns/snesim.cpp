#include "patterns/snesim.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "patterns/path.hpp"
#include "stats/tau_model.hpp"

namespace geoloom {
namespace {

std::vector<Int3> snesimOffsets(Int3 grid, Int3 image, int nodes) {
  Int3 radius;
  for (int axis = 0; axis < 3; ++axis)
    radius[axis] = grid[axis] > 1 ? std::clamp(image[axis] / 8, 1, 12) : 0;
  std::vector<Int3> offsets = nearestOffsets(radius);
  offsets.erase(offsets.begin());
  offsets.resize(std::min<size_t>(offsets.size(), nodes));
  return offsets;
}

Int3 reachOf(std::span<const Int3> offsets) {
  Int3 reach;
  for (const Int3 offset : offsets) {
    for (int axis = 0; axis < 3; ++axis)
      reach[axis] = std::max(reach[axis], std::abs(offset[axis]));
  }
  return reach;
}

/// The margin that the coarsest level needs. Refuses a template that reaches beyond the image.
Int3 coarsestReach(const Atlas& atlas, Int3 radius, int levels) {
  if (!atlas.image().isCategorical()) {
    refuse("SNESIM counts classes, but the training image has more than ", limits::classes,
           " different values. Reduce it to classes, or use direct-sampling or simpat.");
  }
  const Int3 size = atlas.leastSize();
  if (levels > 1 && (2 << levels) > std::max({size.x, size.y, size.z})) {
    refuse("On ", levels, " levels the nodes are ", 1 << (levels - 1), " cells apart, too far for ",
           "a training image of ", sizeText(size), ". Use fewer levels.");
  }
  const Int3 reach = radius * (1 << (levels - 1));
  checkedSize(atlas.size().x + 2.0 * reach.x, atlas.size().y + 2.0 * reach.y,
              atlas.size().z + 2.0 * reach.z);
  return reach;
}

std::vector<int> countedCells(const Atlas& atlas, int zone, const PaddedCodes& image) {
  std::vector<int> cells;
  atlas.part(zone).forEach([&](Int3 cell) {
    if (image.codes[image.index(cell)] != CodedImage::unknown) cells.push_back(image.index(cell));
  });
  const size_t most = std::max<size_t>(SnesimLibrary::mostCells / atlas.zones(), 1 << 14);
  if (cells.size() > most) {
    Random(zone).shuffle(cells);
    cells.resize(most);
  }
  return cells;
}

}  // namespace

int SnesimLibrary::usualLevels(Int3 image) {
  int levels = 1;
  while (levels < 4 && (10 << levels) <= std::max({image.x, image.y, image.z})) ++levels;
  return levels;
}

SnesimLibrary::SnesimLibrary(const Atlas& atlas, Int3 grid, int nodes, int levels,
                             const Context& context)
    : offsets(snesimOffsets(grid, atlas.leastSize(), nodes)),
      radius(reachOf(offsets)),
      image(atlas.size(), atlas.image().codes(), coarsestReach(atlas, radius, levels)),
      indices(levels) {
  context.parallelFor(levels, [&](int level) {
    std::vector<Int3> spaced = offsets;
    for (Int3& offset : spaced) offset = offset * (1 << (levels - 1 - level));
    for (int zone = 0; zone < atlas.zones(); ++zone) {
      indices[level].emplace_back(image, countedCells(atlas, zone, image), spaced,
                                  static_cast<int>(atlas.image().classes().size()));
      context.advance(1.0 / levels / atlas.zones());
    }
  });
}

class Snesim::Run {
 public:
  Run(const Snesim& model, Canvas& canvas)
      : model_(model),
        scene_(model.scene_),
        options_(model.options_),
        library_(*model.library_),
        canvas_(canvas),
        known_(scene_.grid, {}, library_.image.margin),
        shares_(model.priors_.size()),
        counts_(shares_.size()),
        drawn_(shares_.size()) {}

  void simulateLevel(int level, Random random, const Context& context) {
    const int spacing = 1 << (library_.indices.size() - 1 - level);
    settled_.clear();
    steps_.clear();
    for (const Int3 offset : library_.offsets) steps_.push_back(known_.step(offset * spacing));
    const std::vector<Int3> relocated = relocateData(spacing);
    const std::vector<Int3> path =
        skippingPath(nodesBelow(scene_.grid, spacing), {1, 1, 1}, {},
                     level == 0 ? options_.sweep : Int3{}, random.child(-1));
    for (size_t i = 0; i < path.size(); ++i) {
      const Int3 cell = path[i] * spacing;
      if (known_.codes[known_.index(cell)] == CodedImage::unknown)
        visit(library_.indices[level], cell, spacing, random);
      if (i % 256 == 255) context.advance(256.0 / static_cast<double>(path.size()));
    }
    for (const Int3 cell : relocated) set(cell, Canvas::empty);
  }

 private:
  static constexpr int keyNeighbours = 6;

  void set(Int3 cell, int origin) {
    known_.codes[known_.index(cell)] =
        origin == Canvas::empty ? CodedImage::unknown : scene_.image().codes()[origin];
    canvas_.copy(flatIndex(scene_.grid, cell), 1, origin);
  }

  /// Lends each datum to the nearest node of a level, unless that is taken by a nearer one or
  /// simulated. Returns the nodes that are only borrowed.
  std::vector<Int3> relocateData(int spacing) {
    const Int3 last = (nodesBelow(scene_.grid, spacing) - Int3{1, 1, 1}) * spacing;
    std::vector<std::pair<Int3, Int3>> moves;  // to a node, from a cell
    for (const CellDatum& datum : scene_.data) {
      Int3 node;
      for (int axis = 0; axis < 3; ++axis)
        node[axis] = std::min((datum.cell[axis] + spacing / 2) / spacing * spacing, last[axis]);
      moves.emplace_back(node, datum.cell);
    }
    const auto squared = [](const auto& move) {
      return dot(move.first - move.second, move.first - move.second);
    };
    std::stable_sort(moves.begin(), moves.end(),
                     [&](const auto& a, const auto& b) { return squared(a) < squared(b); });
    std::vector<Int3> borrowed;
    for (const auto& [node, cell] : moves) {
      if (known_.codes[known_.index(node)] != CodedImage::unknown) continue;
      const uint8_t code = scene_.datumAt(flatIndex(scene_.grid, cell));
      set(node, scene_.atlas->cellLike(code));
      if (node != cell) borrowed.push_back(node);
    }
    return borrowed;
  }

  void visit(const std::vector<ReplicateIndex>& indices, Int3 cell, int spacing, Random stream) {
    const int index = flatIndex(scene_.grid, cell);
    Random random = stream.child(index);
    SimulationStep step{.spacing = spacing,
                        .node = cell,
                        .radius = library_.radius * spacing,
                        .copiesOneCell = true};
    const uint64_t key = nearestKey(cell);
    if (const auto found = settled_.find(key); found != settled_.end())
      return accept(cell, scene_.atlas->cellLike(found->second));
    replicates_.reset(indices[scene_.zoneAt(index)]);
    const bool isSettled = condition(step);
    replicates_.countByClass(counts_);
    const int code = draw(index, random.uniform());
    const int replicate = replicates_.cell(code, random.below(static_cast<size_t>(counts_[code])));
    step.source = cellAt(library_.image.size, replicate) - library_.image.margin;
    if (isSettled && key != 0 && step.used <= keyNeighbours) settled_[key] = code;
    accept(cell, flatIndex(scene_.atlas->size(), step.source));
    canvas_.endStep(step);
  }

  void accept(Int3 cell, int origin) {
    set(cell, origin);
    ++drawn_[scene_.image().codes()[origin]];
    ++visits_;
  }

  /// The zone and the nearest few neighbours as one number, or 0 if they are not all close by.
  uint64_t nearestKey(Int3 cell) const {
    const uint8_t* centre = &known_.codes[known_.index(cell)];
    uint64_t key = scene_.zoneAt(flatIndex(scene_.grid, cell)) + 1;
    int found = 0;
    for (size_t node = 0; node < std::min<size_t>(steps_.size(), 32); ++node) {
      const uint8_t code = centre[steps_[node]];
      if (code == CodedImage::unknown) continue;
      key = key << 9 | node << 4 | code;
      if (++found == keyNeighbours) return key;
    }
    return 0;
  }

  /// Adds neighbours, the nearest first, for as long as enough replicates are left. Returns
  /// whether it stopped early, with replicates of one class only.
  bool condition(SimulationStep& step) {
    const uint8_t* centre = &known_.codes[known_.index(step.node)];
    int found = 0;
    for (int node = 0; node < steps_.size() && found < options_.neighbours; ++node) {
      const uint8_t code = centre[steps_[node]];
      if (code == CodedImage::unknown) continue;
      if (found++ > step.used) continue;
      if (!replicates_.narrow(node, code, options_.replicates)) continue;
      ++step.used;
      // Farther neighbours could change which replicate is drawn, but not its class.
      if (!canvas_.isWatched() && replicates_.areOfOneClass()) return true;
    }
    step.misfit = found > 0 ? 1 - 1.0 * step.used / found : 0;
    return false;
  }

  /// Soft data and the servo only shift the odds among classes that have a replicate, so they
  /// never make a pattern that the image lacks.
  int draw(int cell, double uniform) {
    const auto normalize = [this] {
      const double sum = std::accumulate(shares_.begin(), shares_.end(), 0.0);
      for (double& share : shares_) share /= sum;
    };
    shares_ = counts_;
    normalize();
    if (!options_.soft.empty() && !std::isnan(options_.soft[cell])) {
      for (size_t k = 0; k < shares_.size(); ++k)
        shares_[k] = tauModel(model_.priors_[k], shares_[k],
                              options_.soft[k * cellCount(scene_.grid) + cell], options_.tau);
      normalize();
    }
    const double gain = options_.servo / (1 - options_.servo);
    for (size_t k = 0; k < shares_.size() && visits_ > 0; ++k) {
      if (counts_[k] > 0)
        shares_[k] =
            std::max(shares_[k] + gain * (options_.targets[k] - drawn_[k] / visits_), 1e-6);
    }
    normalize();
    int code = 0;
    for (int k = 0; k < shares_.size() && uniform > 0; ++k) {
      if (counts_[k] > 0) code = k;
      uniform -= shares_[k];
    }
    return code;
  }

  const Snesim& model_;
  const Scene& scene_;
  const SnesimOptions& options_;
  const SnesimLibrary& library_;
  Canvas& canvas_;
  PaddedCodes known_;
  std::vector<int> steps_;
  ReplicateIndex::Replicates replicates_;
  /// The class that some nearest neighbours leave no doubt of, as most do on the finer levels.
  std::unordered_map<uint64_t, uint8_t> settled_;
  std::vector<double> shares_;
  std::vector<double> counts_;
  std::vector<double> drawn_;
  double visits_ = 0;
};

Snesim::Snesim(Scene scene, std::shared_ptr<const SnesimLibrary> library, SnesimOptions options)
    : scene_(std::move(scene)),
      library_(std::move(library)),
      options_(std::move(options)),
      priors_(scene_.image().proportions()) {
  if (options_.targets.empty()) options_.targets = priors_;
}

void Snesim::realize(Random random, std::span<float> realization, const Context& context,
                     const Observer& observer) const {
  Canvas canvas(scene_, realization, observer);
  Run run(*this, canvas);
  const int levels = static_cast<int>(library_->indices.size());
  for (int level = 0; level < levels; ++level) {
    // Each level has about four times the nodes of the one before.
    const double share = 3 * std::pow(4, level) / (std::pow(4, levels) - 1);
    run.simulateLevel(level, random.child(level), context.part(share));
  }
  canvas.write();
}

}  // namespace geoloom
