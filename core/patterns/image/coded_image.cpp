#include "patterns/image/coded_image.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "model/classes.hpp"
#include "patterns/image/chamfer.hpp"
#include "stats/summary.hpp"

namespace geoloom {

CodedImage::CodedImage(const Grid& image, VariableKind variable)
    : size_(image.geometry.size), values_(image.values), codes_(values_.size(), unknown) {
  const std::optional<std::vector<float>> distinct = distinctValues(values_);
  if (distinct && distinct->empty()) {
    refuse("Every cell of the training image is unknown. Paint or fill it, or open another.");
  }
  if (distinct && distinct->size() == 1) {
    refuse("Every known cell of the training image is ", rounded(distinct->front(), 7),
           ", so it has no pattern to copy. It needs at least two classes.");
  }
  if (!distinct && variable == VariableKind::categorical) {
    refuse("The training image has more than ", limits::classes, " different values, the limit ",
           "for classes. Treat it as continuous, or reduce its classes.");
  }
  if (!distinct || variable == VariableKind::continuous) {
    codeByRank();
    return;
  }
  classes_ = *distinct;
  for (size_t k = 0; k < classes_.size(); ++k) {
    for (size_t i = 0; i < values_.size(); ++i) {
      if (values_[i] == classes_[k]) codes_[i] = static_cast<uint8_t>(k);
    }
  }
}

CodedImage CodedImage::gathered(Int3 size, std::span<const int> sources) const {
  CodedImage result = *this;
  result.size_ = size;
  result.values_.assign(sources.size(), missing);
  result.codes_.assign(sources.size(), unknown);
  for (size_t i = 0; i < sources.size(); ++i) {
    if (sources[i] < 0) continue;
    result.values_[i] = values_[sources[i]];
    result.codes_[i] = codes_[sources[i]];
  }
  return result;
}

// Equally filled bins, unlike equally wide ones, keep their resolution on a skewed variable.
void CodedImage::codeByRank() {
  const std::vector<float> sorted = sortedKnown(values_);
  for (uint64_t bin = 1; bin < bins; ++bin) binEdges_.push_back(sorted[bin * sorted.size() / bins]);
  for (size_t i = 0; i < values_.size(); ++i) {
    if (!std::isnan(values_[i])) codes_[i] = code(values_[i]);
  }
}

uint8_t CodedImage::code(double value) const {
  const auto single = static_cast<float>(value);
  if (!isCategorical()) {
    // A value that fills several bins takes the middle one.
    const auto [first, last] = std::equal_range(binEdges_.begin(), binEdges_.end(), single);
    return static_cast<uint8_t>((first - binEdges_.begin() + (last - binEdges_.begin())) / 2);
  }
  const auto found = std::find(classes_.begin(), classes_.end(), single);
  if (found == classes_.end()) {
    std::vector<std::string> names;
    names.reserve(classes_.size());
    for (const float known : classes_) names.push_back(rounded(known, 7));
    refuse("The data hold the value ", value, ", but the training image's classes are ",
           join(names),
           ". Match the classes, choose another column, correct the data, or paint that class into "
           "the image.");
  }
  return static_cast<uint8_t>(found - classes_.begin());
}

std::vector<double> CodedImage::proportions() const {
  std::vector<double> shares(isCategorical() ? classes_.size() : bins);
  double known = 0;
  for (const uint8_t cell : codes_) {
    if (cell == unknown) continue;
    ++shares[cell];
    ++known;
  }
  for (double& share : shares) share /= known;
  return shares;
}

int CodedImage::bandCount() const {
  return classes_.size() > 2 ? static_cast<int>(classes_.size()) : 1;
}

std::vector<Band> CodedImage::bands(double reach, int top, const Context& context) const {
  if (!isCategorical()) {
    Band band(codes_.size());
    std::transform(codes_.begin(), codes_.end(), band.begin(),
                   [top](uint8_t cell) { return cell == unknown ? 0 : cell * (top + 1) / bins; });
    return {band};
  }
  const std::vector<double> shares = proportions();
  const auto commonest = std::max_element(shares.begin(), shares.end()) - shares.begin();
  // At full weight, the band of a dominant background makes the other classes shrink; without it,
  // they grow where the classes are about equally common. The squared odds balance the two.
  const double weight = std::min(1.0, std::pow(1 / shares[commonest] - 1, 2));
  if (classes_.size() == 2) {
    // The two bands never slope at the same cell, so one signed band gives the same distances.
    const int inner = static_cast<int>(top * weight / (1 + weight) + 0.49);
    Band band = proximity(1 - commonest, reach, top - inner);
    const Band background = proximity(commonest, reach * weight, inner);
    for (size_t i = 0; i < band.size(); ++i) band[i] += inner - background[i];
    return {band};
  }
  std::vector<Band> result(classes_.size());
  context.parallelRuns(bandCount(), 1, [&](int k, int /*end*/) {
    const double scale = k == commonest ? weight : 1;
    result[k] = proximity(k, reach * scale, static_cast<int>(std::ceil(top * scale)));
  });
  return result;
}

Band CodedImage::proximity(uint8_t object, double reach, int top) const {
  const std::vector<float> distance = chamferDistance(size_, codes_, object);
  const auto floor = static_cast<float>(top);
  const auto slope = static_cast<float>(top / reach);
  Band band(distance.size());
  std::transform(distance.begin(), distance.end(), band.begin(), [=](float d) {
    // Only the class itself may reach the top, however coarse the scale.
    return top - static_cast<int>(std::min(std::max(d * slope + 0.5F, std::min(d, 1.F)), floor));
  });
  return band;
}

}  // namespace geoloom
