#include "base/network.hpp"
#include "base/random.hpp"
#include "rock/homogenization.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"
#include "synthetic/rocks.hpp"

using namespace geoloom;

namespace {

/// In cells of 2 µm. `isPore` gets places in cells from the corner.
Grid rockWhere(Int3 size, const std::function<bool(Point)>& isPore) {
  Grid rock{{size, {}, {2, 2, 2}}};
  Box::of(size).forEach([&](Int3 cell) {
    rock.values.push_back(isPore(Geometry{.origin = {0.5, 0.5, 0.5}}.centre(cell)) ? 1 : 0);
  });
  return rock;
}

Result measured(Grid rock, const Values& settings = {{"moduli", false}}) {
  return runJob(
      {"rock-properties", settings, {{"volume", std::make_shared<const Grid>(std::move(rock))}}});
}

/// Ohm's law on every cell, along x.
double formationFactorByCells(const PoreSpace& rock) {
  std::vector<Network::Edge> edges;
  std::vector<Network::Tie> ties;
  for (int i = 0; i < rock.pores.size(); ++i) {
    if (rock.pores[i] == 0) continue;
    rock.forEachNeighbour(i, [&](int j) {
      if (j > i && rock.pores[j] == 1) edges.push_back({i, j});
    });
    const int x = i % rock.size.x;
    if (x == 0 || x == rock.size.x - 1) ties.push_back({i, 2, x == 0 ? 1.0 : 0.0});
  }
  Numbers potentials;
  Network(static_cast<int>(rock.pores.size()), edges, Network::Solver::conjugateGradients)
      .solve(Numbers(edges.size(), 1), ties, potentials);
  double current = 0;
  for (const Network::Tie& tie : ties) current += tie.potential * tie.inflow(potentials);
  return volume(rock.size) / (rock.size.x * rock.size.x * current);
}

}  // namespace

TEST_CASE("Straight tubes have Poiseuille's permeability, and the formation factor 1 / porosity") {
  const int axis = GENERATE(0, 1, 2);
  const double radius = GENERATE(5.0, 6.3, 10.0);
  const double offset = GENERATE(0.0, 0.5);
  Int3 size{24, 24, 24};
  size[(axis + 1) % 3] = 48;
  const Result result = measured(rockWhere(size, [&](Point at) {
    return std::hypot(std::fmod(at[(axis + 1) % 3], 24) - 12 - offset, at[(axis + 2) % 3] - 12) <
           radius;
  }));
  // The tubes that the cells make have this radius, in µm.
  const double porosity = result.statistics.at("porosity");
  const double r = 48 * std::sqrt(porosity / std::numbers::pi);
  const Table& flow = *result.table("properties");
  CHECK_THAT(flow.at(axis, "permeability"), WithinRel(1013.25 * porosity * r * r / 8, 0.05));
  CHECK_THAT(flow.at(axis, "formationFactor"), WithinRel(1 / porosity, 0.01));
  CHECK(flow.at(axis, "percolating") == 1);
  CHECK(flow.at((axis + 1) % 3, "permeability") == 0);
  // A ball is centred on a cell, which may be half a diagonal off the axis.
  CHECK_THAT(60 / result.table("drainage")->at(0, "pressure"), WithinAbs(r, std::numbers::sqrt2));
}

TEST_CASE("A sealed volume has no permeability, and says why") {
  const double radius = GENERATE(0.0, 5.0);
  const Result result = measured(
      rockWhere({16, 16, 16}, [&](Point at) { return length(at - Point{8, 8, 8}) < radius; }));
  CHECK(result.statistics.at("permeability") == 0);
  CHECK(!result.statistics.contains("formationFactor"));
  CHECK_THAT(join(result.warnings), ContainsSubstring("sealed along x, y, z"));
  CHECK(result.table("drainage")->column("saturation").back() == 1);
}

TEST_CASE("A wide pore behind a narrow throat drains at the throat's pressure") {
  const Result result = measured(rockWhere({60, 24, 24}, [](Point at) {
    return length(at - Point{45, 12, 12}) < 9 ||
           (at.x < 45 && std::hypot(at.y - 12, at.z - 12) < 3.6);
  }));
  CHECK_THAT(summarize(result.find("poreSize")->values).max, WithinAbs(18, 2));
  CHECK_THAT(result.find("entry")->values[flatIndex({60, 24, 24}, {45, 12, 12})],
             WithinRel(60 / 7.2, 0.2));
}

