#include "sequential/sgs.hpp"

#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/field_presentation.hpp"
#include "methods/fields/gaussian_plan.hpp"
#include "methods/fields/sequential.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

Method SgsMethod::describe() {
  return describeGaussianMethod(
      {"sgs", "Sequential Gaussian", "Fields",
       "Visits the cells at random, and draws each from its kriging distribution given those "
       "before.",
       "C. V. Deutsch and A. G. Journel, GSLIB, second edition, Oxford University Press, 1998"},
      {neighboursParameter()});
}

Presentation SgsMethod::present() {
  return gaussianPresentation(gaussianCharts());
}

Chain SgsMethod::example() {
  return Job{"sgs",
             {param::grid({128, 128}), param::transform(Transform::normalScore),
              param::decluster(true), param::realizations(24)},
             {{"data", std::make_shared<const PointSet>(oreSamples())}}};
}

Cost SgsMethod::cost(const Job& job, const Arguments& arguments) {
  const GaussianPlan plan(job, arguments);
  return sequentialCost(plan.geometry, plan.points, arguments, 0);
}

Result SgsMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  GaussianPlan plan(job, arguments, &runtime);
  const int neighbours = neighboursOf(arguments, plan.geometry);
  plan.result.settings.set(param::neighbours, neighbours);
  const double share = planningShare(arguments);
  const auto simulation = runtime.cache.get<SequentialGaussian>(
      "sgs", plan.key(arguments).add(arguments.number(param::seed)), [&] {
        return SequentialGaussian(plan.geometry, plan.points, plan.options, neighbours,
                                  pathStream(arguments), runtime.context.part(share));
      });
  plan.result.warn(simulation->warnings());
  plan.result.outputs.push_back(simulateEnsemble(plan.geometry, {}, arguments,
                                                 runtime.part(1 - share), realizing(*simulation)));
  addDiagnostics(arguments, runtime.context, plan.result, [&] { return plan.reference(); });
  return std::move(plan.result);
}

}  // namespace geoloom
