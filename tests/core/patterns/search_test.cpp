#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "patterns/image/chamfer.hpp"
#include "patterns/path.hpp"
#include "patterns/seam.hpp"
#include "patterns/search/pattern_index.hpp"
#include "support/patterns.hpp"
#include "support/support.hpp"

namespace geoloom {
namespace {

std::set<int> members(const PositionSet& set, Int3 size) {
  std::set<int> indices;
  for (int n = 0; n < set.size(); ++n) indices.insert(flatIndex(size, set[n]));
  return indices;
}

/// Patches, so that bounds prune and patterns tie.
Band patchyBand(Int3 size, int top, Random& random) {
  Band band(cellCount(size));
  for (int patch = 0; patch < 25; ++patch) {
    const auto value = static_cast<uint8_t>(random.below(top + 1));
    Box::around(cellAt(size, random.below(band.size())), {random.below(6), random.below(6), 1})
        .clippedTo(size)
        .forEach([&](Int3 cell) { band[flatIndex(size, cell)] = value; });
  }
  return band;
}

}  // namespace

TEST_CASE("The chamfer distance from one cell has its closed form") {
  const Int3 size{9, 8, 7};
  const Int3 seed{3, 5, 2};
  Band codes(cellCount(size));
  codes[flatIndex(size, seed)] = 1;
  const std::vector<float> distance = chamferDistance(size, codes, 1);
  Box::of(size).forEach([&](Int3 cell) {
    int d[] = {std::abs(cell.x - seed.x), std::abs(cell.y - seed.y), std::abs(cell.z - seed.z)};
    std::sort(d, d + 3);
    CHECK_THAT(
        distance[flatIndex(size, cell)],
        WithinAbs(d[2] + (std::sqrt(2) - 1) * d[1] + (std::sqrt(3) - std::sqrt(2)) * d[0], 1e-5));
  });
}

TEST_CASE("Each cell is at the top of its own class's band and no other") {
  Grid image = filledGrid({9, 1, 1}, 0);
  image.values = {1, 1, 1, 2, 2, 2, 3, 3, 3};
  const CodedImage coded(image, VariableKind::automatic);
  const std::vector<Band> plain = coded.bands(1, 1);
  CHECK(Band{plain[0][4], plain[1][4], plain[2][4]} == Band{0, 1, 0});
  CHECK(coded.bands(4, 20)[0] == Band{20, 20, 20, 15, 10, 5, 0, 0, 0});
  CHECK(coded.bands(100, 3)[1] == Band{2, 2, 2, 3, 3, 3, 2, 2, 2});
}

TEST_CASE("An 11 × 11 image has 81 patterns of 3 × 3, and 49 on the second level") {
  Band codes(121);
  CHECK(PositionSet::whereBoxFits({11, 11, 1}, codes, {3, 3, 1}).size() == 81);
  CHECK(PositionSet::whereBoxFits({11, 11, 1}, codes, {5, 5, 1}).size() == 49);
  codes[60] = CodedImage::unknown;
  const PositionSet patterns = PositionSet::whereBoxFits({11, 11, 1}, codes, {3, 3, 1});
  CHECK(patterns.size() == 72);
  CHECK(patterns.contains({2, 3, 0}));
  CHECK_FALSE(patterns.contains({3, 3, 0}));
  CHECK_FALSE(patterns.contains({-1, 0, 0}));
}

TEST_CASE("With a skip of 3, visiting node 20 of a 9 × 9 grid removes the block around it") {
  const Int3 lattice{9, 9, 1};
  std::vector<int> priority(81);
  priority[20] = 3;
  for (const int neighbour : {10, 11, 12, 19, 21, 28, 29, 30}) priority[neighbour] = 2;
  priority[22] = 1;
  const std::vector<Int3> path = skippingPath(lattice, {3, 3, 1}, priority, {}, Random(1));
  CHECK(flatIndex(lattice, path[0]) == 20);
  CHECK(flatIndex(lattice, path[1]) == 22);
  CHECK(skippingPath(lattice, {1, 1, 1}, {}, {1, 0, 0}, Random(1)).size() == 81);
}

TEST_CASE("The fast search returns the plain scan's minimum and all its ties") {
  Random random(GENERATE(range(0, 60)));
  const Int3 size{8 + random.below(45), 8 + random.below(45), 1 + 3 * random.below(2)};
  const Int3 box{1 + random.below(8), 1 + random.below(8), 1 + random.below(size.z)};
  const int top = std::array{1, 31, 63}[random.below(3)];
  std::vector<Band> bands(1 + random.below(3));
  for (Band& band : bands) band = patchyBand(size, top, random);
  Band codes(cellCount(size));
  codes.back() = CodedImage::unknown;
  const PositionSet candidates = PositionSet::whereBoxFits(size, codes, box);
  const PatternIndex index(size, bands);

  // A pattern of the image, with a share of its nodes unknown and some changed.
  const Int3 source = candidates[random.below(candidates.size())];
  const double known = random.uniform();
  const double noise = random.below(3) * 0.3;
  std::vector<std::tuple<Int3, int, int>> nodes;
  std::vector<PatternIndex::Term> event;
  Box::of(box).forEach([&](Int3 offset) {
    for (int b = 0; b < bands.size() && random.uniform() < known; ++b) {
      const int value = random.uniform() < noise ? random.below(top + 1)
                                                 : bands[b][flatIndex(size, source + offset)];
      nodes.emplace_back(offset, b, value);
      event.push_back(PatternIndex::term(index.address(offset, b), value));
    }
  });
  const auto plainScan = [&](PatternIndex::Metric metric) {
    std::pair<int, std::set<int>> best{1 << 30, {}};
    for (const int position : members(candidates, size)) {
      int sum = 0;
      for (const auto& [offset, b, value] : nodes) {
        sum += std::clamp<int>(
            std::abs(bands[b][position + flatIndex(size, offset)] - value) - metric.tolerance, 0,
            metric.cap);
      }
      if (sum < best.first) best = {sum, {}};
      if (sum == best.first) best.second.insert(position);
    }
    return best;
  };

  PositionSet ties;
  const auto [least, expected] = plainScan({});
  for (const int limit :
       {least, index.distance(event, source, PatternIndex::unbounded), PatternIndex::unbounded}) {
    CHECK(index.search(event, candidates, limit, ties) == least);
    CHECK(members(ties, size) == expected);
  }
  for (const PatternIndex::Metric metric :
       {PatternIndex::Metric{0, 1}, PatternIndex::Metric{3, 20}}) {
    const int misfit = index.search(event, metric, candidates, ties);
    CHECK(std::pair(misfit, members(ties, size)) == plainScan(metric));
  }
}

TEST_CASE("The weighted search returns the plain scan's distance and ties at any rank") {
  Random random(GENERATE(range(0, 45)));
  const auto norm = static_cast<Norm>(random.below(3));
  const Int3 size{8 + random.below(45), 8 + random.below(45), 1 + 2 * random.below(2)};
  const Int3 box{1 + random.below(8), 1 + random.below(8), 1 + random.below(size.z)};
  const PositionSet candidates = PositionSet::whereBoxFits(size, Band(cellCount(size)), box);
  const Band bands[] = {patchyBand(size, 63, random), patchyBand(size, 3, random)};
  const PatternIndex indices[] = {{size, std::span(bands, 1)}, {size, std::span(bands + 1, 1)}};
  std::vector<PatternIndex::Term> terms[2];
  WeightedSearch::Part parts[2];
  std::map<int, int> distances;
  for (const int position : members(candidates, size)) distances[position] = 0;
  for (int k = 0; k < 2; ++k) {
    const int weight = 1 + random.below(200);
    const int cap = k == 0 ? 63 : 1;
    Box::of(box).forEach([&](Int3 offset) {
      if (random.below(3) == 0) return;
      const int value = random.below(k == 0 ? 64 : 4);
      terms[k].push_back(PatternIndex::term(indices[k].address(offset, 0), value));
      for (auto& [position, sum] : distances)
        sum = accumulated(
            norm, sum,
            std::min(std::abs(bands[k][position + flatIndex(size, offset)] - value), cap), weight);
    });
    parts[k] = {&indices[k], terms[k], weight, static_cast<uint8_t>(cap)};
  }
  std::vector<int> sorted;
  sorted.reserve(distances.size());
  for (const auto& [position, sum] : distances) sorted.push_back(sum);
  std::sort(sorted.begin(), sorted.end());

  WeightedSearch search(norm);
  PositionSet ties;
  for (const int rank : {0, 1, 9, 40, 100'000}) {
    const int wanted = sorted[std::min<size_t>(rank, sorted.size() - 1)];
    std::set<int> expected;
    for (const auto& [position, sum] : distances) {
      if (sum == wanted) expected.insert(position);
    }
    const Int3 hint = cellAt(size, random.below(cellCount(size))) - Int3{2, 2, 0};
    CHECK(search.search(parts, candidates, rank, hint, ties) == wanted);
    CHECK(members(ties, size) == expected);
  }
}

TEST_CASE("A seam follows the valley in which two windows agree") {
  const Int3 size{9, 12, 1};
  const auto valley = [](int y) { return 2 + y / 3; };
  Band differences(cellCount(size));
  std::vector<Side> sides(differences.size());
  Box::of(size).forEach([&](Int3 cell) {
    differences[flatIndex(size, cell)] = std::abs(cell.x - valley(cell.y)) <= 1 ? 0 : 9;
    sides[flatIndex(size, cell)] = cell.x == 0 ? Side::old : cell.x == 8 ? Side::fresh : Side::open;
  });
  cutSeam(size, differences, sides);
  Box::of(size).forEach([&](Int3 cell) {
    const int apart = cell.x - valley(cell.y);
    if (apart != 0) CHECK(sides[flatIndex(size, cell)] == (apart < 0 ? Side::old : Side::fresh));
  });
}

}  // namespace geoloom
