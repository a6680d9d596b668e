#include "methods/integrate/integrate_examples.hpp"

#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"
#include "integration/seismic.hpp"
#include "methods/common/attributes.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/keys.hpp"
#include "project/chain.hpp"
#include "synthetic/gallery.hpp"
#include "synthetic/reservoirs.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {
namespace {

template <class Data>
Input shared(Data data) {
  return std::make_shared<const Data>(std::move(data));
}

Job classifyStep(const ChannelField& field) {
  return {"classify",
          {},
          {{"data", shared(field.wells)},
           {"attributes", shared(stackGrids(field.attributes))},
           {"truth", shared(field.facies)}}};
}

/// A log of the wells, spread through the flat volume.
Job logStep(const char* name, int column, const char* note) {
  return {.method = "sis",
          .parameters = {param::variable(VariableKind::continuous), param::range({1700, 1700, 9}),
                         param::neighbours(12), param::snap(true), param::realizations(8)},
          .links = {{"data", {{"Flatten", "points", column}}}},
          .name = name,
          .note = note};
}

}  // namespace

Job classifyExample() {
  Job job = classifyStep(channelField());
  job.parameters.set(param::standardization, Reduction::pca);
  return job;
}

Job mergeExample(uint64_t seed) {
  const ChannelField field = channelField(seed);
  Job seismic = classifyStep(field);
  seismic.parameters.set(param::use, "impedance");
  seismic.name = "From seismic";
  seismic.note = "The wells teach a classifier what the impedance says about the facies.";
  const Input wells = seismic.inputs.at("data");
  const Job ensemble{
      .method = "sis",
      .parameters = {param::grid({100, 100}), param::range({50, 9}), param::azimuth(90),
                     param::neighbours(12), param::realizations(50)},
      .inputs = {{"data", wells}},
      .name = "From wells",
      .note = "Fifty realizations honour the wells, and know nothing of the seismic."};
  return {.method = "merge-probabilities",
          .parameters = {param::doubt(0.01)},
          .inputs = {{"data", wells},
                     {"validation", shared(field.heldOut)},
                     {"truth", seismic.inputs.at("truth")}},
          .links = {{"primary", {{ensemble.name, "probabilities"}}},
                    {"secondary", {{seismic.name, "probabilities"}}}},
          .name = "Merge",
          .note =
              "Each source is weighted by how well it predicts wells that neither has seen. Drag a "
              "τ to overrule that.",
          .before = {ensemble, seismic}};
}

Job searchExample(uint64_t seed) {
  const Grid truth = channelTruth(100, seed);
  const SeismicModel survey(truth.geometry.size, {0, 1}, Numbers{0, 1}, {2, 2, 0}, 0.1);
  Grid seismic{truth.geometry, survey.record(truth.values, Random(seed)), "amplitude"};
  for (float& value : seismic.values) value = std::round(1000 * value) / 1000;
  return {"ensemble-search",
          {},
          {{"seismic", shared(seismic)},
           {"ti", shared(galleryImage("channels"))},
           {"data", shared(sampleCells(truth, 5, seed + 2))},
           {"truth", shared(truth)}}};
}

Job pFieldExample() {
  const Job merge = mergeExample();
  return {
      .method = "p-field",
      .parameters = {param::realizations(24)},
      .inputs = {{"data", merge.inputs.at("data")}, {"truth", merge.inputs.at("truth")}},
      .links = {{"probabilities", {{merge.name, "probabilities"}}}},
      .name = "Draw",
      .note = "Over many realizations, each cell has each class as often as the merged map says.",
      .before = stepsOf(merge)};
}

Job flattenExample() {
  const CarbonateBank bank = carbonateBank();
  return {"flatten",
          {param::slices(CarbonateBank::slices)},
          {{"volumes", shared(stackGrids(bank.attributes))},
           {"top", shared(bank.top)},
           {"base", shared(bank.base)},
           {"data", shared(bank.wells)},
           {"validation", shared(bank.heldOut)},
           {"truth", shared(bank.facies)}}};
}

Job fieldWorkflow() {
  Job flatten = flattenExample();
  flatten.name = "Flatten";
  flatten.note =
      "A carbonate bank lies between two domed surfaces. Facies follow its layers, so the six "
      "seismic "
      "attributes and the wells are first flattened into even slices. Any input can be your own "
      "file.";
  const std::vector<Link> wells{{"Flatten", "points"}};
  const std::vector<Link> truth{{"Flatten", "truth"}};
  const std::vector<Job> steps{
      flatten,
      logStep("Gamma ray", 1,
              "Indicator simulation spreads the first log from the wells through the volume."),
      logStep("Density", 2, "The same for the second log. Far from a well, the mean says little."),
      {.method = "classify",
       .links = {{"attributes", {{"Gamma ray", "mean"}, {"Density", "mean"}}},
                 {"data", wells},
                 {"truth", truth}},
       .name = "From wells",
       .note =
           "The cores teach Gaussian Bayes what the two logs mean, and it reads the spread logs. "
           "It is sure of itself even far from the wells, as the reliability shows."},
      {.method = "classify",
       .parameters = {param::classifier(ClassifierKind::fisher),
                      param::standardization(Reduction::pca)},
       .links = {{"attributes", {{"Flatten", "flattened"}}}, {"data", wells}, {"truth", truth}},
       .name = "From seismic",
       .note = "The six attributes repeat each other, so their principal components go into a "
               "generalized Fisher network."},
      {.method = "merge-probabilities",
       .parameters = {param::doubt(0.001)},
       .links = {{"primary", {{"From wells", "probabilities"}}},
                 {"secondary", {{"From seismic", "probabilities"}}},
                 {"data", wells},
                 {"validation", {{"Flatten", "heldOut"}}},
                 {"truth", truth}},
       .name = "Merge",
       .note =
           "Twelve held-out wells set the weights. Choose the local mixture, as the thesis does, "
           "and compare the scores."},
      {.method = "p-field",
       .parameters = {param::realizations(10)},
       .links = {{"probabilities", {{"Merge", "probabilities"}}},
                 {"data", wells},
                 {"truth", truth}},
       .name = "Draw",
       .note = "Ten realizations are drawn from the merged probabilities."},
      {.method = "unflatten",
       .inputs = {{"top", flatten.inputs.at("top")}, {"base", flatten.inputs.at("base")}},
       .links = {{"volumes", {{"Draw", "realizations"}}}, {"truth", truth}},
       .name = "Unflatten",
       .note = "They go back between the surfaces. A level slice now cuts across the layers."}};
  return stepAt(steps, steps.size() - 1);
}

}  // namespace geoloom
