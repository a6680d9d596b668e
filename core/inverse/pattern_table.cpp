#include "inverse/pattern_table.hpp"

#include "base/error.hpp"
#include "stats/filter.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

double meanWindowEntropy(const CodedImage& image, int width) {
  const Int3 size = image.size();
  const auto inWindows = [&](auto test) {
    std::vector<float> counts(image.codes().size());
    std::transform(image.codes().begin(), image.codes().end(), counts.begin(), test);
    for (int axis = 0; axis < 3; ++axis)
      counts = filterAlong(size, counts, axis, std::vector(width, 1.F));
    return counts;
  };
  const std::vector<float> known =
      inWindows([](uint8_t code) { return code != CodedImage::unknown; });
  double sum = 0;
  for (size_t k = 0; k < image.classes().size(); ++k) {
    const std::vector<float> own = inWindows([k](uint8_t code) { return code == k; });
    for (size_t i = 0; i < own.size(); ++i) {
      if (own[i] > 0 && own[i] < known[i])
        sum -= own[i] / known[i] * std::log2(1.0 * own[i] / known[i]);
    }
  }
  return sum / volume(size);
}

}  // namespace

PatternTable::PatternTable(Int3 size, const Band& codes, int classes, Int3 sides, int spacing,
                           const Context& context)
    : radius_{sides.x / 2, sides.y / 2, sides.z / 2},
      spacing_(spacing),
      classes_(classes),
      nodes_(nearestOffsets(radius_)),
      hashes_(nodes_.size() * classes) {
  std::generate(hashes_.begin(), hashes_.end(),
                [random = Random(0)]() mutable { return random.bits(); });
  std::vector<Int3> offsets = nodes_;
  for (Int3& offset : offsets) offset = offset * spacing;
  const auto keyAt = [&](int cell) -> std::optional<uint64_t> {
    uint64_t key = 0;
    for (int node = 0; node < offsets.size(); ++node) {
      const uint8_t code = codes[cell + flatIndex(size, offsets[node])];
      if (code == CodedImage::unknown) return std::nullopt;
      key += keyOf(node, code);
    }
    return key;
  };

  std::vector<int> firsts;
  const Int3 reach = radius_ * spacing;
  Box{reach, Box::of(size).high - reach}.forEach([&](Int3 cell) {
    if (cell.x == reach.x) context.advance(0);
    const std::optional<uint64_t> key = keyAt(flatIndex(size, cell));
    if (key && slots_[*key]++ == 0) firsts.push_back(flatIndex(size, cell));
  });
  if (firsts.empty())
    refuse("A template that spans ", sizeText(reach * 2 + Int3{1, 1, 1}),
           " cells fits nowhere on the known cells of the training image, ", sizeText(size),
           R"(. Lower "template" or "levels".)");

  // So far the map holds each pattern's count.
  index_ = std::make_unique<ReplicateIndex>(PaddedCodes(size, codes, {}), firsts, offsets, classes);
  counts_.resize(index_->cells().size());
  ReplicateIndex::Replicates all;
  all.reset(*index_);
  all.forEach([&](int /*code*/, int slot) {
    counts_[slot] = std::exchange(slots_[keyAt(index_->cells()[slot]).value_or(0)], slot);
    total_ += counts_[slot];
  });
}

int widthByEntropy(const CodedImage& image, int widest, const Context& context) {
  std::vector<double> rises;
  double before = 0;
  for (int width = 3; width <= widest; width += 2) {
    const double entropy = meanWindowEntropy(image, width);
    rises.push_back(entropy - std::exchange(before, entropy));
    context.advance(0);
  }
  const auto scatter = [](std::span<const double> part) {
    return summarize(part).variance * static_cast<double>(part.size());
  };
  std::pair<double, int> best{HUGE_VAL, 3};
  for (int steep = 1; steep < rises.size(); ++steep)
    best = std::min(
        best, {scatter(std::span(rises).first(steep)) + scatter(std::span(rises).subspan(steep)),
               1 + 2 * steep});
  return best.second;
}

}  // namespace geoloom
