#include "patterns/windowed.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "patterns/path.hpp"
#include "patterns/seam.hpp"
#include "patterns/search/neighbourhood.hpp"
#include "patterns/search/weighted_search.hpp"

namespace geoloom {
namespace {

int windowTop(const CodedImage& image) {
  return image.isCategorical() ? WindowLibrary::top : PatternIndex::maxValue;
}

/// Centres of overlapping windows, row by row from a random corner. The first is cut short at
/// random, so that seams lie elsewhere in each realization.
std::vector<Int3> rasterCentres(Int3 grid, Int3 radius, double overlap, Random random) {
  std::vector<int> places[3];
  for (int axis = 0; axis < 3; ++axis) {
    const int side = 2 * radius[axis] + 1;
    const int stride = std::max(1, side - static_cast<int>(std::ceil(overlap * side)));
    const bool backwards = random.below(2) == 1;
    for (int at = radius[axis] - (side < grid[axis] ? random.below(stride) : 0);; at += stride) {
      places[axis].push_back(backwards ? grid[axis] - 1 - at : at);
      if (at + radius[axis] >= grid[axis] - 1) break;
    }
  }
  std::vector<Int3> centres;
  for (const int z : places[2]) {
    for (const int y : places[1]) {
      for (const int x : places[0]) centres.push_back({x, y, z});
    }
  }
  return centres;
}

}  // namespace

WindowLibrary::WindowLibrary(const Atlas& atlas, Int3 window, double proximity,
                             const Context& context)
    : radius{window.x / 2, window.y / 2, window.z / 2},
      windows(atlas.whereBoxFits(window)),
      bands(atlas.image().bands(proximity, windowTop(atlas.image()), context)),
      bandIndex(atlas.size(), bands),
      codeIndex(atlas.size(), std::span(&atlas.image().codes(), 1)) {}

Int3 WindowLibrary::usualWindow(const CodedImage& image, Int3 grid) {
  const auto known = static_cast<double>(image.codes().size() - std::count(image.codes().begin(),
                                                                           image.codes().end(),
                                                                           CodedImage::unknown));
  for (int most = std::min({grid.x, grid.y, grid.z}) > 1 ? 19 : 25;; most -= 2) {
    Int3 window;
    for (int axis = 0; axis < 3; ++axis)
      window[axis] = grid[axis] > 1 ? std::min(most, image.size()[axis] / 3 | 1) : 1;
    if (most == 3 ||
        PositionSet::whereBoxFits(image.size(), image.codes(), window).size() >= known / 8)
      return window;
  }
}

class WindowedSimulation::Run {
 public:
  Run(const WindowedSimulation& model, Canvas& canvas, Random random, const Context& context)
      : scene_(model.scene_),
        options_(model.options_),
        library_(*model.library_),
        canvas_(canvas),
        random_(random),
        context_(context),
        nodes_(spreadNodes(library_.radius * 2 + Int3{1, 1, 1})) {}

  /// Fills the empty cells of a window, one zone after another.
  void fill(Int3 centre) {
    Box::around(centre, library_.radius).clippedTo(scene_.grid).forEach([&](Int3 cell) {
      if (canvas_.origin(cell) == Canvas::empty)
        visit(centre, scene_.zoneAt(flatIndex(scene_.grid, cell)));
    });
  }

  void visit(Int3 centre, int zone) {
    const std::optional<Int3> hint = gatherEvent(centre);
    const int top = windowTop(scene_.image());
    // Two classes differ by 1 in code, and by up to the top of a band.
    const bool byClass = scene_.image().isCategorical();
    const WeightedSearch::Part parts[] = {
        {&library_.codeIndex, data_, options_.dataWeight * (byClass ? top * top : 1),
         static_cast<uint8_t>(byClass ? 1 : top)},
        {&library_.bandIndex, event_}};
    const int distance =
        search_.search(parts, library_.windows[zone], random_.below(options_.best), hint, ties_);
    const auto weights = static_cast<double>(event_.size() + options_.dataWeight * data_.size());
    const SimulationStep step{.node = centre,
                              .source = ties_[random_.below(ties_.size())] + library_.radius,
                              .radius = library_.radius,
                              .used = static_cast<int>(event_.size() / library_.bands.size()),
                              .misfit = std::sqrt(distance / std::max(weights, 1.0)) / top};
    paste(step, zone);
    canvas_.endStep(step);
  }

