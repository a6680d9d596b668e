#include "spectral/fourier_integral.hpp"

#include "base/limits.hpp"
#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/field_presentation.hpp"
#include "methods/fields/gaussian_plan.hpp"
#include "methods/fields/keys.hpp"
#include "spectral/gaussian.hpp"

namespace geoloom {

namespace param {

constexpr Option<SelfConjugate> selfConjugateOptions[] = {
    {SelfConjugate::sign, "sign", "Sign"}, {SelfConjugate::cosine, "cosine", "Cosine"}};
constexpr ChoiceKey<SelfConjugate> selfConjugate{"selfConjugate", selfConjugateOptions};

}  // namespace param

namespace {

std::vector<Parameter> integralParameters() {
  return {
      {.signature = param::pad,
       .label = "Pad the grid",
       .help = "Simulate a larger grid and crop it. Without this the field wraps round, and its "
               "variogram mirrors halfway.",
       .defaultValue = true,
       .group = "Fourier integral"},
      {.signature = param::correct,
       .label = "Shift and rescale",
       .help = "Yao's correction: the mean and variance become exact, and the variogram too high "
               "by the factor R.",
       .defaultValue = false,
       .group = "Fourier integral"},
      {.signature = param::selfConjugate,
       .label = "Real terms",
       .help = "For the frequencies that can have no phase: a random sign, or the source's cosine, "
               "which loses power.",
       .defaultValue = param::selfConjugate.encode(SelfConjugate::sign),
       .group = "Fourier integral",
       .advanced = true},
  };
}

/// Conditioning draws the nugget apart from the structures. Without data it stays in the spectrum,
/// where Yao's identities cover it too.
std::shared_ptr<const FourierIntegral> keptField(const GaussianPlan& plan,
                                                 const Arguments& arguments,
                                                 const Runtime& runtime) {
  CovarianceModel model = plan.options.model;
  checkSill(model);
  if (!plan.points.data.empty()) model.nugget = 0;
  if (model.sill() == 0) return nullptr;
  const FourierIntegralOptions options{arguments.flag(param::pad), arguments.flag(param::correct),
                                       arguments.choice(param::selfConjugate)};
  return runtime.cache.get<FourierIntegral>(
      "spectrum",
      Fingerprint().add(model.nugget).add(arguments.upTo(Stage::model, plan.result.settings)),
      [&] { return FourierIntegral(plan.geometry, Covariance(model), options, runtime.context); });
}

}  // namespace

Method FourierIntegralMethod::describe() {
  return describeGaussianMethod(
      {.id = "fourier-integral",
       .title = "Fourier integral",
       .workspace = "Fields",
       .summary = "Gives the model's amplitudes random phases. Mean, variance and variogram cannot "
                  "all hold.",
       .citation = "T. Yao, Reproduction of the mean, variance, and variogram model in spectral "
                   "simulation, Mathematical Geology 36, 2004",
       .statistics = {{"meanPower", "Power of the mean, μ",
                       "The variance at frequency 0. Uncorrected, an unpadded field has the mean "
                       "±√μ and the variance sill − μ."},
                      {"rescaling", "Rescaling, R",
                       "sill / (sill − μ), by which the correction multiplies the variogram."}}},
      integralParameters());
}

Presentation FourierIntegralMethod::present() {
  Presentation presentation = gaussianPresentation(gaussianCharts());
  presentation.mostData = limits::krigingData;
  presentation.forMoreData = "sgs";
  // Yao's point is made by the moments beside the variogram.
  std::swap(presentation.charts[1], presentation.charts[2]);
  return presentation;
}

Chain FourierIntegralMethod::example() {
  return Job{"fourier-integral",
             {param::grid({128, 128}), param::range({64}), param::partialSill(1), param::pad(false),
              param::realizations(20)}};
}

Cost FourierIntegralMethod::cost(const Job& job, const Arguments& arguments) {
  const GaussianPlan plan(job, arguments);
  const double torus = volume(FourierIntegral::initialTorus(
      plan.geometry, Covariance(plan.options.model), arguments.flag(param::pad)));
  return conditioningCost(plan, arguments) +
         Cost{16 * torus, 16 * torus, arguments.number(param::realizations) * 1e-7 * torus};
}

Result FourierIntegralMethod::run(const Job& job, const Arguments& arguments,
                                  const Runtime& runtime) {
  GaussianPlan plan(job, arguments, &runtime);
  Result& result = plan.result;
  const std::shared_ptr<const FourierIntegral> field = keptField(plan, arguments, runtime.part(0));
  GaussianOptions options = plan.options;
  if (plan.points.data.empty() && options.model.structures.empty())
    options.model.structures.emplace_back().partialSill = 0;
  // The field has the nugget already, so the simulation is told of it as part of a structure.
  if (plan.points.data.empty())
    options.model.structures[0].partialSill += std::exchange(options.model.nugget, 0);
  const double setUp = setUpShare(plan, arguments);
  const auto simulation =
      runtime.cache.get<GaussianSimulation>("gaussian", plan.key(arguments), [&] {
        return GaussianSimulation(plan.geometry, plan.points, options, runtime.context.part(setUp),
                                  field);
      });
  result.warn(simulation->warnings());
  if (field)
    result.statistics.insert(
        {{"meanPower", field->meanPower()}, {"rescaling", field->rescaling()}});
  if (arguments.flag(param::correct) && (arguments.flag(param::pad) || !plan.points.data.empty())) {
    result.warnings.emplace_back(
        "The corrected mean and variance are exact only without padding and without data.");
  }
  result.outputs.push_back(simulateEnsemble(plan.geometry, {}, arguments, runtime.part(1 - setUp),
                                            realizing(*simulation)));
  addDiagnostics(arguments, runtime.context, result, [&] {
    ReferenceStatistics reference = plan.reference();
    if (!arguments.flag(param::pad)) reference.reach = 0.9;
    return reference;
  });
  return std::move(result);
}

}  // namespace geoloom
