#include "patterns/thresholded_gaussian.hpp"

#include "base/limits.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/patterns/pattern_presentation.hpp"
#include "methods/patterns/pattern_run.hpp"
#include "methods/patterns/pattern_scores.hpp"

namespace geoloom {

Method ThresholdedGaussianMethod::describe() {
  std::vector<OutputSpec> outputs = ensembleOutputs(true);
  for (const OutputSpec& output : scoreOutputs()) outputs.push_back(output);
  return {"thresholded-gaussian",
          "Thresholded Gaussian",
          "Patterns",
          "Keeps only the training image's proportions and variogram, to show what two-point "
          "statistics miss.",
          "The truncated Gaussian model, with its covariance taken from the image",
          patternInputs(),
          joined({gridParameters(), ensembleParameters()}),
          outputs};
}

Presentation ThresholdedGaussianMethod::present() {
  return patternPresentation();
}

Chain ThresholdedGaussianMethod::example() {
  return patternExample("thresholded-gaussian");
}

Cost ThresholdedGaussianMethod::cost(const Job& job, const Arguments& arguments) {
  const PatternSizes sizes(job, arguments);
  const double torus = volume(latentTorus(sizes.atlas, patternGeometry(job, arguments).size));
  const double data = std::min<size_t>(job.points("data").data.size(), limits::krigingData);
  return sizes.shared + Cost{40 * torus + 24 * volume(sizes.atlas * 2) + 16 * data * data,
                             48 * torus,
                             2e-6 * torus + 3e-10 * data * data * data +
                                 sizes.realizations * (2e-7 * torus + 3e-8 * data * data)};
}

Result ThresholdedGaussianMethod::run(const Job& job, const Arguments& arguments,
                                      const Runtime& runtime) {
  PatternRun run(job, arguments, runtime, patternGeometry(job, arguments));
  const Scene& scene = run.scene();
  Fingerprint key = run.atlasKey().add(run.geometry());
  const auto latent = runtime.cache.get<Spectrum>("latent", key, [&] {
    return latentSpectrum(scene.image(), scene.grid, runtime.context.part(0));
  });
  const auto simulation = runtime.cache.get<ThresholdedGaussian>(
      "cut", key.add(job.points("data")),
      [&] { return ThresholdedGaussian(scene, *latent, runtime.context.part(0)); });
  return std::move(run).finish([&](const Realization& each, const Observer& /*observer*/) {
    simulation->realize(each.random, each.values, each.context);
  });
}

}  // namespace geoloom
