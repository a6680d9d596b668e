#include "methods/common/covariance_parameters.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace geoloom {
namespace {

/// In the order of StructureType.
std::vector<std::string> structureNames() {
  return {"spherical", "exponential", "gaussian", "cubic", "matern"};
}

std::vector<Parameter> structureParameters(int structure) {
  const bool isFirst = structure == 0;
  const std::optional<Value> level = isFirst ? std::optional<Value>(0.0) : std::nullopt;
  std::vector<std::string> models = structureNames();
  models.emplace_back(isFirst ? "nugget" : "none");
  std::vector<Parameter> list{
      {.key = "model",
       .label = "Model",
       .help = "How correlation falls with distance.",
       .type = ValueType::choice,
       .fallback = std::string(isFirst ? "spherical" : "none"),
       .choices = models},
      {.key = "range",
       .label = "Range",
       .help = "Practical range along the major, minor and vertical axis. One left out equals the "
               "one before. Automatic fits the model to 20 or more data.",
       .min = 1e-12,
       .max = 1e15,
       .parts = {"major", "minor", "vertical"},
       .unit = "length"},
      {.key = "azimuth",
       .label = "Azimuth",
       .help = "Direction of the major axis, clockwise from north.",
       .min = -360,
       .max = 360,
       .unit = "°",
       .sliderLow = 0,
       .sliderHigh = 180},
      {.key = "partialSill",
       .label = "Partial sill",
       .help = "This structure's variance. The nugget comes on top of it.",
       .min = 0,
       .max = 1e30,
       .unit = "variance"},
      {.key = "smoothness",
       .label = "Smoothness",
       .help = "Matérn's ν: 0.5 is the exponential model, and more is smoother.",
       .fallback = 1.5,
       .min = 0.2,
       .max = 10,
       .sliderLow = 0.2,
       .sliderHigh = 5},
      {.key = "dip",
       .label = "Dip",
       .help = "Rise of the major axis above the horizontal.",
       .fallback = level,
       .min = -90,
       .max = 90,
       .unit = "°",
       .advanced = true,
       .sliderLow = -90,
       .sliderHigh = 90},
      {.key = "tilt",
       .label = "Tilt",
       .help = "Turn about the major axis: GSLIB's third angle.",
       .fallback = level,
       .min = -180,
       .max = 180,
       .unit = "°",
       .advanced = true,
       .sliderLow = -90,
       .sliderHigh = 90},
  };
  const std::string modelKey = structureKey("model", structure);
  for (Parameter& parameter : list) {
    if (parameter.key == "smoothness") {
      parameter.relevantIf = {modelKey, {"matern"}};
    } else if (parameter.key != "model" && !(isFirst && parameter.key == "partialSill")) {
      parameter.relevantIf = {modelKey, structureNames()};
    }
    parameter.key = structureKey(parameter.key, structure);
    parameter.group = isFirst ? "Covariance" : concat("Nested structure ", structure + 1);
    parameter.advanced = parameter.advanced || !isFirst;
  }
  return list;
}

Structure chooseStructure(const Arguments& arguments, int index,
                          const CovarianceDefaults& defaults) {
  const auto key = [index](std::string_view name) { return structureKey(name, index); };
  // Nested structures share the first one's axes unless they are given their own.
  const auto angle = [&](std::string_view name) {
    return arguments.numberOr(key(name), arguments.numberOr(name, 0));
  };
  Structure structure{
      arguments.choice<StructureType>(key("model")),
      arguments.numberOr(key("partialSill"), defaults.partialSill * (index == 0 ? 1 : 0.25)),
      defaults.range * (1 << index),
      angle("azimuth"),
      angle("dip"),
      angle("tilt"),
      arguments.number(key("smoothness"))};
  if (arguments.has(key("range"))) structure.range = arguments.triple(key("range"));
  return structure;
}

void recordStructure(const Structure& structure, int index, Values& settings) {
  settings[structureKey("partialSill", index)] = structure.partialSill;
  settings[structureKey("range", index)] =
      Numbers{structure.range.x, structure.range.y, structure.range.z};
  settings[structureKey("azimuth", index)] = structure.azimuth;
  settings[structureKey("dip", index)] = structure.dip;
  settings[structureKey("tilt", index)] = structure.tilt;
}

}  // namespace

std::string structureKey(std::string_view key, int structure) {
  return structure == 0 ? std::string(key) : concat(key, structure + 1);
}

std::vector<Parameter> covarianceParameters() {
  std::vector<Parameter> list;
  for (int structure = 0; structure < maxStructures; ++structure) {
    const std::vector<Parameter> more = structureParameters(structure);
    list.insert(list.end(), more.begin(), more.end());
    if (structure > 0) continue;
    list.push_back(
        {.key = "nugget",
         .label = "Nugget",
         .help = "Variance with no spatial correlation. Data are still honoured exactly.",
         .min = 0,
         .max = 1e30,
         .unit = "variance",
         .group = "Covariance"});
  }
  return list;
}

std::vector<int> structuresInUse(const Arguments& arguments) {
  std::vector<int> indices;
  for (int index = 0; index < maxStructures; ++index) {
    const std::string& name = arguments.text(structureKey("model", index));
    if (name != "none" && name != "nugget") indices.push_back(index);
  }
  return indices;
}

void recordCovariance(const Arguments& arguments, const CovarianceModel& model, Values& settings) {
  settings["nugget"] = model.nugget;
  auto structure = model.structures.begin();
  for (const int index : structuresInUse(arguments)) recordStructure(*structure++, index, settings);
}

CovarianceModel chooseCovariance(const Arguments& arguments, const CovarianceDefaults& defaults,
                                 Values& settings) {
  CovarianceModel model{arguments.numberOr("nugget", 0)};
  settings["nugget"] = model.nugget;
  // The first comes last, since it may take what the others leave.
  for (int index = maxStructures - 1; index >= 0; --index) {
    const std::string& name = arguments.text(structureKey("model", index));
    if (name == "none") continue;
    Structure structure = chooseStructure(arguments, index, defaults);
    if (index == 0 && defaults.fillsSill && !arguments.has("partialSill")) {
      structure.partialSill = std::max(0.0, defaults.partialSill - model.sill());
    }
    recordStructure(structure, index, settings);
    if (name == "nugget") {
      model.nugget += structure.partialSill;
    } else {
      model.structures.insert(model.structures.begin(), structure);
    }
  }
  return model;
}

}  // namespace geoloom