TEST_CASE("The network of a grain pack conducts about as its cells do") {
  const Grid pack = grainPack({40, 40, 40}, GENERATE(1, 2));
  CHECK_THAT(
      measured(pack).table("properties")->at(0, "formationFactor"),
      WithinRel(formationFactorByCells(PoreSpace::of(pack.geometry.size, pack.values)), 0.2));
}

TEST_CASE("A uniform solid has its own moduli at once") {
  const Homogenized solid = effectiveModuli({{5, 4, 7}, std::vector<uint8_t>(140)}, {});
  CHECK(solid.passes == 0);
  CHECK_THAT(solid.moduli.bulk, WithinRel(37, 1e-6));
  CHECK_THAT(solid.moduli.shear, WithinRel(44, 1e-6));
}

TEST_CASE("A laminate has Backus's moduli") {
  const int axis = GENERATE(0, 1, 2);
  const Moduli soft = GENERATE(Moduli{8, 3}, Moduli{2.25, 0}, Moduli{});
  const Moduli hard{37, 44};
  const Result result = measured(rockWhere({10, 10, 10}, [&](Point at) { return at[axis] < 3; }),
                                 {{"poreBulk", soft.bulk}, {"poreShear", soft.shear}});
  // Of a function of λ, μ and λ + 2μ. An empty layer is the limit of a very soft one.
  const auto mean = [&](auto f) {
    const auto of = [&](Moduli m) {
      return f(m.lambda(), m.shear + 1e-9, m.lambda() + 2 * m.shear + 2e-9);
    };
    return 0.3 * of(soft) + 0.7 * of(hard);
  };
  const double c33 = 1 / mean([](double, double, double m) { return 1 / m; });
  const double c13 = c33 * mean([](double l, double, double m) { return l / m; });
  const double c11 =
      mean([](double l, double, double m) { return m - l * l / m; }) + c13 * c13 / c33;
  const double c44 = 1 / mean([](double, double mu, double) { return 1 / mu; });
  const double c66 = mean([](double, double mu, double) { return mu; });
  const double diagonal = 2 * c11 + c33;
  const double across = c11 - 2 * c66 + 2 * c13;
  CHECK_THAT(result.statistics.at("bulk"), WithinRel((diagonal + 2 * across) / 9, 1e-3));
  CHECK_THAT(result.statistics.at("shear"),
             WithinRel((diagonal - across + 3 * (2 * c44 + c66)) / 15, 1e-3));
}

TEST_CASE("Round pores come near Hashin and Shtrikman's bulk modulus, which is exact for them") {
  const Result result = measured(
      rockWhere({24, 24, 24}, [](Point at) { return length(at - Point{12, 12, 12}) < 7; }), {});
  const double porosity = result.statistics.at("porosity");
  const double exact = 37 * (1 - porosity) / (1 + porosity * 3 * 37 / (4 * 44));
  CHECK_THAT(result.table("moduli")->at(1, "bulk"), WithinRel(exact, 1e-9));
  CHECK_THAT(result.statistics.at("bulk"), WithinRel(exact, 0.015));
}

TEST_CASE("The moduli of any rock lie within their bounds") {
  Random random(GENERATE(1, 2, 3, 4, 5, 6));
  const double porosity = random.uniform(0.05, 0.8);
  const Grid rock = random.below(2) == 0
                        ? grainPack({21, 18, 16}, random.bits())
                        : rockWhere({9, 12, 7}, [&](Point) { return random.uniform() < porosity; });
  const Moduli pore = GENERATE(Moduli{}, Moduli{2.25, 0}, Moduli{21, 7}, Moduli{147, 132});
  const Result result = measured(rock, {{"poreBulk", pore.bulk}, {"poreShear", pore.shear}});
  CHECK_THAT(join(result.warnings), !ContainsSubstring("converge"));
  for (const char* modulus : {"bulk", "shear"}) {
    const Numbers rows = result.table("moduli")->column(modulus);
    CAPTURE(porosity, pore.bulk, rows);
    CHECK((rows[3] <= rows[0] && rows[0] <= rows[1] && rows[1] <= rows[2]));
  }
}

TEST_CASE("The FFT scheme says when it has not converged") {
  CHECK_THAT(join(measured(grainPack({24, 24, 24}), {{"passes", 1.0}}).warnings),
             ContainsSubstring("did not converge in 1 pass"));
}
