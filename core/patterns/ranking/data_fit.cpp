#include "patterns/ranking/data_fit.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <map>
#include <numeric>

#include "base/random.hpp"
#include "model/point_tree.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// A datum, as seen from some place.
struct Sighting {
  Int3 offset;
  uint8_t code;
  uint8_t weight = 1;
};

/// Calls `visit(first cell, misfits)` for each row of places in a zone's image at which all of an
/// event is on the image, until it returns false. A continuous misfit is in bins.
template <class Visit>
void scanRows(const Scene& scene, int zone, std::span<const Sighting> event, int rowStep,
              Visit visit) {
  const Box& part = scene.atlas->part(zone);
  Box places = part;
  for (const Sighting& sighting : event) {
    for (int axis = 0; axis < 3; ++axis) {
      places.low[axis] = std::max(places.low[axis], part.low[axis] - sighting.offset[axis]);
      places.high[axis] = std::min(places.high[axis], part.high[axis] - sighting.offset[axis]);
    }
  }
  const Int3 size = places.size();
  if (std::min({size.x, size.y, size.z}) < 1) return;
  const uint8_t cap = scene.image().isCategorical() ? 1 : CodedImage::bins - 1;
  std::vector<uint16_t> misfits(size.x);
  for (int row = 0; row < size.y * size.z; row += rowStep) {
    const Int3 start = places.low + Int3{0, row % size.y, row / size.y};
    std::fill(misfits.begin(), misfits.end(), 0);
    for (const Sighting sighting : event) {
      const uint8_t* codes =
          &scene.image().codes()[flatIndex(scene.atlas->size(), start + sighting.offset)];
      uint16_t* __restrict sums = misfits.data();
      for (int x = 0; x < size.x; ++x) {
        const uint8_t apart = std::max(codes[x], sighting.code) - std::min(codes[x], sighting.code);
        sums[x] += static_cast<uint16_t>(std::min(apart, cap) * sighting.weight);
      }
    }
    if (!visit(flatIndex(scene.atlas->size(), start), misfits)) return;
  }
}

/// The least misfit of an event, or that of a wholly wrong one if it fits nowhere.
int leastMisfit(const Scene& scene, int zone, std::span<const Sighting> event) {
  int least =
      static_cast<int>(event.size()) * (scene.image().isCategorical() ? 1 : CodedImage::bins - 1);
  scanRows(scene, zone, event, 1, [&](int /*first*/, const std::vector<uint16_t>& misfits) {
    least = std::min<int>(least, *std::min_element(misfits.begin(), misfits.end()));
    return least > 0;
  });
  return least;
}

std::vector<Sighting> dataIn(const Scene& scene, const Box& box) {
  std::vector<Sighting> event;
  box.clippedTo(scene.grid).forEach([&](Int3 cell) {
    const uint8_t code = scene.datumAt(flatIndex(scene.grid, cell));
    // More could overflow 16 bits.
    if (code != CodedImage::unknown && event.size() < 1000) event.push_back({cell, code});
  });
  const Int3 first = event.empty() ? Int3{} : event[0].offset;
  for (Sighting& sighting : event) sighting.offset = sighting.offset - first;
  return event;
}

/// Up to `most` of the numbers below `count`, always the same ones.
std::vector<int> sampleOf(size_t count, size_t most) {
  std::vector<int> all(count);
  std::iota(all.begin(), all.end(), 0);
  if (count > most) Random(1).shuffle(all);
  all.resize(std::min(count, most));
  return all;
}

/// A forecast of a datum: the weight of each code.
class Forecast {
 public:
  explicit Forecast(bool byClass) : byClass_(byClass) {}

  void add(uint8_t code, double weight) {
    weights_[code] += weight;
    total_ += weight;
  }

  double error(uint8_t truth) const {
    double squares = 0;
    double mean = 0;
    for (int code = 0; code < CodedImage::bins; ++code) {
      squares += std::pow(weights_[code] / total_ - (code == truth ? 1 : 0), 2);
      mean += code * weights_[code] / total_;
    }
    return byClass_ ? squares : std::pow(mean - truth, 2);
  }

 private:
  bool byClass_;
  double weights_[CodedImage::bins] = {};
  double total_ = 0;
};

/// From the places that agree best with an event, taken until there are enough to give odds.
Forecast forecastByImage(const Scene& scene, int zone, std::span<const Sighting> event,
                         Forecast forecast) {
  constexpr size_t enough = 60;
  const Band& codes = scene.image().codes();
  std::map<int, std::vector<uint8_t>> nearest;  // by misfit
  size_t kept = 0;
  int limit = INT_MAX;
  const int rowStep = static_cast<int>(cellCount(scene.atlas->part(zone).size()) >> 16) | 1;
  scanRows(scene, zone, event, rowStep, [&](int first, const std::vector<uint16_t>& misfits) {
    for (int x = 0; x < misfits.size(); ++x) {
      if (misfits[x] > limit || codes[first + x] == CodedImage::unknown) continue;
      nearest[misfits[x]].push_back(codes[first + x]);
      if (++kept - nearest.rbegin()->second.size() >= enough) {
        kept -= nearest.rbegin()->second.size();
        nearest.erase(std::prev(nearest.end()));
      }
      if (kept >= enough) limit = nearest.rbegin()->first;
    }
    return true;
  });
  for (const auto& [misfit, centres] : nearest) {
    for (const uint8_t code : centres) forecast.add(code, 1);
  }
  return forecast;
}

