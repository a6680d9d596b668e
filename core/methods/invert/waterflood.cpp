#include "methods/invert/waterflood.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/keys.hpp"
#include "methods/invert/instruments.hpp"
#include "methods/invert/keys.hpp"
#include "model/classes.hpp"
#include "stats/summary.hpp"

namespace geoloom {

namespace param {

constexpr IntegerKey substeps{"substeps"};
constexpr ListKey permeabilities{"permeabilities"};
constexpr NumberKey viscosity{"viscosity"};
constexpr NumberKey pressure{"pressure"};
constexpr NumberKey duration{"duration"};

constexpr Option<Meaning> meaningOptions[] = {{Meaning::automatic, "auto", "Automatic"},
                                              {Meaning::classes, "classes", "Classes"},
                                              {Meaning::millidarcy, "millidarcy", "Millidarcy"},
                                              {Meaning::scaled, "scaled", "Scaled"}};
constexpr ChoiceKey<Meaning> meaning{"meaning", meaningOptions};

}  // namespace param

std::vector<Parameter> floodParameters(double substeps, std::string automaticSolves) {
  const auto count = [](IntegerKey key, const char* label, std::string help,
                        std::optional<Value> usual) {
    return Parameter{.signature = key,
                     .label = label,
                     .help = std::move(help),
                     .defaultValue = std::move(usual),
                     .min = 1,
                     .max = 1000,
                     .group = "Time",
                     .advanced = true,
                     .sliderLow = 1,
                     .sliderHigh = 40};
  };
  return {{.signature = param::permeabilities,
           .label = "Millidarcy",
           .help = "The permeability of each class in rising order, or of scaled values two "
                   "deviations below and above their mean. Automatic runs from 20 to 500.",
           .min = 0,
           .max = 1e9,
           .mostItems = limits::classes,
           .group = "Rock and fluids",
           .classUse = ClassUse::properties,
           .classesOf = "ti truth ensemble"},
          {.signature = param::viscosity,
           .label = "Oil's cP",
           .help = "The oil's viscosity. The water has 1 cP, and fingers through a thicker oil.",
           .defaultValue = 2.0,
           .min = 0.01,
           .max = 1000,
           .group = "Rock and fluids",
           .sliderLow = 0.2,
           .sliderHigh = 20},
          {.signature = param::meaning,
           .label = "Values are",
           .help = "Classes, permeabilities, or a variable that scales their logarithm. Automatic "
                   "takes unnamed values from 0 to above 20 as millidarcy.",
           .defaultValue = param::meaning.encode(Meaning::automatic),
           .group = "Rock and fluids",
           .advanced = true},
          {.signature = param::porosity,
           .label = "Porosity",
           .help = "The share of the rock that holds movable oil.",
           .defaultValue = 0.2,
           .min = 0.001,
           .max = 1,
           .group = "Rock and fluids",
           .advanced = true,
           .sliderLow = 0.02,
           .sliderHigh = 0.4},
          {.signature = param::pressure,
           .label = "Drive, bar",
           .help = "The injectors' pressure above the producers'.",
           .defaultValue = 100.0,
           .min = 1e-6,
           .max = 1e6,
           .unit = "bar",
           .group = "Rock and fluids",
           .advanced = true},
          {.signature = param::duration,
           .label = "Days",
           .help = "How long the flood lasts. Automatic is the time to inject half the pore volume "
                   "at the first rate.",
           .min = 1e-12,
           .max = 1e15,
           .unit = "days",
           .group = "Time"},
          count(param::reports, "Reports", "How often the rates are recorded.", 24.0),
          count(param::substeps, "Substeps",
                "Steps of the water between two reports. More keep its front sharper.", substeps),
          count(param::pressureSolves, "Solves",
                "How often the pressure follows the water. With 1 the flow keeps its first paths. "
                "Automatic is " +
                    std::move(automaticSolves),
                std::nullopt)};
}

PermeabilityScale::PermeabilityScale(const Arguments& arguments, std::span<const float> values,
                                     std::span<const Category> named, Values& settings)
    : meaning_(arguments.choice(param::meaning)) {
  const Summary summary = summarize(values);
  if (summary.count == 0) refuse("Every cell of the model is unknown.");
  if (meaning_ == Meaning::automatic) {
    const bool isNamed = std::any_of(named.begin(), named.end(), [](const Category& each) {
      return !each.name.starts_with("Class ");
    });
    const bool asGiven =
        !isNamed && !arguments.has(param::permeabilities) && summary.min >= 0 && summary.max > 20;
    meaning_ = asGiven                  ? Meaning::millidarcy
               : distinctValues(values) ? Meaning::classes
                                        : Meaning::scaled;
  }
  settings.set(param::meaning, meaning_);
  if (meaning_ == Meaning::millidarcy) {
    if (summary.min < 0)
      refuse("A permeability cannot be negative, and the model has ", rounded(summary.min, 4), ".");
    return;
  }
  if (meaning_ == Meaning::classes) classes_ = classesIn(values, named, "the model");
  const size_t count = meaning_ == Meaning::classes ? classes_.size() : 2;
  for (size_t k = 0; k < count; ++k)
    permeabilities_.push_back(toDigits(
        20 * std::pow(25, static_cast<double>(k) / std::max(static_cast<double>(count) - 1, 1.0)),
        2));
  if (arguments.has(param::permeabilities)) permeabilities_ = arguments.list(param::permeabilities);
  if (permeabilities_.size() != count)
    refuse(R"("permeabilities" has )", counted(permeabilities_.size(), "number"), ", but needs ",
           count,
           meaning_ == Meaning::classes ? ": one for each class."
                                        : " for scaled values: a low one and a high one.");
  if (meaning_ == Meaning::scaled && !(permeabilities_[0] > 0 && permeabilities_[1] > 0))
    refuse(R"(For scaled values, both "permeabilities" must be above 0.)");
  settings.set(param::permeabilities, permeabilities_);
  span_ = summary.variance > 0 ? 4 * std::sqrt(summary.variance) : 1;
  low_ = summary.mean - span_ / 2;
}

std::vector<float> PermeabilityScale::operator()(std::span<const float> model) const {
  std::vector<float> result(model.size());
  std::transform(model.begin(), model.end(), result.begin(), [this](float value) -> double {
    if (std::isnan(value)) return 0;
    if (meaning_ == Meaning::millidarcy) return value;
    if (meaning_ == Meaning::classes)
      return permeabilities_[std::find(classes_.begin(), classes_.end() - 1, value) -
                             classes_.begin()];
    const double share = std::clamp((value - low_) / span_, -1.0, 2.0);
    return std::min(1e12,
                    permeabilities_[0] * std::pow(permeabilities_[1] / permeabilities_[0], share));
  });
  return result;
}

std::vector<Well> wellsOn(const Geometry& grid, const PointSet& points) {
  constexpr size_t mostWells = 1000;
  if (points.data.size() > mostWells)
    refuse("There are ", points.data.size(), " wells, and the limit is ", mostWells, ".");
  std::vector<Well> wells;
  for (const auto& [position, kind] : standardInstruments(points).data) {
    const std::optional<Int3> foot = grid.locate({position.x, position.y, grid.origin.z});
    if (!foot) refuse("The well at ", position.x, ", ", position.y, " lies outside the grid.");
    if (std::any_of(wells.begin(), wells.end(),
                    [&](const Well& other) { return other.cells.low == *foot; }))
      refuse("The well at ", position.x, ", ", position.y,
             " shares its cell with another. Move it, or use smaller cells.");
    wells.push_back({{*foot, *foot + Int3{0, 0, grid.size.z - 1}}, kind > 0});
  }
  const auto injectors =
      std::count_if(wells.begin(), wells.end(), [](const Well& well) { return well.injects; });
  if (injectors == 0 || injectors == std::ssize(wells))
    refuse("A flood needs an injector and a producer, and there is no ",
           injectors == 0 ? "injector" : "producer", " among the wells.");
  return wells;
}

FlowOptions floodOptions(const Arguments& arguments) {
  return {.pressure = arguments.number(param::pressure),
          .porosity = arguments.number(param::porosity),
          .fluids = {arguments.number(param::viscosity)},
          .substeps = arguments.integer(param::substeps)};
}

Numbers reportTimes(Reservoir& reservoir, const Geometry& grid, std::span<const float> permeability,
                    const Arguments& arguments, const Context& context, Values& settings) {
  double duration = arguments.numberOr(param::duration, 0);
  if (duration == 0) {
    const FlowOptions options = floodOptions(arguments);
    const double rate = reservoir.run(permeability, options, context).initialRate;
    const Point extent = grid.lag(grid.size);
    if (!(rate > 0))
      refuse("Nothing flows: no path of permeable cells joins an injector to a producer.");
    duration = std::clamp(
        toDigits(0.5 * options.porosity * extent.x * extent.y * extent.z / rate, 2), 1e-12, 1e15);
  }
  settings.set(param::duration, duration);
  Numbers times(arguments.integer(param::reports));
  for (int i = 0; i < times.size(); ++i)
    times[i] = toDigits(duration * (i + 1) / static_cast<double>(times.size()), 7);
  return times;
}

Point placeOf(const Geometry& grid, const Well& well) {
  return (grid.centre(well.cells.low) + grid.centre(well.cells.high)) * 0.5;
}

double floodSeconds(Int3 size, const Arguments& arguments, double pressureSolves) {
  const double cells = volume(size);
  const double longest = std::max({size.x, size.y, size.z});
  const double solve =
      Reservoir::isFactorized(size) ? 4e-7 + 1e-8 * cells / longest : 1e-7 * longest;
  return cells * (pressureSolves * solve +
                  4e-8 * arguments.number(param::reports) * arguments.number(param::substeps));
}

double floodBytes(Int3 size) {
  return volume(size) * (Reservoir::isFactorized(size) ? 1200 : 500);
}

}  // namespace geoloom
