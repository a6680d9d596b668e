#include "methods/fields/field_presentation.hpp"

#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"
#include "catalog/presentation/colours.hpp"
#include "catalog/registry.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/ensemble_charts.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/keys.hpp"
#include "methods/fields/model_choice.hpp"

namespace geoloom {
namespace {

Geometry gridOfField(const Job& job, const Arguments& arguments) {
  const Grid* image = job.grid("ti");
  return chooseGeometry(arguments, job.points("data"),
                        image != nullptr ? image->geometry : usualFieldGrid);
}

std::optional<ColourScale> coloursOfSource(const Job& job, const Result& result) {
  const Grid* image = job.grid("ti");
  if (image != nullptr && result.settings.get(param::source) != SourceChoice::data) {
    if (usedNormalScores(result)) return scaleOfValues(image->values);
    const Summary summary = summarize(image->values);
    return scaleOfNormal(summary.mean, summary.variance);
  }
  const PointSet& data = job.points("data");
  return data.data.size() > 1 ? std::optional(scaleOfData(data.values())) : std::nullopt;
}

std::optional<ColourScale> coloursOfGaussian(const Job& job, const Result& result) {
  const std::optional<CovarianceModel> model = modelOf(findMethod(job.method), result);
  if (!model || usedNormalScores(result)) return coloursOfSource(job, result);
  return scaleOfNormal(result.settings.get(param::mean).value_or(0), model->sill());
}

double modelledVariance(const Job& job) {
  const Summary data = summarize(job.points("data").values());
  return usesNormalScores(checkJob(job), data) || !(data.variance > 0) ? 1 : data.variance;
}

double usualSill(const Job& job, const Result* result) {
  if (result != nullptr && usedNormalScores(*result)) return 1;
  if (result != nullptr && result->statistics.contains("variance"))
    return result->statistics.at("variance");
  return summarize(job.points("data").values()).variance;
}

bool canFit(const Job& job) {
  const Summary data = summarize(job.points("data").values());
  return (data.count >= leastForFit && data.variance > 0) || job.grid("ti") != nullptr;
}

/// Indicators count as data, though their sill is known too.
bool isFitOfScores(const Result& result) {
  return result.settings.get(param::fitTo) == FitTo::scores &&
         !result.settings.has(param::variable);
}

const char* fitNote(const Result& result) {
  if (!result.statistics.contains("fitted")) return "";
  return isFitOfScores(result) ? "Fitted to normal scores" : "Fitted to the data";
}

std::string fitFlags(const Method& method, const Result& result) {
  if (!result.statistics.contains("fitted")) return "";
  std::vector<Key> keys;
  for (const int index : structuresInUse({method.parameters, result.settings, method.id})) {
    const param::StructureKeys& own = param::structures[index];
    keys.insert(keys.end(), {own.model, own.range, own.azimuth, own.partialSill});
  }
  keys.insert(keys.end(), {param::nugget, param::transform});
  std::string text = isFitOfScores(result) ? "Fitted to the normal scores:" : "Fitted model:";
  for (const Key key : keys) {
    if (result.settings.has(key))
      text += concat(" --", flagOf(key.name), ' ', valueText(result.settings.at(key.name)));
  }
  return text;
}

/// A change to one part of a fitted model holds the others where they are.
void holdFittedModel(const Parameter& parameter, const Value& /*value*/, const Result* last,
                     Values& given) {
  const std::vector<Key> keys = fittedKeys();
  if (last == nullptr || !last->statistics.contains("fitted") || given.has(param::range) ||
      std::none_of(keys.begin(), keys.end(), [&](Key key) { return parameter.is(key); }))
    return;
  // A given sill would otherwise switch an automatic transform off.
  const std::optional<Transform> transform = last->settings.get(param::transform);
  if (transform &&
      given.get(param::transform).value_or(Transform::automatic) == Transform::automatic)
    given.set(param::transform, *transform);
  for (const Key key : keys) {
    if (last->settings.has(key)) given.emplace(key.name, last->settings.at(key.name));
  }
}

/// Set outright, so that it does not switch when the user goes on to drag a sill.
Values suggestTransform(const Job& job) {
  const Summary data = summarize(job.points("data").values());
  if (data.count < leastForNormalScores || !(data.variance > 0)) return {};
  return {param::transform(Transform::normalScore)};
}

}  // namespace

Presentation fieldPresentation(std::vector<ChartMaker> charts) {
  return {.charts = std::move(charts),
          .grid = gridOfField,
          .colours = coloursOfSource,
          .tabbedInputs = true,
          .comparable = true};
}

Presentation modelPresentation(std::vector<ChartMaker> charts) {
  Presentation presentation = fieldPresentation(std::move(charts));
  presentation.beforeSet = holdFittedModel;
  presentation.model = {modelledVariance, usualSill, canFit, fitNote, fitFlags};
  return presentation;
}

Presentation gaussianPresentation(std::vector<ChartMaker> charts) {
  Presentation presentation = modelPresentation(std::move(charts));
  presentation.colours = coloursOfGaussian;
  presentation.suggest = suggestTransform;
  presentation.followUps = {floodFollowUp};
  return presentation;
}

std::vector<ChartMaker> gaussianCharts() {
  return {ensembleVariogramChart, ensembleHistogramChart([](const Result& result) {
            return usedNormalScores(result) ? "Data" : "Model";
          }),
          momentChart};
}

}  // namespace geoloom
