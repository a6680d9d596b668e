#include "catalog/covariance_parameters.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace geoloom {
namespace {

std::vector<Parameter> structureParameters(int structure) {
  const bool isFirst = structure == 0;
  const std::optional<Value> level = isFirst ? std::optional<Value>(0.0) : std::nullopt;
  const param::StructureKeys& keys = param::structures[structure];
  std::vector<Parameter> list{
      {.signature = keys.model,
       .label = "Model",
       .help = "How correlation falls with distance.",

       .defaultValue =
           keys.model.encode(isFirst ? StructureChoice(StructureType::spherical) : std::nullopt)},
      {.signature = keys.range,
       .label = "Range",
       .help = "Practical range along the major, minor and vertical axis. One left out equals the "
               "one before. Automatic fits the model to 20 or more data.",
       .min = 1e-12,
       .max = 1e15,
       .parts = {"major", "minor", "vertical"},
       .unit = "length",
       .quantity = Quantity::length},
      {.signature = keys.azimuth,
       .label = "Azimuth",
       .help = "Direction of the major axis, clockwise from north.",
       .min = -360,
       .max = 360,
       .unit = "°",
       .sliderLow = 0,
       .sliderHigh = 180},
      {.signature = keys.partialSill,
       .label = "Partial sill",
       .help = "This structure's variance. The nugget comes on top of it.",
       .min = 0,
       .max = 1e30,
       .unit = "variance",
       .quantity = Quantity::variance,
       .chosenFor = "data"},
      {.signature = keys.smoothness,
       .label = "Smoothness",
       .help = "Matérn's ν: 0.5 is the exponential model, and more is smoother.",
       .defaultValue = 1.5,
       .min = 0.2,
       .max = 10,
       .sliderLow = 0.2,
       .sliderHigh = 5},
      {.signature = keys.dip,
       .label = "Dip",
       .help = "Rise of the major axis above the horizontal.",
       .defaultValue = level,
       .min = -90,
       .max = 90,
       .unit = "°",
       .advanced = true,
       .sliderLow = -90,
       .sliderHigh = 90},
      {.signature = keys.tilt,
       .label = "Tilt",
       .help = "Turn about the major axis: GSLIB's third angle.",
       .defaultValue = level,
       .min = -180,
       .max = 180,
       .unit = "°",
       .advanced = true,
       .sliderLow = -90,
       .sliderHigh = 90},
  };
  Condition hasType{keys.model.name};
  for (const Option<StructureChoice>& option : keys.model.options) {
    if (option.value) hasType.values.emplace_back(option.id);
  }
  for (Parameter& parameter : list) {
    if (parameter.is(keys.smoothness)) {
      parameter.relevantIf = when<StructureChoice>(keys.model, {StructureType::matern});
    } else if (!parameter.is(keys.model) && !parameter.is(param::partialSill)) {
      parameter.relevantIf = hasType;
    }
    parameter.family = covarianceFamily;
    parameter.group = isFirst ? "Covariance" : concat("Nested structure ", structure + 1);
    parameter.advanced = parameter.advanced || !isFirst;
  }
  return list;
}

Structure chooseStructure(const Arguments& arguments, int index,
                          const CovarianceDefaults& defaults) {
  const param::StructureKeys& keys = param::structures[index];
  // Nested structures share the first one's axes unless they are given their own.
  const auto angle = [&](NumberKey param::StructureKeys::* which) {
    return arguments.numberOr(keys.*which, arguments.numberOr(param::structures[0].*which, 0));
  };
  Structure structure{
      arguments.choice(keys.model).value_or(StructureType::spherical),
      arguments.numberOr(keys.partialSill, defaults.partialSill * (index == 0 ? 1 : 0.25)),
      defaults.range * (1 << index),
      angle(&param::StructureKeys::azimuth),
      angle(&param::StructureKeys::dip),
      angle(&param::StructureKeys::tilt),
      arguments.number(keys.smoothness)};
  if (arguments.has(keys.range)) structure.range = arguments.triple(keys.range);
  return structure;
}

void recordStructure(const Structure& structure, int index, Values& settings) {
  const param::StructureKeys& keys = param::structures[index];
  settings.set(keys.partialSill, structure.partialSill);
  settings.set(keys.range, Numbers{structure.range.x, structure.range.y, structure.range.z});
  settings.set(keys.azimuth, structure.azimuth);
  settings.set(keys.dip, structure.dip);
  settings.set(keys.tilt, structure.tilt);
}

}  // namespace

std::vector<Parameter> covarianceParameters() {
  std::vector<Parameter> list;
  for (int structure = 0; structure < maxStructures; ++structure) {
    const std::vector<Parameter> more = structureParameters(structure);
    list.insert(list.end(), more.begin(), more.end());
    if (structure > 0) continue;
    list.push_back(
        {.signature = param::nugget,
         .label = "Nugget",
         .help = "Variance with no spatial correlation. Data are still honoured exactly.",
         .min = 0,
         .max = 1e30,
         .unit = "variance",
         .group = "Covariance",
         .quantity = Quantity::variance,
         .family = covarianceFamily,
         .chosenFor = "data"});
  }
  return list;
}

std::vector<int> structuresInUse(const Arguments& arguments) {
  std::vector<int> indices;
  for (int index = 0; index < maxStructures; ++index) {
    if (arguments.choice(param::structures[index].model)) indices.push_back(index);
  }
  return indices;
}

void recordCovariance(const Arguments& arguments, const CovarianceModel& model, Values& settings) {
  settings.set(param::nugget, model.nugget);
  auto structure = model.structures.begin();
  for (const int index : structuresInUse(arguments)) recordStructure(*structure++, index, settings);
}

CovarianceModel chooseCovariance(const Arguments& arguments, const CovarianceDefaults& defaults,
                                 Values& settings) {
  CovarianceModel model{arguments.numberOr(param::nugget, 0)};
  settings.set(param::nugget, model.nugget);
  // The first comes last, since it may take what the others leave.
  for (int index = maxStructures - 1; index >= 0; --index) {
    const bool hasType = arguments.choice(param::structures[index].model).has_value();
    if (!hasType && index > 0) continue;
    Structure structure = chooseStructure(arguments, index, defaults);
    if (index == 0 && defaults.fillsSill && !arguments.has(param::partialSill)) {
      structure.partialSill = std::max(0.0, defaults.partialSill - model.sill());
    }
    recordStructure(structure, index, settings);
    if (!hasType) {
      model.nugget += structure.partialSill;
    } else {
      model.structures.insert(model.structures.begin(), structure);
    }
  }
  return model;
}

std::vector<Key> fittedKeys() {
  std::vector<Key> keys{param::nugget};
  for (const param::StructureKeys& each : param::structures)
    keys.insert(keys.end(), {each.range, each.azimuth, each.partialSill});
  return keys;
}

}  // namespace geoloom