/// The nearest other data that lie within a third of the image. Nearer ones weigh more.
std::vector<Sighting> neighboursOf(const Scene& scene, NearestPoints& finder, Int3 cell) {
  const Int3 image = scene.atlas->part(scene.zoneAt(flatIndex(scene.grid, cell))).size();
  std::vector<Sighting> event;
  double nearest = 0;
  for (const Neighbour& neighbour : finder.around(Geometry{}.lag(cell))) {
    const Int3 other = scene.data[neighbour.index].cell;
    const Int3 lag = other - cell;
    if (other == cell || 3 * std::abs(lag.x) > image.x || 3 * std::abs(lag.y) > image.y ||
        3 * std::abs(lag.z) > image.z)
      continue;
    if (event.empty()) nearest = neighbour.distance2;
    event.push_back(
        {lag, scene.datumAt(flatIndex(scene.grid, other)),
         static_cast<uint8_t>(std::ceil(6 * std::sqrt(nearest / neighbour.distance2)))});
  }
  return event;
}

}  // namespace

int conflictingData(const Scene& scene, const Context& context) {
  if (scene.data.empty() || !scene.image().isCategorical()) return 0;
  const Int3 image = scene.atlas->leastSize();
  const Int3 radius{std::min(4, image.x / 4), std::min(4, image.y / 4), std::min(2, image.z / 4)};
  const std::vector<int> sample = sampleOf(
      scene.data.size(), static_cast<size_t>(std::clamp(2e7 / volume(image), 20.0, 500.0)));
  size_t conflicts = 0;
  for (const int i : sample) {
    const Int3 cell = scene.data[i].cell;
    const int zone = scene.zoneAt(flatIndex(scene.grid, cell));
    conflicts += leastMisfit(scene, zone, dataIn(scene, Box::around(cell, radius))) > 0 ? 1 : 0;
    context.advance(1 / static_cast<double>(sample.size()));
  }
  return static_cast<int>(uint64_t{conflicts} * scene.data.size() / sample.size());
}

double windowMisfit(const Scene& scene, Int3 window, const Context& context) {
  std::vector<Int3> corners;
  for (const CellDatum& datum : scene.data) {
    Int3 corner = datum.cell;
    for (int axis = 0; axis < 3; ++axis) corner[axis] -= corner[axis] % window[axis];
    corners.push_back(corner);
  }
  std::sort(corners.begin(), corners.end(),
            [&](Int3 a, Int3 b) { return flatIndex(scene.grid, a) < flatIndex(scene.grid, b); });
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  const std::vector<int> sample = sampleOf(corners.size(), 400);
  double sum = 0;
  double worst = 0;
  for (const int i : sample) {
    const std::vector<Sighting> event =
        dataIn(scene, {corners[i], corners[i] + window - Int3{1, 1, 1}});
    sum += leastMisfit(scene, scene.zoneAt(flatIndex(scene.grid, corners[i])), event);
    worst += static_cast<double>(event.size()) *
             (scene.image().isCategorical() ? 1 : CodedImage::bins - 1);
    context.advance(1 / static_cast<double>(sample.size()));
  }
  return sum / worst;
}

CrossValidation crossValidate(const Scene& scene, const Context& context) {
  const bool byClass = scene.image().isCategorical();
  const auto codeOf = [&](const CellDatum& datum) {
    return scene.datumAt(flatIndex(scene.grid, datum.cell));
  };
  std::vector<Point> positions;
  Forecast prior(byClass);
  for (const CellDatum& datum : scene.data) {
    positions.push_back(Geometry{}.lag(datum.cell));
    prior.add(codeOf(datum), 1 / static_cast<double>(scene.data.size()));
  }
  const PointTree tree(positions, Metric());
  NearestPoints finder(tree, 11);
  const std::vector<int> sample = sampleOf(scene.data.size(), 500);
  double byPrior = 0;
  double byImage = 0;
  std::vector<double> gaps;
  for (const int i : sample) {
    const CellDatum& datum = scene.data[i];
    const std::vector<Sighting> event = neighboursOf(scene, finder, datum.cell);
    // Both forecasts start from the proportions, with the weight of one observation.
    Forecast byDistance = prior;
    for (const Sighting& sighting : event)
      byDistance.add(sighting.code, std::pow(sighting.weight / 6.0, 3));
    const int zone = scene.zoneAt(flatIndex(scene.grid, datum.cell));
    const double error = forecastByImage(scene, zone, event, prior).error(codeOf(datum));
    byPrior += prior.error(codeOf(datum));
    byImage += error;
    gaps.push_back(error - byDistance.error(codeOf(datum)));
    context.advance(1 / static_cast<double>(sample.size()));
  }
  const Summary gap = summarize(gaps);
  const auto count = static_cast<double>(gap.count);
  if (byPrior < 1e-9) return {};
  return {byImage / byPrior, (byImage - gap.mean * count) / byPrior,
          gap.variance > 0 ? gap.mean / std::sqrt(gap.variance / count) : 0};
}

}  // namespace geoloom
