#include "base/error.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "methods/all.hpp"
#include "methods/rock/rock_run.hpp"
#include "methods/rock/rock_tables.hpp"
#include "stats/summary.hpp"
#include "synthetic/rocks.hpp"

namespace geoloom {

namespace param {

constexpr NumberKey grainBulk{"grainBulk"};
constexpr NumberKey grainShear{"grainShear"};
constexpr NumberKey poreBulk{"poreBulk"};
constexpr NumberKey poreShear{"poreShear"};
constexpr FlagKey moduli{"moduli"};
constexpr IntegerKey cube{"cube"};
constexpr IntegerKey passes{"passes"};
constexpr NumberKey tension{"tension"};

}  // namespace param

namespace {

std::vector<Parameter> physicsParameters() {
  const auto modulus = [](NumberKey key, const char* label, const char* help, double usual,
                          bool ofPores) {
    return Parameter{.signature = key,
                     .label = label,
                     .help = help,
                     .defaultValue = usual,
                     .min = ofPores ? 0 : 1e-3,
                     .max = 1e4,
                     .unit = "GPa",
                     .group = "Moduli, GPa",
                     .sliderLow = 0,
                     .sliderHigh = ofPores ? 9.0 : 90.0};
  };
  return {
      {.signature = param::moduli,
       .label = "Find the moduli",
       .help = "They take most of the time.",
       .defaultValue = true,
       .group = "Moduli, GPa"},
      modulus(param::grainBulk, "Grain bulk", "The grains' bulk modulus. Quartz has 37.", 37,
              false),
      modulus(param::grainShear, "Grain shear", "Their shear modulus. Quartz has 44.", 44, false),
      modulus(param::poreBulk, "Pore bulk", "That of what fills the pores: 2.25 for water.", 0,
              true),
      modulus(param::poreShear, "Pore shear", "Its shear modulus, if it is a solid.", 0, true),
      {.signature = param::cube,
       .label = "Cube",
       .help = "The moduli of a larger volume are those of a cube of this many cells, whose "
               "porosity is near the whole's.",
       .defaultValue = 64.0,
       .min = 2,
       .max = 1000,
       .group = "Solvers",
       .advanced = true,
       .sliderLow = 16,
       .sliderHigh = 128},
      {.signature = param::passes,
       .label = "Passes",
       .help = "The most that the FFT scheme takes for a strain.",
       .defaultValue = 300.0,
       .min = 1,
       .max = 100'000,
       .group = "Solvers",
       .advanced = true},
      {.signature = param::tension,
       .label = "Tension, N/m",
       .help = "Between the two fluids of the drainage, of which one wets fully.",
       .defaultValue = 0.03,
       .min = 1e-6,
       .max = 10,
       .unit = "N/m",
       .group = "Solvers",
       .advanced = true}};
}

std::vector<OutputSpec> propertyOutputs() {
  const auto table = [](const char* name, const char* label, const char* help,
                        const char* needs = "") {
    return OutputSpec{name, label, help, OutputKind::table, needs};
  };
  return {table("properties", "Flow",
                "Along each axis: the share of the pores in bodies that join both faces, the "
                "permeability in millidarcy, and the formation factor."),
          {"volume", "Volume", "The rock as it was thresholded, with 1 for a pore."},
          {"poreSize", "Pore size", "In each pore, the radius of its widest ball, in µm."},
          {"entry", "Entry pressure", "The pressure in kPa at which each pore drains, if it can."},
          table("moduli", "Moduli",
                "Bulk and shear in GPa, beside two upper bounds and a lower one.", "moduli"),
          table("drainage", "Drainage",
                "The share of the pores that stays wet at each capillary pressure, in kPa."),
          table("pores", "Pores", "The place, radius and volume of each, in µm."),
          table("throats", "Throats",
                "The pores that each joins, counted from 0, and its radius and length in µm.")};
}

}  // namespace

Method RockPropertiesMethod::describe() {
  return {"rock-properties",
          "Rock properties",
          "Rock",
          "Measures how a pore space is joined, how it conducts and drains, and how stiff it is.",
          concat(rockThesis, "; H. Moulinec and P. Suquet, 1998"),
          {{"volume", "Volume", "Grains and pores, in cubic cells.", Role::picture, true}},
          joined({pictureParameters(), physicsParameters()}),
          joinedOutputs({propertyOutputs(), lagOutputs()}),
          {{"porosity", "Porosity", "The share of the volume that is pore."},
           {"percolating", "", "The share of the pores that joins opposite faces, as a mean."},
           {"permeability", "mD", "The mean permeability along the three axes, in millidarcy."},
           {"formationFactor", "F", "The formation factor, from the mean of three conductivities."},
           {"bulk", "", "The bulk modulus in GPa."},
           {"shear", "", "The shear modulus in GPa."}}};
}

Presentation RockPropertiesMethod::present() {
  return rockPresentation(
      {figuresOfTable(
           "properties",
           {{"percolating", "Percolating"}, {"permeability", "mD"}, {"formationFactor", "F"}}),
       figuresOfTable("moduli", {{"bulk", "Bulk, GPa"}, {"shear", "Shear, GPa"}})});
}

Chain RockPropertiesMethod::example() {
  return Job{"rock-properties",
             {},
             {{"volume", std::make_shared<const Grid>(grainPack({100, 100, 100}))}}};
}

Cost RockPropertiesMethod::cost(const Job& job, const Arguments& arguments) {
  const Int3 size = job.grid("volume")->geometry.size;
  const double cube = arguments.flag(param::moduli)
                          ? volume(Box::centreOf(size, arguments.integer(param::cube)).size())
                          : 0;
  return {40 * volume(size) + 190 * cube, 0, 4e-7 * volume(size) + 8e-6 * cube};
}

Result RockPropertiesMethod::run(const Job& job, const Arguments& arguments,
                                 const Runtime& runtime) {
  Result result{.settings = arguments.values()};
  result.outputs.push_back(outputOf("volume", binaryRock(*job.grid("volume"), arguments, result)));
  const Geometry grid = result.outputs.front().geometry;
  const size_t unknown = grid.cells() - summarize(result.outputs.front().values).count;
  if (unknown == grid.cells()) refuse("Every cell of the volume is unknown.");
  if (unknown > 0)
    result.warnings.push_back(concat("Took ", counted(unknown, "unknown cell"), " as grain."));
  if (!grid.isVolume())
    result.warnings.emplace_back("This is one slice. It is taken to go on unchanged along z.");
  const PoreSpace rock = PoreSpace::of(grid.size, result.outputs.front().values);
  const Context context = runtime.context.part(arguments.flag(param::moduli) ? 0.3 : 1);
  {
    const bool hasWalls = rock.porosity() < 1;
    const PoreNetwork network = hasWalls ? extractNetwork(rock, context.part(0.8))
                                         : PoreNetwork{.labels = std::vector(grid.cells(), -1)};
    addTransport(rock, hasWalls ? &network : nullptr, grid.cell.x, context.part(0.15), result);
    addNetwork(network, grid, arguments.number(param::tension), result);
  }
  addLagTables(rock, nullptr, result);
  context.advance(0.05);
  if (!arguments.flag(param::moduli)) return result;
  runtime.offerPreview([&] { return result; });
  addModuli(rock, arguments.integer(param::cube),
            {.grain = {arguments.number(param::grainBulk), arguments.number(param::grainShear)},
             .pore = {arguments.number(param::poreBulk), arguments.number(param::poreShear)},
             .mostPasses = arguments.integer(param::passes)},
            runtime.context.part(0.7), result);
  return result;
}

}  // namespace geoloom
