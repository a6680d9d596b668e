#include "base/random.hpp"
#include "model/point_tree.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"

namespace geoloom {

namespace {

std::vector<Datum> scatter(int count, uint64_t seed, Point corner = {}) {
  Random random(seed);
  std::vector<Datum> data(count);
  for (Datum& datum : data)
    datum = {corner + Point{random.uniform(0, 30), random.uniform(0, 20), 0}, 5 + random.normal()};
  return data;
}

Job krigingOf(std::vector<Datum> data, const Values& more = {}) {
  return with({"kriging",
               {{"grid", Numbers{30, 20}},
                {"origin", Numbers{0, 0}},
                {"range", Numbers{14, 8}},
                {"azimuth", 30.0},
                {"partialSill", 1.0}},
               {{"data", pointsOf(std::move(data))}}},
              more);
}

}  // namespace

TEST_CASE("The nearest points are those of a full sort, however the target moves") {
  Random random(1);
  const std::vector<Point> positions = positionsOf(scatter(300, 2));
  const Metric metric = metricOf({.range = {9, 3, 3}, .azimuth = 50});
  const PointTree tree(positions, metric);
  NearestPoints nearest(tree, 7);
  Point target;
  for (int step = 0; step < 400; ++step) {
    target = step % 50 == 0 ? Point{random.uniform(-20, 50), random.uniform(-20, 40), 0}
                            : target + Point{0.3, 0.1, 0};
    std::vector<Neighbour> all(positions.size());
    for (int i = 0; i < positions.size(); ++i)
      all[i] = {length(metric.reduce(positions[i] - target)), i};
    std::sort(all.begin(), all.end());
    const std::span<const Neighbour> found = nearest.around(target);
    REQUIRE(found.size() == 7);
    for (size_t i = 0; i < found.size(); ++i) REQUIRE(found[i].index == all[i].index);
  }
}

TEST_CASE("The weights give the estimate, and meet the constraints of their type") {
  for (const char* type : {"simple", "ordinary", "universal"}) {
    for (const double neighbours : {0, 9}) {
      CAPTURE(type, neighbours);
      const Result result = runJob(krigingOf(scatter(40, 3), {{"type", word(type)},
                                                              {"neighbours", neighbours},
                                                              {"nugget", 0.2},
                                                              {"weightsAt", Numbers{12, 7}}}));
      const Table& table = *result.table("weights");
      REQUIRE(table.rows() == (neighbours > 0 ? 9 : 40));
      const auto weighted = [&](const char* column) {
        double sum = 0;
        for (size_t i = 0; i < table.rows(); ++i)
          sum += table.at(i, "weight") * (column != nullptr ? table.at(i, column) : 1);
        return sum;
      };
      const bool isSimple = type[0] == 's';
      const double ofMean =
          isSimple ? (1 - weighted(nullptr)) * std::get<double>(result.settings.at("mean")) : 0;
      CHECK_THAT(weighted("value") + ofMean,
                 WithinAbs(result.outputs[0].values[7 * 30 + 12], 1e-5));
      if (!isSimple) CHECK_THAT(weighted(nullptr), WithinAbs(1, 1e-10));
      if (type[0] == 'u') CHECK(length({weighted("x") - 12, weighted("y") - 7, 0}) < 1e-9);
    }
  }
}

TEST_CASE("Far from the data, each type of kriging goes its own way, as in Lange's figure 3.1") {
  std::vector<Datum> line(9);
  for (int i = 0; i < 9; ++i) line[i] = {{0.4 * i, 0, 0}, 1 + 0.5 * i + (i % 2)};
  const auto far = [&](const Values& more) {
    return runJob(with(krigingOf(line, {{"grid", Numbers{5, 1}},
                                        {"origin", Numbers{-18, 0}},
                                        {"cell", Numbers{10, 1}},
                                        {"range", 1.0},
                                        {"partialSill", 0.8},
                                        {"nugget", 0.2}}),
                       more))
        .outputs[0]
        .values;
  };
  const std::vector<float> simple = far({{"type", word("simple")}, {"mean", 0.0}});
  CHECK((simple[0] == 0 && simple[4] == 0));
  const std::vector<float> ordinary = far({{"neighbours", 3.0}});
  CHECK(
      (ordinary[0] == ordinary[1] && ordinary[3] == ordinary[4] && ordinary[3] > ordinary[0] + 2));
  const std::vector<float> universal = far({{"type", word("universal")}});
  CHECK(universal[1] > universal[0] + 5);
  CHECK_THAT(universal[4] - universal[0], WithinAbs(4 * (universal[1] - universal[0]), 1e-4));
}

TEST_CASE("Kriging is exact at a datum, whatever the nugget") {
  std::vector<Datum> data = scatter(30, 4);
  data.push_back({{8, 5, 0}, 9.25});
  for (const double neighbours : {0, 6}) {
    const Result result = runJob(krigingOf(data, {{"nugget", 0.5}, {"neighbours", neighbours}}));
    CHECK(result.find("estimate")->values[5 * 30 + 8] == 9.25F);
    CHECK(result.find("variance")->values[5 * 30 + 8] == 0);
    CHECK(result.find("variance")->values[5 * 30 + 9] > 0.5);
  }
}

TEST_CASE("Kriging depends neither on the order of the rows nor on where the map lies") {
  const Values drift{{"type", word("universal")},
                     {"drift", word("quadratic")},
                     {"neighbours", GENERATE(0.0, 16.0)}};
  std::vector<Datum> data = scatter(50, 5);
  const std::vector<float> expected = runJob(krigingOf(data, drift)).outputs[0].values;
  Random(1).shuffle(data);
  CHECK(runJob(krigingOf(data, drift)).outputs[0].values == expected);
  const Job utm =
      with(krigingOf(scatter(50, 5, {5e5, 6e6, 0}), drift), {{"origin", Numbers{5e5, 6e6}}});
  CHECK(largestDifference(runJob(utm).outputs[0].values, expected) < 1e-5);
}

TEST_CASE("Duplicates are averaged, and singular systems mended, with a word about each") {
  const Values search{{"neighbours", GENERATE(0.0, 8.0)}};
  std::vector<Datum> data = scatter(20, 6);
  data.insert(data.end(), {{{3, 3, 0}, 2}, {{3, 3, 0}, 4}});
  const Result doubled = runJob(krigingOf(data, search));
  CHECK(doubled.outputs[0].values[3 * 30 + 3] == 3);
  CHECK_THAT(join(doubled.warnings), ContainsSubstring("Averaged 1 point"));

  data.back().position.x += 1e-4;
  const Result close = runJob(with(krigingOf(data, search), {{"model", word("gaussian")}}));
  CHECK_THAT(join(close.warnings), ContainsSubstring("nugget"));
  CHECK(summarize(close.outputs[0].values).count == 600);

  for (Datum& datum : data) datum.position.y = datum.position.x / 2;
  const Result inLine = runJob(with(krigingOf(data, search), {{"type", word("universal")}}));
  CHECK_THAT(join(inLine.warnings), ContainsSubstring("drift"));
  CHECK(summarize(inLine.outputs[0].values).count == 600);
}

TEST_CASE("Kriging takes all of a thousand data, and neighbours of more") {
  const Values small{{"grid", Numbers{3, 3}}, {"nugget", 0.1}};
  CHECK(runJob(krigingOf(scatter(300, 7), small)).settings.at("neighbours") == Value(0.0));
  CHECK(runJob(krigingOf(scatter(1001, 7), small)).settings.at("neighbours") == Value(32.0));
  CHECK_REFUSED(runJob(krigingOf(scatter(5001, 7), {{"neighbours", 0.0}})), "neighbours");
  CHECK_REFUSED(runJob(krigingOf({})), "dat");
}

}  // namespace geoloom
