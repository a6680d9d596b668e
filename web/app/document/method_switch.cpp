#include "app/document/method_switch.hpp"

#include "base/error.hpp"
#include "catalog/covariance_parameters.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/integrate/seismic_parameters.hpp"
#include "methods/patterns/pattern_zones.hpp"
#include "methods/rock/rock_run.hpp"

namespace geoloom::app {
namespace {

/// Enough for a mean and a variance to take shape.
constexpr double usualRealizations = 24;
/// These take longer.
constexpr double usualPatternRealizations = 8;

/// Parameters that share a key may still differ in meaning, unless they are in one of these groups.
bool carries(const Parameter& parameter) {
  const std::string& group = parameter.group;
  return group == "Covariance" || group.starts_with("Nested") || group == "Grid" ||
         group == "Ensemble" || group == zonesGroup || group == seismicGroup ||
         std::string(parameter.key()) == "softClass" || std::string(parameter.key()) == "trace" ||
         std::string(parameter.key()) == "decluster" || std::string(parameter.key()) == "snap" ||
         (std::string(parameter.key()) == "threshold" && group != pictureGroup) ||
         std::string(parameter.key()) == "quantiles";
}

/// The variance of what a job's model describes.
double modelledVariance(const Job& job, const Summary& data) {
  const bool isStandard =
      findMethod(job.method).takes("proportions") || usesNormalScores(checkJob(job), data);
  return isStandard || !(data.variance > 0) ? 1 : data.variance;
}

void rescaleSills(Values& parameters, double factor) {
  for (int i = -1; i < maxStructures; ++i) {
    const auto found = parameters.find(i < 0 ? "nugget" : param::structures[i].partialSill.name);
    if (found != parameters.end())
      found->second = std::min(1e30, toDigits(factor * std::get<double>(found->second), 4));
  }
}

void carryTransform(const Job& from, const Summary& data, Job& to) {
  const Method& source = findMethod(from.method);
  const Method& target = findMethod(to.method);
  if (!target.takes("transform") || !target.takes("model")) return;
  const auto copy = [&](const char* key) {
    if (const auto found = from.parameters.find(key); found != from.parameters.end())
      to.parameters[key] = found->second;
  };
  if (simulatesScores(target) && simulatesScores(source)) {
    copy("mean");
  } else if (simulatesScores(target) && data.count >= leastForNormalScores && data.variance > 0) {
    to.parameters["transform"] = std::string("normal-score");
  }
  if (source.takes("model")) copy("transform");
}

}  // namespace

bool simulatesScores(const Method& method) {
  return method.takes("transform") && method.takes("model") && method.takes("realizations");
}

Job carriedOver(const Job& job, const Method& method, const Inputs& spare) {
  Job result{.method = method.id, .name = job.name, .before = job.before, .after = job.after};
  for (const Inputs* inputs : {&spare, &job.inputs}) {
    for (const auto& [key, input] : *inputs) {
      if (method.input(key) != nullptr) result.inputs[key] = input;
    }
  }
  for (const auto& [key, links] : job.links) {
    if (method.input(key) == nullptr) continue;
    result.links[key] = links;
    result.inputs.erase(key);
    if (job.delivered.contains(key))
      result.inputs[key] = result.delivered[key] = job.delivered.at(key);
  }
  for (const auto& [key, value] : job.parameters) {
    const Parameter* parameter = findParameter(method.parameters, key);
    const Parameter* old = findParameter(findMethod(job.method).parameters, key);
    if (parameter != nullptr && carries(*parameter) && old != nullptr && carries(*old))
      result.parameters[key] = value;
  }
  if (method.takes("realizations") && !findMethod(job.method).takes("realizations"))
    result.parameters["realizations"] =
        method.takes("replay") ? usualPatternRealizations : usualRealizations;

  const Summary data = summarize(job.points("data").values());
  carryTransform(job, data, result);
  const double factor = modelledVariance(result, data) / modelledVariance(job, data);
  if (factor != 1) rescaleSills(result.parameters, factor);
  return result;
}

}  // namespace geoloom::app
