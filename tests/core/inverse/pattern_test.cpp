#include <map>
#include <numeric>

#include "inverse/cell_walk.hpp"
#include "support/jobs.hpp"
#include "synthetic/gallery.hpp"

using namespace geoloom;

namespace {

Band randomCodes(size_t count, int classes, Random& random) {
  Band codes(count);
  // Long runs, so that small patterns repeat.
  for (size_t i = 0; i < count; ++i)
    codes[i] = i > 0 && random.below(3) > 0 ? codes[i - 1] : random.below(classes);
  return codes;
}

using Pattern = std::vector<int>;

/// With -1 beyond the grid.
std::vector<Pattern> patternsOf(Int3 size, const Band& codes, Int3 radius) {
  std::vector<Pattern> patterns;
  Box::of(size).forEach([&](Int3 centre) {
    Pattern& pattern = patterns.emplace_back();
    Box::around(centre, radius).forEach([&](Int3 cell) {
      pattern.push_back(contains(size, cell) ? codes[flatIndex(size, cell)] : -1);
    });
  });
  return patterns;
}

/// Lange's equation 4.9 as it is printed, with soft counts at the edges.
double plainChiSquare(const std::vector<Pattern>& image, const std::vector<Pattern>& grid) {
  std::map<Pattern, double> t;
  std::map<Pattern, double> p;
  double whole = 0;
  for (const Pattern& pattern : image) {
    if (std::count(pattern.begin(), pattern.end(), -1) > 0) continue;
    ++t[pattern];
    ++whole;
    p[pattern] = 0;
  }
  for (const Pattern& seen : grid) {
    const auto agrees = [&](const Pattern& full) {
      return std::equal(seen.begin(), seen.end(), full.begin(),
                        [](int a, int b) { return a < 0 || a == b; });
    };
    double matches = 0;
    for (const auto& [full, count] : t) matches += agrees(full) ? count : 0;
    for (const auto& [full, count] : t) p[full] += agrees(full) ? count / matches : 0;
    if (matches == 0) ++p[seen];
  }
  const auto cells = static_cast<double>(grid.size());
  double sum = 0;
  for (const auto& [pattern, own] : p) {
    const double share = (own + t[pattern]) / (cells + whole);
    sum += std::pow(own - share * cells, 2) / (share * cells) +
           std::pow(t[pattern] - share * whole, 2) / (share * whole);
  }
  return sum;
}

Band bitsOf(int number, int count) {
  Band codes(count);
  for (int i = 0; i < count; ++i) codes[i] = number >> i & 1;
  return codes;
}

/// The total variation between how often a walk visits each binary grid, and these weights.
double samplingError(CellWalk& walk, int steps, Numbers weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (int step = 0; step < steps; ++step) {
    walk.step();
    size_t number = 0;
    for (int bit = 0; const float value : walk.current())
      number += static_cast<size_t>(value) << bit++;
    weights[number] -= total / steps;
  }
  return std::accumulate(weights.begin(), weights.end(), 0.0,
                         [](double sum, double left) { return sum + std::abs(left); }) /
         (2 * total);
}

}  // namespace

TEST_CASE("Chi-square and the multinomial prior have their known values") {
  const PatternTable table({10, 1, 1}, {0, 0, 0, 0, 1, 1, 1, 1, 2, 2}, 4, {1, 1, 1});
  const Band codes{0, 0, 0, 1, 3, 3};
  CHECK_THAT(ChiSquare(table, {6, 1, 1}, codes, true).value(), WithinAbs(5.272381, 1e-6));
  CHECK_THAT(Multinomial(table, {6, 1, 1}, codes, 5).value(), WithinAbs(4.305066, 1e-6));
  CHECK_THAT(ChiSquare(table, {5, 1, 1}, {0, 0, 1, 1, 2}, true).value(), WithinAbs(0, 1e-12));
  CHECK(ChiSquare(table, {2, 1, 1}, {3, 3}, true).value() == 12);
  CHECK(PatternTable({6, 9, 1}, Band(54), 2, {3, 3, 1}).total() == 28);

  // Lange's figure 4.6a.
  const PatternTable white({100, 1, 1}, Band(100), 2, {1, 1, 1});
  for (const auto& [whites, expected] :
       {std::pair{35, 29.6914}, {36, 27.2059}, {38, 22.3430}, {44, 8.5648}}) {
    Band grid(48, 1);
    std::fill_n(grid.begin(), whites, 0);
    CHECK_THAT(ChiSquare(white, {48, 1, 1}, grid, false).value(), WithinAbs(expected, 1e-4));
  }
}

TEST_CASE("Incremental counts equal a recount, after any changes and undoing") {
  const int depth = GENERATE(1, 3);
  const int classes = depth == 1 ? 3 : 2;
  Random random(depth);
  const Int3 imageSize{30, 12, depth == 1 ? 1 : 4};
  const Int3 size{9, 6, depth};
  const Band image = randomCodes(cellCount(imageSize), classes, random);
  const PatternTable table(imageSize, image, classes, {3, depth == 1 ? 3 : 1, depth});
  Band codes = randomCodes(cellCount(size), classes, random);
  ChiSquare distance(table, size, codes, true);
  Multinomial chance(table, size, codes, 5);
  const auto change = [&](std::vector<CellChange>& changes) {
    for (const CellChange& each : changes) codes[each.cell] = each.after;
    distance.update(changes, codes);
    chance.update(changes, codes);
    for (CellChange& each : changes) std::swap(each.before, each.after);
  };
  BlockSampler sampler(table, {5, 3, depth});
  for (int step = 0; step < 200; ++step) {
    std::vector<CellChange> changes;
    sampler.resimulate(size, codes, Band(codes.size(), CodedImage::unknown),
                       cellAt(size, random.below(codes.size())), random, changes);
    change(changes);
    if (random.below(2) == 0) change(changes);
    if (step % 40 > 0) continue;
    CHECK_THAT(distance.value(),
               WithinRel(plainChiSquare(patternsOf(imageSize, image, table.radius()),
                                        patternsOf(size, codes, table.radius())),
                         1e-10));
    CHECK_THAT(chance.value(), WithinRel(Multinomial(table, size, codes, 5).value(), 1e-10));
  }
}

