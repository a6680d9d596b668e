// SNESIM and direct sampling, against full scans of the image.
#include <climits>
#include <numeric>

#include "patterns/direct_sampling.hpp"
#include "patterns/snesim.hpp"
#include "stats/tau_model.hpp"
#include "support/patterns.hpp"

namespace geoloom {
namespace {

using Event = std::vector<std::pair<Int3, int>>;

/// Follows a run, to know the data event of each step.
class EventWatcher {
 public:
  explicit EventWatcher(const Scene& scene) : scene_(scene), codes_(cellCount(scene.grid), -1) {}

  Observer observer(const std::function<void(const SimulationStep&)>& judge) {
    return {[this](int cell, int /*length*/, int origin) {
              codes_[cell] = origin < 0 ? -1 : scene_.image().codes()[origin];
            },
            judge};
  }

  Event nearest(const SimulationStep& step, std::span<const Int3> offsets, size_t most) const {
    Event event;
    for (const Int3 offset : offsets) {
      const Int3 cell = step.node + offset * step.spacing;
      if (event.size() < most && contains(scene_.grid, cell) &&
          codes_[flatIndex(scene_.grid, cell)] >= 0)
        event.emplace_back(offset * step.spacing, codes_[flatIndex(scene_.grid, cell)]);
    }
    return event;
  }

  int imageCode(Int3 cell) const {
    const Int3 size = scene_.atlas->size();
    return contains(size, cell) ? scene_.image().codes()[flatIndex(size, cell)]
                                : CodedImage::unknown;
  }

  /// How many of an event's neighbours, from the nearest, the image has round a cell.
  int agreeing(const Event& event, Int3 centre) const {
    int count = 0;
    while (count < event.size() && imageCode(centre + event[count].first) == event[count].second)
      ++count;
    return count;
  }

 private:
  const Scene& scene_;
  std::vector<int> codes_;
};

Scene smallScene(const std::string& id) {
  const bool isVolume = id == "channels-3d";
  const Grid image = cutOut(galleryImage(id), {}, isVolume ? Int3{18, 24, 8} : Int3{40, 50, 1});
  const Int3 size = isVolume ? Int3{8, 9, 5} : Int3{21, 18, 1};
  return sceneOf(image, size, sampleData(cutOut(image, {3, 2, 0}, size), 8, 2));
}

}  // namespace

TEST_CASE("Three sand centres in ten replicates give 0.3") {
  // Each of ten cells follows a 2.
  Band codes;
  for (const uint8_t centre : {1, 0, 0, 1, 0, 0, 0, 1, 0, 0})
    codes.insert(codes.end(), {2, centre, 0, 1});
  const PaddedCodes image({40, 1, 1}, codes, {1, 0, 0});
  std::vector<int> cells(40);
  std::iota(cells.begin(), cells.end(), 1);
  const ReplicateIndex index(image, cells, std::vector<Int3>{{-1, 0, 0}}, 3);
  ReplicateIndex::Replicates replicates;
  replicates.reset(index);
  CHECK_FALSE(replicates.narrow(0, 2, 11));
  CHECK(replicates.narrow(0, 2, 10));
  std::vector<double> counts(3);
  replicates.countByClass(counts);
  CHECK(counts == std::vector<double>{7, 3, 0});
}

TEST_CASE("The tau model has its worked value and its limits") {
  CHECK_THAT(tauModel(0.3, 0.5, 0.6, 1), WithinAbs(7. / 9, 1e-15));
  CHECK_THAT(tauModel(0.3, 0.5, 0.6, 2), WithinAbs(49. / 53, 1e-15));
  CHECK_THAT(tauModel(0.3, 0.4, 0.9, 0), WithinAbs(0.4, 1e-15));
  CHECK_THAT(tauModel(0.3, 0.4, 0.3, 3), WithinAbs(0.4, 1e-15));
  CHECK(tauModel(0.3, 1, 0, 1) == 1);
}

TEST_CASE("SNESIM keeps as many neighbours as a full scan has replicates for, and draws by them") {
  const Scene scene = smallScene(GENERATE("channels", "multi-facies", "channels-3d"));
  const int least = GENERATE(1, 6);
  const auto library = std::make_shared<const SnesimLibrary>(*scene.atlas, scene.grid, 30, 2);
  const Snesim simulation(scene, library, {.neighbours = 10, .replicates = least});
  EventWatcher watcher(scene);
  int fouls = 0;
  double surprise = 0;
  double variance = 0;
  const auto judge = [&](const SimulationStep& step) {
    const Event event = watcher.nearest(step, library->offsets, 10);
    double replicates = 0;
    double zeros = 0;
    int withOneMore = 0;
    Box::of(scene.atlas->size()).forEach([&](Int3 centre) {
      const int agreeing = watcher.agreeing(event, centre);
      replicates += agreeing >= step.used ? 1 : 0;
      zeros += agreeing >= step.used && watcher.imageCode(centre) == 0 ? 1 : 0;
      withOneMore += agreeing > step.used ? 1 : 0;
    });
    fouls += replicates < least || withOneMore >= least ||
             watcher.agreeing(event, step.source) < step.used;
    surprise += (watcher.imageCode(step.source) == 0 ? 1 : 0) - zeros / replicates;
    variance += zeros / replicates * (1 - zeros / replicates);
  };
  std::vector<float> watched(cellCount(scene.grid));
  simulation.realize(Random(4), watched, {}, watcher.observer(judge));
  CHECK(fouls == 0);
  CHECK(std::abs(surprise) < 4 * std::sqrt(variance));
  // Unwatched, it takes shortcuts.
  std::vector<float> unwatched(watched.size());
  simulation.realize(Random(4), unwatched);
  CHECK(unwatched == watched);
}

TEST_CASE("Direct sampling copies an acceptable cell if there is one, and else the nearest") {
  const Scene scene = smallScene(GENERATE("channels", "multi-facies", "continuous", "channels-3d"));
  const double acceptance = GENERATE(0.0, 0.1);
  const int cap = scene.image().isCategorical() ? 1 : 63;
  const auto library = std::make_shared<const SamplingLibrary>(
      *scene.atlas, SamplingLibrary::usualRadius(scene.atlas->size(), scene.grid));
  EventWatcher watcher(scene);
  int fouls = 0;
  int steps = 0;
  const auto judge = [&](const SimulationStep& step) {
    const Event event = watcher.nearest(step, library->offsets, 12);
    // The nearest two of twelve weigh threefold.
    const auto misfit = [&](Int3 centre) {
      double sum = 0;
      double weights = 0;
      for (size_t i = 0; i < event.size(); ++i) {
        const int apart = std::abs(watcher.imageCode(centre + event[i].first) - event[i].second);
        sum += (i < 2 ? 3 : 1) * std::min(apart, cap);
        weights += i < 2 ? 3 : 1;
      }
      return sum / std::max(weights * cap, 1.0);
    };
    double least = 1;
    Box::of(scene.atlas->size()).forEach([&](Int3 centre) {
      least = std::min(least, misfit(centre));
    });
    fouls += misfit(step.source) > std::max(least, acceptance + 1e-9) ||
             step.misfit != misfit(step.source);
    ++steps;
  };
  std::vector<float> values(cellCount(scene.grid));
  DirectSampling(scene, library, {.neighbours = 12, .acceptance = acceptance, .levels = 2})
      .realize(Random(4), values, {}, watcher.observer(judge));
  CHECK(fouls == 0);
  CHECK(steps == values.size() - scene.data.size());
}

}  // namespace geoloom
