// Against the answers that tests/fixtures/gstat/make.R kept, and gstat's figures for Walker Lake.
#include <sstream>

#include "catalog/read_parameters.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"

namespace geoloom {

namespace {

Inputs dataFrom(const std::string& bytes, const Values& choices = {}) {
  return {{"data", pointsOf(readFile(bytes, "", readOptionsFrom(choices)).points().data)}};
}

/// The columns of the rows that start with a case's name.
std::vector<Numbers> answers(const std::string& file, const std::string& name) {
  std::vector<Numbers> columns(3);
  std::istringstream lines(fixture("gstat/" + file));
  for (std::string line, first; std::getline(lines, line);) {
    std::istringstream words(line);
    words >> first;
    double number = 0;
    for (size_t i = 0; first == name && words >> number; ++i) columns[i].push_back(number);
  }
  REQUIRE(columns[0].size() > 5);
  return columns;
}

Job flatJob(const Values& model) {
  return with({"kriging",
               {{"grid", Numbers{6, 5}}, {"origin", Numbers{5, 4}}, {"cell", Numbers{18, 18}}},
               dataFrom(fixture("gstat/flat.csv"))},
              model);
}

Values turned() {
  return {{"model", word("exponential")},
          {"range", Numbers{60, 24}},
          {"azimuth", 30.0},
          {"partialSill", 4.0},
          {"nugget", 0.5}};
}

std::map<std::string, Job> krigingCases() {
  const Job plain = flatJob({{"range", 40.0}, {"partialSill", 4.0}, {"nugget", 1.0}});
  const Job nested = flatJob({{"range", Numbers{25, 10}},
                              {"azimuth", 30.0},
                              {"partialSill", 2.0},
                              {"nugget", 0.3},
                              {"model2", word("gaussian")},
                              {"range2", Numbers{70, 35}},
                              {"azimuth2", 120.0},
                              {"partialSill2", 3.0}});
  const Job layered{"kriging",
                    {{"grid", Numbers{4, 3, 3}},
                     {"origin", Numbers{5, 4, 2}},
                     {"cell", Numbers{30, 30, 8}},
                     {"range", Numbers{60, 30, 12}},
                     {"azimuth", 30.0},
                     {"partialSill", 4.0},
                     {"nugget", 0.5}},
                    dataFrom(fixture("gstat/solid.csv"))};
  const Values simple{{"type", word("simple")}, {"mean", 21.0}};
  const Values universal{{"type", word("universal")}};
  const Values near{{"neighbours", 12.0}};
  return {{"simple", with(plain, simple)},
          {"ordinary", plain},
          {"universal", with(plain, universal)},
          {"quadratic", with(with(plain, universal), {{"drift", word("quadratic")}})},
          {"turned", flatJob(turned())},
          {"nested", nested},
          {"simple_near", with(with(flatJob(turned()), simple), near)},
          {"ordinary_near", with(flatJob(turned()), near)},
          {"universal_near", with(with(nested, universal), near)},
          {"layered", layered},
          {"dipping", with(with(layered, simple), {{"mean", 25.0}, {"dip", 20.0}, {"tilt", 10.0}})},
          {"universal_solid", with(with(layered, universal), {{"neighbours", 20.0}})}};
}

/// The rows of a variogram table that are, or are not, for all directions together.
Numbers rowsOf(const Table& table, const char* column, bool directional) {
  Numbers values;
  for (size_t row = 0; row < table.rows(); ++row) {
    if (std::isnan(table.at(row, "azimuth")) != directional)
      values.push_back(table.at(row, column));
  }
  return values;
}

}  // namespace

TEST_CASE("Kriging agrees with gstat to 1e-5 of the data's spread") {
  for (const auto& [name, job] : krigingCases()) {
    CAPTURE(name);
    const double variance = summarize(job.points("data").values()).variance;
    const std::vector<Numbers> expected = answers("kriging.txt", name);
    const Result result = runJob(job);

    CHECK(largestDifference(result.find("estimate")->values, expected[0]) <
          1e-5 * std::sqrt(variance));
    CHECK(largestDifference(result.find("variance")->values, expected[1]) < 1e-5 * variance);
  }
}

TEST_CASE("Leave-one-out estimates agree with gstat") {
  for (const auto& [name, neighbours] : {std::pair{"left_out", 0.0}, {"left_out_near", 12.0}}) {
    const Result result = runJob(with(flatJob(turned()), {{"neighbours", neighbours}}));
    const Table& table = *result.table("validation");
    std::map<double, size_t> byNorthing;
    for (size_t row = 0; row < table.rows(); ++row) byNorthing[table.at(row, "y")] = row;
    std::vector<Numbers> found(2);
    for (const auto& [y, row] : byNorthing) {
      found[0].push_back(table.at(row, "estimate"));
      found[1].push_back(table.at(row, "variance"));
    }
    for (size_t i = 0; i < 2; ++i)
      CHECK(largestDifference(found[i], answers("kriging.txt", name)[i]) < 1e-6);
  }
}

TEST_CASE("Experimental variograms agree with gstat") {
  const Job flat{"variogram", {{"grid", Numbers{4, 4}}}, dataFrom(fixture("gstat/flat.csv"))};
  const Job solid{"variogram",
                  {{"grid", Numbers{4, 4, 4}}, {"lag", 5.0}, {"lags", 10.0}},
                  dataFrom(fixture("gstat/solid.csv"))};
  const Job directions =
      with(flat, {{"lag", 6.0}, {"lags", 8.0}, {"directions", Numbers{30, 120}}});
  for (const auto& [name, job] :
       std::map<std::string, Job>{{"flat", flat}, {"solid", solid}, {"directions", directions}}) {
    CAPTURE(name);
    const Result result = runJob(job);
    for (size_t i = 0; const char* column : {"lag", "gamma", "pairs"})
      CHECK(largestDifference(rowsOf(*result.table("variogram"), column, name == "directions"),
                              answers("variograms.txt", name)[i++]) < 1e-7);
  }
}

TEST_CASE("Walker Lake gives gstat's figures") {
  const Inputs wells = dataFrom(publicData("walker.dat"), {{"column", word("V")}});
  const Job job{"kriging",
                {{"grid", Numbers{260, 300}},
                 {"origin", Numbers{1, 1}},
                 {"range", 35.0},
                 {"partialSill", 70000.0},
                 {"nugget", 22000.0}},
                wells};
  const Grid truth = readFile(publicData("Exhaustive_set.csv"), "",
                              readOptionsFrom({{"column", word("V")}, {"as", word("grid")}}))
                         .grid();

  const Result all = runJob(job);
  CHECK_THAT(summarize(all.find("estimate")->values).mean, WithinAbs(284.613, 0.001));
  CHECK_THAT(summarize(all.find("variance")->values).mean, WithinAbs(52712.58, 0.01));
  CHECK_THAT(rootMeanSquareDifference(all.find("estimate")->values, truth.values),
             WithinAbs(147.069, 0.001));

  // The samples lie on whole metres, so programs choose differently among equally near ones.
  const Result near = runJob(with(job, {{"neighbours", 24.0}}));
  CHECK_THAT(summarize(near.find("estimate")->values).mean, WithinRel(282.564, 1e-4));
  CHECK_THAT(summarize(near.find("variance")->values).mean, WithinRel(53297.26, 1e-4));
  CHECK_THAT(rootMeanSquareDifference(near.find("estimate")->values, truth.values),
             WithinRel(146.293, 1e-4));

  // A fit is rounded to four digits.
  const Values fit =
      runJob({"variogram", {{"grid", Numbers{4, 4}}, {"isotropic", true}}, wells}).settings;
  CHECK_THAT(std::get<double>(fit.at("nugget")), WithinRel(22141, 5e-4));
  CHECK_THAT(std::get<double>(fit.at("partialSill")), WithinRel(70210, 5e-4));
  CHECK_THAT(std::get<Numbers>(fit.at("range"))[0], WithinRel(35.08, 5e-4));
}

}  // namespace geoloom
