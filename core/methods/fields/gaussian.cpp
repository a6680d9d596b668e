#include "spectral/gaussian.hpp"

#include "base/limits.hpp"
#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/field_presentation.hpp"
#include "methods/fields/gaussian_plan.hpp"

namespace geoloom {
namespace {

std::shared_ptr<const MovingAverage> keptSpectrum(const GaussianPlan& plan,
                                                  const Runtime& runtime) {
  const Covariance covariance(plan.options.model);
  if (covariance.continuous({}) == 0) return nullptr;
  Fingerprint key = Fingerprint().add(plan.geometry);
  for (const Structure& s : plan.options.model.structures) {
    for (const double number : {1.0 * static_cast<int>(s.type), s.partialSill, s.range.x, s.range.y,
                                s.range.z, s.azimuth, s.dip, s.tilt, s.smoothness}) {
      key.add(number);
    }
  }
  return runtime.cache.get<MovingAverage>(
      "spectrum", key, [&] { return MovingAverage(plan.geometry, covariance, runtime.context); });
}

}  // namespace

Method GaussianMethod::describe() {
  return describeGaussianMethod(
      {"gaussian", "Gaussian field", "Fields",
       "Draws Gaussian random fields by the FFT moving average, conditioned by kriging.",
       "M. Le Ravalec, B. Noetinger and L. Y. Hu, The FFT moving average (FFT-MA) generator, "
       "Mathematical Geology 32, 2000"},
      {});
}

Presentation GaussianMethod::present() {
  Presentation presentation = gaussianPresentation(gaussianCharts());
  presentation.mostData = limits::krigingData;
  presentation.forMoreData = "sgs";
  return presentation;
}

Chain GaussianMethod::example() {
  const PointSet wells{{{{48, 60}, 1.6},
                        {{70, 190}, -1.2},
                        {{128, 128}, 0.4},
                        {{150, 40}, -1.7},
                        {{190, 205}, 1.9},
                        {{215, 110}, -0.5}},
                       "value"};
  return Job{
      "gaussian",
      {param::grid({256, 256}), param::model(StructureType::spherical), param::range({80, 35}),
       param::azimuth(60), param::partialSill(1), param::mean(0), param::realizations(24)},
      {{"data", std::make_shared<const PointSet>(wells)}}};
}

Cost GaussianMethod::cost(const Job& job, const Arguments& arguments) {
  const GaussianPlan plan(job, arguments);
  const double torus =
      volume(MovingAverage::initialTorus(plan.geometry, Covariance(plan.options.model)));
  return conditioningCost(plan, arguments) +
         Cost{2 * torus, 5 * torus, arguments.number(param::realizations) * 1e-8 * torus};
}

Result GaussianMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  GaussianPlan plan(job, arguments, &runtime);
  const double setUp = setUpShare(plan, arguments);
  const auto simulation =
      runtime.cache.get<GaussianSimulation>("gaussian", plan.key(arguments), [&] {
        return GaussianSimulation(plan.geometry, plan.points, plan.options,
                                  runtime.context.part(setUp), keptSpectrum(plan, runtime.part(0)));
      });
  plan.result.warn(simulation->warnings());
  plan.result.outputs.push_back(simulateEnsemble(plan.geometry, {}, arguments,
                                                 runtime.part(1 - setUp), realizing(*simulation)));
  addDiagnostics(arguments, runtime.context, plan.result, [&] { return plan.reference(); });
  return std::move(plan.result);
}

}  // namespace geoloom