 private:
  /// Collects the simulated cells and the data, and returns a window that carries one of them on.
  std::optional<Int3> gatherEvent(Int3 centre) {
    std::optional<Int3> hint;
    event_.clear();
    data_.clear();
    for (const Int3 node : nodes_) {
      if (!contains(scene_.grid, centre + node)) continue;
      const int cell = flatIndex(scene_.grid, centre + node);
      const PatternIndex::Address address = library_.bandIndex.address(node + library_.radius, 0);
      if (scene_.datumAt(cell) != CodedImage::unknown)
        data_.push_back(PatternIndex::term(address, scene_.datumAt(cell)));
      const int origin = canvas_.origin(cell);
      if (origin == Canvas::empty) continue;
      library_.bandIndex.addTerms(address, library_.bands, origin, event_);
      if (!hint) hint = cellAt(scene_.atlas->size(), origin) - node - library_.radius;
    }
    return hint;
  }

  /// The side that a cell must be on, if the seam has no say.
  Side sideOf(Int3 cell, int fresh, const Box& box, int zone) const {
    const int index = flatIndex(scene_.grid, cell);
    const int old = canvas_.origin(index);
    if (scene_.zoneAt(index) != zone) return Side::old;
    if (old == Canvas::empty || !options_.cutsSeams) return Side::fresh;
    if (const uint8_t datum = scene_.datumAt(index); datum != CodedImage::unknown) {
      const auto off = [&](int origin) {
        const int apart = std::abs(scene_.image().codes()[origin] - datum);
        return scene_.image().isCategorical() ? std::min(apart, 1) : apart;
      };
      if (off(old) != off(fresh)) return off(old) < off(fresh) ? Side::old : Side::fresh;
    }
    for (int way = 0; way < 6; ++way) {
      Int3 near = cell;
      near[way / 2] += way % 2 * 2 - 1;
      if (!contains(box.size(), near - box.low) && canvas_.origin(near) != Canvas::empty)
        return Side::old;
    }
    return Side::open;
  }

  uint8_t difference(int old, int fresh) const {
    int largest = 0;
    for (const Band& band : library_.bands)
      largest = std::max(largest, std::abs(band[old] - band[fresh]));
    return static_cast<uint8_t>(largest);
  }

  void paste(const SimulationStep& step, int zone) {
    const Box box = Box::around(step.node, step.radius).clippedTo(scene_.grid);
    sides_.clear();
    differences_.clear();
    int filled = 0;
    box.forEach([&](Int3 cell) {
      const int fresh = flatIndex(scene_.atlas->size(), cell - step.node + step.source);
      const int old = canvas_.origin(cell);
      sides_.push_back(sideOf(cell, fresh, box, zone));
      differences_.push_back(old == Canvas::empty ? 0 : difference(old, fresh));
      filled += old == Canvas::empty && sides_.back() == Side::fresh ? 1 : 0;
    });
    cutSeam(box.size(), differences_, sides_);
    canvas_.paste(step, [&](Int3 cell) {
      return sides_[flatIndex(box.size(), cell - box.low)] != Side::old;
    });
    context_.advance(filled / volume(scene_.grid));
  }

  const Scene& scene_;
  const WindowOptions& options_;
  const WindowLibrary& library_;
  Canvas& canvas_;
  Random random_;
  const Context& context_;
  std::vector<Int3> nodes_;
  WeightedSearch search_{Norm::euclidean};
  std::vector<PatternIndex::Term> event_;
  std::vector<PatternIndex::Term> data_;
  PositionSet ties_;
  std::vector<Side> sides_;
  Band differences_;
};

WindowedSimulation::WindowedSimulation(Scene scene, std::shared_ptr<const WindowLibrary> library,
                                       const WindowOptions& options)
    : scene_(std::move(scene)), library_(std::move(library)), options_(options) {}

void WindowedSimulation::realize(Random random, std::span<float> realization,
                                 const Context& context, const Observer& observer) const {
  Canvas canvas(scene_, realization, observer);
  Run run(*this, canvas, random.child(0), context);
  if (options_.path == WindowPath::raster) {
    for (const Int3 centre :
         rasterCentres(scene_.grid, library_->radius, options_.overlap, random.child(1)))
      run.fill(centre);
  } else {
    for (const Int3 cell : skippingPath(scene_.grid, {1, 1, 1}, {}, {}, random.child(1))) {
      if (canvas.origin(cell) == Canvas::empty)
        run.visit(cell, scene_.zoneAt(flatIndex(scene_.grid, cell)));
    }
  }
  canvas.write();
}

}  // namespace geoloom
