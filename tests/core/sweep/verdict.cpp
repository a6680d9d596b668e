#include "core/sweep/verdict.hpp"

#include <cmath>

#include "base/text.hpp"
#include "catalog/registry.hpp"
#include "project/step.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// A refusal that speaks of the effect of a change, and the keys whose change can have that effect.
struct Consequence {
  const char* words;
  const char* keys;
};

constexpr const char* whereDataFall = "data grid origin cell";

constexpr Consequence consequences[] = {
    {"Use fewer, larger cells", "grid"},
    {"GB of memory", "grid realizations"},
    {"They must share one grid", "seismic probabilities"},
    {"Use an image with as many dimensions", "grid seismic"},
    {"The grid is a volume, but the training image is a map", "grid"},
    {"too small to hold any wave", "grid"},
    {"To fill its gaps", "gaps"},
    {"A reach of", "reach"},
    {"A template of", "template levels candidates"},
    {"Use fewer levels", "levels"},
    {"The skip is", "skip"},
    {"No window of", "template window section"},
    {"No image can be ranked", "candidates"},
    {"Focused blocks", "proposal"},
    {"so nothing varies", "partialSill"},
    {R"(needs "data")", "source"},
    {R"(needs "realization")", "source"},
    {R"(needs "ti")", "source"},
    {"A spectrum needs at least", whereDataFall},
    {"A variogram needs at least", whereDataFall},
    {"Ranking needs data in at least", whereDataFall},
    {"data with at least two different values", "data grid origin cell transform variable"},
    {"Add a sample of another class", "data"},
    {"The data hold the value", "data truth"},
    {"which is none of the classes", "codes"},
    {"Give a map for each", "data validation"},
    {"two different values to have a spectrum", "ti"},
    {"too much for their fourth powers", "ti"},
    {"The section has", "section"},
    {"Every cell of the model is unknown", "truth"},
    {"Nothing flows", "permeabilities meaning truth"},
    {"lies outside the section", "stations ti truth"},
    {"Tomography works on a section", "ti truth"},
    {"The well at", "wells ti truth"},
};

bool mentions(const std::string& refusal, const Method& method, const std::string& key) {
  const auto has = [&](const std::string& words) {
    return lowercase(refusal).find(lowercase(words)) != std::string::npos;
  };
  if (const InputSpec* input = method.input(key)) return has(inQuotes(key)) || has(input->label);
  const Parameter* parameter = method.parameter(key);
  return parameter != nullptr && (has(inQuotes(key)) || has(inQuotes(parameter->label)));
}

/// Whether an output has cells that are unknown by its definition.
bool declaresGaps(const Job& job, const Result& result, const std::string& output) {
  // A datum has no origin, and a lag may have no pair.
  if (output == "origins" || (job.method == "variogram" && output == "map")) return true;
  // A grain has no pore size.
  if (job.method == "rock-properties") return output == "poreSize" || output == "entry";
  // What lies beyond the surfaces or the volumes is unknown.
  if (job.method.ends_with("flatten")) return output != "thickness" || !result.warnings.empty();
  // A flood leaves sealed cells out.
  const auto given = result.settings.find("permeabilities");
  return job.method == "flow" && given != result.settings.end() &&
         summarize(std::get<Numbers>(given->second)).min == 0;
}

/// What in the inputs can excuse a result. A simulation fills its grid whatever gaps its image has.
struct InputValues {
  explicit InputValues(const Job& job) {
    const Method& method = findMethod(job.method);
    for (const auto& [key, input] : job.inputs) {
      const Grid* grid = job.grid(key);
      const Output* layers = job.layers(key);
      const Summary summary = grid != nullptr     ? summarize(grid->values)
                              : layers != nullptr ? summarize(layers->values)
                                                  : summarize(job.points(key).values());
      const size_t count = grid != nullptr     ? grid->values.size()
                           : layers != nullptr ? layers->values.size()
                                               : 0;
      const bool isPattern = method.input(key)->role == Role::trainingImage && method.simulates();
      const bool isOnlyShown = method.input(key)->role == Role::truth && method.id != "flow";
      if (summary.count < count)
        (isPattern ? imageHasGaps : isOnlyShown ? truthHasGaps : haveGaps) = true;
      overflowIfSquared = overflowIfSquared || summary.max > 1e19 || summary.min < -1e19;
    }
  }

  bool haveGaps = false;
  bool imageHasGaps = false;
  bool truthHasGaps = false;
  bool overflowIfSquared = false;
};

}  // namespace

bool explains(std::string_view refusal, const Method& method,
              const std::vector<std::string>& varied) {
  for (const std::string& key : varied) {
    if (key.empty()) continue;
    if (mentions(std::string(refusal), method, key)) return true;
    for (const auto& [words, keys] : consequences) {
      if (listsKey(keys, key) && refusal.find(words) != std::string_view::npos) return true;
    }
  }
  return false;
}

std::string faultOf(const Job& job, const Result& result) {
  const InputValues inputs(job);
  for (const Output& output : result.outputs) {
    if (output.values.size() != output.layerCount() * output.geometry.cells())
      return output.name + " has the wrong size";
    const Summary summary = summarize(output.values);
    const bool isSquare = output.name == "variance" || output.name == "map";
    if ((std::isinf(summary.min) || std::isinf(summary.max)) &&
        !(isSquare && inputs.overflowIfSquared))
      return output.name + " has an infinite value";
    if (summary.count < output.values.size() && !inputs.haveGaps &&
        !(inputs.truthHasGaps && output.name == "truth") &&
        !(inputs.imageHasGaps && output.name == "atlas") && !declaresGaps(job, result, output.name))
      return output.name + " has a NaN that nothing explains";
  }
  return "";
}

}  // namespace geoloom
