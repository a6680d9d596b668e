#include "base/error.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "methods/all.hpp"
#include "methods/common/attributes.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/invert/instruments.hpp"
#include "methods/invert/inversion.hpp"
#include "methods/invert/invert_charts.hpp"
#include "methods/invert/invert_examples.hpp"
#include "methods/invert/keys.hpp"
#include "methods/invert/waterflood.hpp"
#include "model/classes.hpp"
#include "stats/summary.hpp"

namespace geoloom {

namespace param {

constexpr Option<int> alongOptions[] = {{0, "x", "x"}, {1, "y", "y"}, {2, "z", "z"}};
constexpr ChoiceKey<int> along{"along", alongOptions};

}  // namespace param

namespace {

/// A lone volume from a file is a stack of maps, since .npy cannot tell them apart.
bool isStackOfMaps(const Job& job) {
  const Output* ensemble = job.layers("ensemble");
  const Grid* truth = job.grid("truth");
  return ensemble != nullptr && ensemble->mayBeStackOfMaps() &&
         (truth != nullptr ? !truth->geometry.isVolume() : ensemble->name.empty());
}

/// The truth, and then the ensemble.
Output floodedModels(const Job& job) {
  const Grid* truth = job.grid("truth");
  const Output* ensemble = job.layers("ensemble");
  if (truth == nullptr && ensemble == nullptr)
    refuse(
        R"(flow needs a model: one grid as "truth", or several as "ensemble". Give one, or start from the example.)");
  Output own = truth != nullptr ? outputOf("Truth", *truth) : Output{};
  if (ensemble == nullptr) return stacked({}, own);
  Output models = *ensemble;
  if (isStackOfMaps(job)) {
    models.layers = {AxisKind::realization, {}};
    for (int k = 0; k < ensemble->geometry.size.z; ++k)
      models.layers.add(concat("realization_", k));
    models.geometry.size.z = 1;
  }
  if (truth == nullptr) return models;
  own.geometry = models.geometry = sharedGrid(own.geometry, "truth", models.geometry, "ensemble");
  Output both = stacked(own, models);
  both.classes = truth->classes;
  return both;
}

double flowSolves(const Arguments& arguments) {
  return std::min(arguments.numberOr(param::pressureSolves, 8), arguments.number(param::reports));
}

/// The floods of all the models of a run.
class Floods {
 public:
  Floods(const Job& job, const Arguments& arguments, const Context& context)
      : result_{.settings = arguments.values()},
        models_(floodedModels(job)),
        scale_(arguments, models_.values, models_.classes, result_.settings),
        axis_(job.points("wells").data.empty() ? arguments.choice(param::along) : -1),
        wells_(axis_ < 0 ? wellsOn(grid(), job.points("wells")) : lineDrive(grid().size, axis_)),
        options_(floodOptions(arguments)) {
    Reservoir reservoir(grid(), wells_);
    options_.times = reportTimes(reservoir, grid(), scale_(models_.layer(0)), arguments, context,
                                 result_.settings);
    options_.pressureSolves = static_cast<int>(flowSolves(arguments));
    result_.settings.set(param::pressureSolves, flowSolves(arguments));
    const Layers names =
        models_.layerCount() > 1 ? Layers(AxisKind::realization, models_.layers.names()) : Layers();
    for (const char* name : {"saturation", "pressure", "permeability"})
      result_.outputs.push_back({name, grid(), names, std::vector<float>(models_.values.size())});
    if (const Grid* truth = job.grid("truth"))
      result_.outputs.push_back({"truth", grid(), {}, truth->values, paletteOf(*truth)});
    if (isStackOfMaps(job) && job.grid("truth") == nullptr)
      result_.warnings.push_back(concat(R"("ensemble" was taken as )", models_.layerCount(),
                                        R"( maps. Give one volume as "truth".)"));
  }

  Result run(const Runtime& runtime) && {
    const auto count = static_cast<int>(models_.layerCount());
    std::vector<FlowRun> runs(count);
    Output front{"front", grid(), {AxisKind::time, {}}};
    runtime.context.parallelFor(count, [&](int k) {
      const std::vector<float> permeability = scale_(models_.layer(k));
      runs[k] = Reservoir(grid(), wells_)
                    .run(permeability, options_, runtime.context.part(1.0 / count),
                         [&](const FlowRun& soFar) {
                           const std::vector<float> map(soFar.saturations.begin(),
                                                        soFar.saturations.end());
                           runtime.offerPreview(
                               [&] { return Result{{{"saturation", grid(), {}, map}}}; });
                           if (k > 0) return;
                           front.layers.add(
                               concat("Day ", toDigits(options_.times[front.layers.size()], 4)));
                           front.values.insert(front.values.end(), map.begin(), map.end());
                         });
      storeMaps(k, permeability, runs[k]);
    });
    result_.outputs.push_back(std::move(front));
    addTables(runs);
    return std::move(result_);
  }

 private:
  const Geometry& grid() const { return models_.geometry; }

  /// Takes them out of the run.
  void storeMaps(int model, std::span<const float> permeability, FlowRun& run) {
    for (size_t i = 0, at = model * grid().cells(); i < permeability.size(); ++i, ++at) {
      const bool isOpen = permeability[i] > 0;
      result_.outputs[0].values[at] = isOpen ? static_cast<float>(run.saturations[i]) : missing;
      result_.outputs[1].values[at] = isOpen ? static_cast<float>(run.pressures[i]) : missing;
      result_.outputs[2].values[at] = isOpen ? std::log10(permeability[i]) : missing;
    }
    run.saturations = run.pressures = Numbers();
    run.saturations.shrink_to_fit();
    run.pressures.shrink_to_fit();
  }

