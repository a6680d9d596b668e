#include "methods/patterns/pattern_scores.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "patterns/image/coded_image.hpp"
#include "stats/bodies.hpp"
#include "stats/likeness.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// Gives the image and the realizations the same classes.
class Classifier {
 public:
  Classifier(const Grid& image, const std::vector<Category>& classes) {
    for (const Category& category : classes) values_.push_back(category.value);
    if (!values_.empty()) return;
    const std::vector<float> known = sortedKnown(image.values);
    median_ = known[(known.size() - 1) / 2];
    values_ = {0, 1};
  }

  const std::vector<float>& values() const { return values_; }

  Band codes(std::span<const float> values) const {
    Band result(values.size());
    std::transform(values.begin(), values.end(), result.begin(), [this](float value) -> uint8_t {
      if (std::isnan(value)) return CodedImage::unknown;
      if (median_) return value > *median_ ? 1 : 0;
      return std::find(values_.begin(), values_.end() - 1, value) - values_.begin();
    });
    return result;
  }

 private:
  std::vector<float> values_;
  std::optional<float> median_;
};

struct AxisLag {
  int axis;
  int cells;
};

/// Short lags one by one, and then ever more sparsely, to half of each side.
std::vector<AxisLag> axisLags(Int3 size) {
  std::vector<AxisLag> lags;
  for (int axis = 0; axis < 3; ++axis) {
    for (int lag = 1; lag <= size[axis] / 2; lag += 1 + lag / 4) lags.push_back({axis, lag});
  }
  return lags;
}

/// Whether an axis has two faces that are mostly known, which those of a slanting image are not.
bool hasEnds(Int3 size, const Band& codes, int axis) {
  Int3 face = size;
  Int3 across;
  face[axis] = 1;
  across[axis] = size[axis] - 1;
  size_t known = 0;
  Box::of(face).forEach([&](Int3 cell) {
    known += std::max(codes[flatIndex(size, cell)], codes[flatIndex(size, cell + across)]) !=
                     CodedImage::unknown
                 ? 1
                 : 0;
  });
  return size[axis] > 1 && 2 * known > cellCount(face);
}

/// All that is measured of one grid.
struct Measures {
  struct OfClass {
    double share;
    double bodies;
    Point spanning;
  };

  Measures(Int3 size, const Band& codes, int classCount, std::span<const AxisLag> lags, Int3 extent)
      : central(Box::centreOf(size, size.z > 1 ? 64 : 512)),
        centralCodes(valuesIn(central, size, codes)),
        patterns(central.size(), centralCodes, extent) {
    const Bodies bodies(size, codes);
    const auto known = static_cast<double>(
        codes.size() - std::count(codes.begin(), codes.end(), CodedImage::unknown));
    for (int code = 0; code < classCount; ++code) {
      Point spanning;
      for (int axis = 0; axis < 3; ++axis)
        spanning[axis] = hasEnds(size, codes, axis) ? bodies.spanningShare(code, axis) : NAN;
      classes.push_back({static_cast<double>(std::count(codes.begin(), codes.end(), code)) / known,
                         1.0 * bodies.count(code), spanning});
    }
    for (const auto [axis, cells] : lags) {
      Int3 lag;
      lag[axis] = cells;
      atLags.push_back(bodies.atLag(lag, classCount, static_cast<int>(codes.size() >> 14) | 1));
    }
  }

  /// 1 on all classes but one.
  std::vector<float> foreground(int background) const {
    std::vector<float> result(centralCodes.size());
    std::transform(centralCodes.begin(), centralCodes.end(), result.begin(), [=](uint8_t code) {
      return code == CodedImage::unknown ? missing : static_cast<float>(code != background);
    });
    return result;
  }

  Box central;  ///< Patterns and copying are measured on no more than this, to answer at once.
  Band centralCodes;
  PatternHistogram patterns;
  std::vector<OfClass> classes;
  std::vector<std::vector<Bodies::AtLag>> atLags;
};

}  // namespace

std::vector<OutputSpec> scoreOutputs() {
  return {{"scores", "Scores",
           "For each realization and class: its share, its bodies and the share of it that spans "
           "each axis, beside the image's; and the realization's pattern divergence and copy.",
           OutputKind::table, "diagnostics", OutputRole::perRealization},
          {"indicators", "Indicators",
           "For each realization, class, axis (0 is x) and lag in cells: the indicator's γ and the "
           "connectivity, beside the image's.",
           OutputKind::table, "diagnostics", OutputRole::perRealization}};
}

void addScores(const Grid& image, double first, const Context& context, Result& result) {
  const Output& output = result.outputs.front();
  const Int3 size = output.geometry.size;
  const Classifier classifier(image, output.classes);
  const auto classes = static_cast<int>(classifier.values().size());
  Int3 extent;
  for (int axis = 0; axis < 3; ++axis)
    extent[axis] = std::min(size[axis], image.geometry.size[axis]);
  const std::vector<AxisLag> lags = axisLags(extent);
  const Measures ideal(image.geometry.size, classifier.codes(image.values), classes, lags, extent);
  const auto background = static_cast<int>(
      std::max_element(ideal.classes.begin(), ideal.classes.end(),
                       [](const auto& a, const auto& b) { return a.share < b.share; }) -
      ideal.classes.begin());
  const std::vector<float> foreground = ideal.foreground(background);

  Table scores("scores", {"realization", "class", "share", "bodies", "spanningX", "spanningY",
                          "spanningZ", "imageShare", "imageBodies", "imageSpanningX",
                          "imageSpanningY", "imageSpanningZ", "divergence", "copy"});
  Table indicators("indicators", {"realization", "class", "axis", "lag", "gamma", "connectivity",
                                  "imageGamma", "imageConnectivity"});
  std::vector<std::pair<Table, Table>> parts(output.layerCount(), {scores, indicators});
  context.parallelRuns(static_cast<int>(parts.size()), 1, [&](int k, int /*end*/) {
    const Measures own(size, classifier.codes(output.layer(k)), classes, lags, extent);
    const double divergence = own.patterns.divergence(ideal.patterns);
    const double copy =
        copyPeak(own.central.size(), own.foreground(background), ideal.central.size(), foreground);
    for (int code = 0; code < classes; ++code) {
      const double value = classifier.values()[code];
      const Measures::OfClass& a = own.classes[code];
      const Measures::OfClass& b = ideal.classes[code];
      parts[k].first.add({first + k, value, a.share, a.bodies, a.spanning.x, a.spanning.y,
                          a.spanning.z, b.share, b.bodies, b.spanning.x, b.spanning.y, b.spanning.z,
                          divergence, copy});
      for (size_t i = 0; i < lags.size(); ++i) {
        parts[k].second.add({first + k, value, 1.0 * lags[i].axis, 1.0 * lags[i].cells,
                             own.atLags[i][code].gamma, own.atLags[i][code].connectivity,
                             ideal.atLags[i][code].gamma, ideal.atLags[i][code].connectivity});
      }
    }
  });
  for (const auto& [ownScores, ownIndicators] : parts) {
    scores.values.insert(scores.values.end(), ownScores.values.begin(), ownScores.values.end());
    indicators.values.insert(indicators.values.end(), ownIndicators.values.begin(),
                             ownIndicators.values.end());
  }
  result.tables.insert(result.tables.end(), {scores, indicators});
}

}  // namespace geoloom
