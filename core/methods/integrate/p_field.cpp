#include "integration/p_field.hpp"

#include "catalog/covariance_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/diagnostics.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/ensemble_charts.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/integrate/integrate_examples.hpp"
#include "methods/integrate/integrate_presentation.hpp"
#include "spectral/gaussian.hpp"

namespace geoloom {
namespace {

std::vector<Parameter> randomFieldParameters() {
  const std::vector<Parameter> all = covarianceParameters();
  std::vector<Parameter> own;
  for (const Key key : std::initializer_list<Key>{param::model, param::range, param::azimuth}) {
    own.push_back(*findParameter(all, key.name));
    own.back().group = "Random field";
    own.back().family = "";
  }
  own[0].signature = ChoiceKey<StructureChoice>(param::model.name, param::model.options.first(4));
  own[1].help =
      "Practical range along the major, minor and vertical axis. Automatic is that of the "
      "commonest "
      "class's map along x, y and z.";
  own[2].defaultValue = 90.0;
  return own;
}

CovarianceModel randomFieldModel(const Arguments& arguments, Point ranges) {
  return {0, {{*arguments.choice(param::model), 1, ranges, arguments.number(param::azimuth)}}};
}

}  // namespace

Method PFieldMethod::describe() {
  return {
      "p-field",
      "Probability field",
      "Integrate",
      "Draws realizations from maps of probabilities, with random numbers that are correlated in "
      "space.",
      "R. M. Srivastava, Reservoir characterization with probability field simulation, SPE 24753, "
      "1992",
      {probabilitiesInput({"probabilities", "Probabilities",
                           "A map of each class's probability. One map alone is that of the higher "
                           "of two classes.",
                           Role::probabilities, true}),
       {"data", "Hard data", "Points whose cells keep their classes in every realization."},
       truthInput()},
      joined({randomFieldParameters(), {codesParameter()}, ensembleParameters()}),
      joinedOutputs({ensembleOutputs(true), {truthOutput()}})};
}

Presentation PFieldMethod::present() {
  Presentation presentation = integratePresentation({});
  presentation.charts = {ensembleVariogramChart,
                         ensembleHistogramChart([](const Result&) { return "Probability map"; }),
                         momentChart};
  presentation.followUps = {floodFollowUp};
  return presentation;
}

Chain PFieldMethod::example() {
  return pFieldExample();
}

Cost PFieldMethod::cost(const Job& job, const Arguments& arguments) {
  const Output& maps = *job.layers("probabilities");
  const Geometry grid = gridOfProbabilities(maps);
  const double torus = (grid.isVolume() ? 8 : 4) * volume(grid.size);
  return {ensembleBytes(grid, arguments, maps.values.size() / grid.cells() + 1) +
              8.0 * static_cast<double>(maps.values.size()) + 4 * torus,
          4 * torus, 4e-8 * torus * arguments.number(param::realizations)};
}

Result PFieldMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  Result result{.settings = arguments.values()};
  const Output& maps = *job.layers("probabilities");
  const Geometry grid = gridOfProbabilities(maps);
  Probabilities probabilities = std::move(probabilitiesIn(job, "probabilities").front());
  const std::vector<Category> classes = classesOfMaps(job, arguments, maps, probabilities.classes);
  const Point ranges = arguments.has(param::range) ? arguments.triple(param::range)
                                                   : rangesOfMaps(probabilities, grid);
  result.settings.set(param::range, Numbers{ranges.x, ranges.y, ranges.z});
  LabelledCells(job, "data", grid, classes, true, result).makeCertain(probabilities);

  const auto field = runtime.cache.get<GaussianSimulation>(
      "field", Fingerprint().add(grid).add(arguments.upTo(Stage::model, result.settings)), [&] {
        return GaussianSimulation(grid, {}, {randomFieldModel(arguments, ranges)},
                                  runtime.context.part(0));
      });
  result.warn(field->warnings());
  std::vector<float> values;
  values.reserve(classes.size());
  for (const Category& category : classes) values.push_back(category.value);
  result.outputs.push_back(
      simulateEnsemble(grid, classes, arguments, runtime, [&](const Realization& each) {
        field->realize(each.random, each.values, each.context);
        drawByField(probabilities, values, each.values);
      }));
  addDiagnostics(arguments, runtime.context, result, [&] {
    return ReferenceStatistics{
        .sample = {values.begin(), values.end()}, .weights = probabilities.means(), .reach = 0.25};
  });
  addTruth(job, grid, classes, result);
  return result;
}

}  // namespace geoloom