TEST_CASE("Annealing finds the enumerated minimum on 4 × 4 cells") {
  Random random(5);
  const PatternTable table({20, 20, 1}, randomCodes(400, 2, random), 2, {3, 1, 1});
  const Int3 size{4, 4, 1};
  // A Gray code passes through every grid, one cell at a time.
  Band codes(16);
  ChiSquare distance(table, size, codes, true);
  double least = distance.value();
  for (unsigned i = 1; i < 1U << 16; ++i) {
    const int cell = std::countr_zero(i);
    const CellChange flip{cell, codes[cell], static_cast<uint8_t>(1 - codes[cell])};
    codes[cell] = flip.after;
    distance.update({&flip, 1}, codes);
    least = std::min(least, distance.value());
  }
  const auto proposal = GENERATE(Proposal::block, Proposal::focused, Proposal::cell);
  CellWalk walk({&table, 1}, {size, Band(16), {}, {0, 1}}, nullptr,
                {8000, {2, 0.05, 8000}, proposal, {3, 3, 1}}, random);
  while (walk.steps() < 8000) walk.step();
  CHECK_THAT(ChiSquare(table, size, walk.bestCodes(), true).value(), WithinAbs(least, 1e-6));
}

TEST_CASE("Samplers visit each grid as often as enumeration says") {
  // A ring, cut open and overlapped, so that its windows have the same counts at every shift.
  Random random(2);
  Band ring = randomCodes(600, 2, random);
  for (int i = 0; i < 4; ++i) ring.push_back(ring[i]);
  const PatternTable table({604, 1, 1}, ring, 2, {5, 1, 1});
  const PatternTable single({604, 1, 1}, ring, 2, {1, 1, 1});
  const Int3 size{3, 1, 1};
  const auto misfit = [](const Band& codes) {
    return std::pow(codes[0] + codes[1] + 2 * codes[2] - 2.5, 2) / 4;
  };
  const auto proposal = GENERATE(Proposal::block, Proposal::cell);
  const auto prior = GENERATE(PriorTerm::none, PriorTerm::multinomial);

  Numbers weights(8);
  for (int number = 0; number < 8; ++number) {
    const Band codes = bitsOf(number, 3);
    double sequential = 0;
    for (int i = 0; i < 600; ++i)
      sequential += std::equal(codes.begin(), codes.end(), ring.begin() + i) ? 1 : 0;
    weights[number] =
        (proposal == Proposal::block ? sequential : 1) *
        std::exp(-misfit(codes) -
                 (prior == PriorTerm::none ? 0 : Multinomial(single, size, codes, 5).value()));
  }
  ForwardMisfit data(misfit);
  CellWalk walk({&table, 1}, {size, Band(3), {}, {0, 1}}, &data,
                {1, {1, 1, 1}, proposal, {3, 1, 1}, prior}, random, &single);
  CHECK(samplingError(walk, 60'000, weights) < 0.015);
}

TEST_CASE("The template that entropy picks grows with the bodies") {
  const auto widthFor = [](int period) {
    Grid image = filledGrid({120, 120, 1}, 0);
    Box::of(image.geometry.size).forEach([&](Int3 cell) {
      image.at(cell) = cell.y % period < period / 3 ? 1 : 0;
    });
    return widthByEntropy(CodedImage(image, VariableKind::categorical), 29);
  };
  CHECK(widthFor(9) < widthFor(30));
  CHECK(widthFor(30) >= 11);
}

TEST_CASE("Frequency matching lowers the distance, and keeps hard data on every level") {
  const bool isVolume = GENERATE(false, true);
  const double levels = GENERATE(1, 2);
  Job job = with(exampleJob("frequency-matching"),
                 {{"grid", isVolume ? Numbers{24, 24, 8} : Numbers{61, 50}},
                  {"realizations", 1.0},
                  {"levels", levels}});
  if (isVolume) job.inputs["ti"] = std::make_shared<const Grid>(galleryImage("channels-3d"));
  job.inputs["data"] = pointsOf({{{3, 5, 1}, 1}, {{2, 5, 1}, 0}, {{20, 13, 4}, 1}});
  const Result result = runJob(job);
  const Grid model{result.outputs[0].geometry, result.outputs[0].values};
  for (const auto& [position, value] : job.points("data").data)
    CHECK(model.at(model.geometry.locate(position).value()) == value);
  if (levels == 1)
    CHECK(result.statistics.at("chiSquare") <
          0.8 * runJob(with(job, {{"iterations", 0.0}})).statistics.at("chiSquare"));
}

TEST_CASE("Any image is scored, and the training image itself scores best") {
  const auto score = [](const char* id, uint64_t seed) {
    const Job job{"frequency-matching",
                  {{"iterations", 0.0}, {"template", Numbers{3}}},
                  {{"ti", std::make_shared<const Grid>(galleryImage("channels"))},
                   {"start", std::make_shared<const Grid>(galleryImage(id, seed))}}};
    const Result result = runJob(job);
    CHECK(result.outputs[0].values == job.grid("start")->values);
    return result.statistics.at("chiSquare");
  };
  CHECK(score("channels", 1) < score("channels", 2));
  CHECK(10 * score("channels", 2) < score("fractures", 1));
  CHECK_REFUSED(score("lenses", 1), "no class of the training image");
}