  void addTables(const std::vector<FlowRun>& runs) {
    const Point extent = grid().lag(grid().size);
    const double bulk = extent.x * extent.y * extent.z;
    Table history("history", {"x", "y", "z", "time", "oil", "water", "well", "model"});
    Table summary("summary", {"breakthrough", "recovery", "rate", "permeability"});
    for (size_t k = 0; k < runs.size(); ++k) {
      for (size_t i = 0; i < runs[k].rates.size() / 2; ++i) {
        const Point at = placeOf(grid(), wells_[i % wells_.size()]);
        history.add({at.x, at.y, at.z, options_.times[i / wells_.size()], runs[k].rates[2 * i],
                     runs[k].rates[2 * i + 1], static_cast<double>(i % wells_.size()),
                     static_cast<double>(k)});
      }
      // Darcy's law for the whole block, while it holds only oil.
      const double effective = axis_ < 0 ? NAN
                                         : runs[k].initialRate * options_.fluids.oilViscosity *
                                               extent[axis_] * extent[axis_] /
                                               (darcyFactor * bulk * options_.pressure);
      summary.add(models_.layers[k],
                  {runs[k].breakthrough, runs[k].oil / (options_.porosity * bulk),
                   runs[k].initialRate, effective});
    }
    for (const char* name : {"breakthrough", "recovery", "permeability"}) {
      if (const Summary all = summarize(summary.column(name)); all.count > 0)
        result_.statistics[name] = all.mean;
    }
    if (std::any_of(runs.begin(), runs.end(), [](const FlowRun& each) { return !each.converged; }))
      result_.warnings.emplace_back(unconvergedFlow);
    result_.tables = {history, summary};
  }

  Result result_;
  Output models_;
  PermeabilityScale scale_;
  int axis_;  ///< Of a line drive, or -1.
  std::vector<Well> wells_;
  FlowOptions options_;
};

}  // namespace

Method FlowMethod::describe() {
  InputSpec earth =
      earthInput("One map or volume, in metres. Beside an ensemble, it is the first model.");
  earth.label = "Earth";
  return {
      "flow",
      "Flow",
      "Invert",
      "Floods a model with water, from its wells or from side to side, and shows where and when "
      "the water arrives.",
      "J. E. Aarnes, T. Gimse and K.-A. Lie, An introduction to the numerics of flow in porous "
      "media, 2007",
      {earth,
       {.key = "ensemble",
        .label = "Ensemble",
        .help = "Several models on one grid, such as realizations.",
        .role = Role::ensemble,
        .madeBy = {"simpat", "snesim"}},
       wellsInput()},
      joined(
          {floodParameters(6, "8."),
           {{.signature = param::along,
             .label = "Drive along",
             .help = "Without wells, water enters one whole side and leaves by the opposite one.",
             .defaultValue = param::along.encode(0),
             .group = "Without wells",
             .shownIf = [](const Job& job) { return job.points("wells").data.empty(); }}}}),
      {{"saturation", "Water", "The saturation of water at the end, for each model.",
        OutputKind::probability},
       {"front", "Front", "The same for the first model, at each report.", OutputKind::probability},
       {"pressure", "Pressure", "At the last solve, in bar above the producers."},
       {"permeability", "log k", "The logarithm, to base 10, of the permeability in millidarcy."},
       truthOutput(),
       {"history", "History",
        "For each model, report and well, its oil and water in m³ a day. What is injected is "
        "negative.",
        OutputKind::table},
       {"summary", "Summary",
        "For each model: the day when water reaches 5% of what is produced, the share of the oil "
        "recovered, the first rate, and without wells the block's permeability.",
        OutputKind::table}},
      {{"breakthrough", "Breakthrough",
        "The day when water reaches 5% of what is produced: a mean over the models where it does."},
       {"recovery", "Recovered", "The mean share of the oil that was produced."},
       {"permeability", "mD",
        "Without wells, the mean permeability of the whole block along the drive."}}};
}

Presentation FlowMethod::present() {
  return {.charts = {floodCharts,
                     figuresOfTable("summary", {{"breakthrough", "Day"},
                                                {"recovery", "Recovered"},
                                                {"rate", "m³ a day"},
                                                {"permeability", "mD"}}),
                     mapCharts}};
}

Chain FlowMethod::example() {
  const GridInput earth = hiddenEarth({50, 40, 0}, {100, 100, 1}, {10, 10, 10});
  return Job{
      "flow",
      {},
      {{"truth", earth}, {"wells", std::make_shared<const PointSet>(nineSpot(earth->geometry))}}};
}

Cost FlowMethod::cost(const Job& job, const Arguments& arguments) {
  const Output models = floodedModels(job);
  const Int3 size = models.geometry.size;
  const auto count = static_cast<double>(models.layerCount());
  const double wells = std::max<double>(2, job.points("wells").data.size());
  return {volume(size) * (16 * count + 8 * arguments.number(param::reports)) +
              160 * count * wells * arguments.number(param::reports) +
              floodBytes(size) * std::min(count, 4.0),
          0, count * floodSeconds(size, arguments, flowSolves(arguments))};
}

Result FlowMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  return Floods(job, arguments, runtime.context.part(0.03)).run(runtime.part(0.97));
}

}  // namespace geoloom
