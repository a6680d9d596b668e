#include "methods/integrate/integrate_examples.hpp"

#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"
#include "integration/seismic.hpp"
#include "methods/common/attributes.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/keys.hpp"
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
ChainStep logStep(const char* name, int column, const char* note) {
  return {.job = {"sis",
                  {param::variable(VariableKind::continuous), param::range({1700, 1700, 9}),
                   param::neighbours(12), param::snap(true), param::realizations(8)}},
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

Chain mergeExample(uint64_t seed) {
  const ChannelField field = channelField(seed);
  ChainStep seismic{classifyStep(field)};
  seismic.job.parameters.set(param::use, "impedance");
  seismic.name = "From seismic";
  seismic.note = "The wells teach a classifier what the impedance says about the facies.";
  const Input wells = seismic.job.inputs.at("data");
  const ChainStep ensemble{
      .job = {"sis",
              {param::grid({100, 100}), param::range({50, 9}), param::azimuth(90),
               param::neighbours(12), param::realizations(50)},
              {{"data", wells}}},
      .name = "From wells",
      .note = "Fifty realizations honour the wells, and know nothing of the seismic."};
  const ChainStep merge{
      .job = {"merge-probabilities",
              {param::doubt(0.01)},
              {{"data", wells},
               {"validation", shared(field.heldOut)},
               {"truth", seismic.job.inputs.at("truth")}}},
      .links = {{"primary", {{ensemble.name, "probabilities"}}},
                {"secondary", {{seismic.name, "probabilities"}}}},
      .name = "Merge",
      .note =
          "Each source is weighted by how well it predicts wells that neither has seen. Drag a "
          "τ to overrule that."};
  return Chain({ensemble, seismic, merge});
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

Chain pFieldExample() {
  Chain chain = mergeExample();
  const ChainStep merge = chain.steps.back();
  chain.steps.push_back(
      {.job = {"p-field",
               {param::realizations(24)},
               {{"data", merge.job.inputs.at("data")}, {"truth", merge.job.inputs.at("truth")}}},
       .links = {{"probabilities", {{merge.name, "probabilities"}}}},
       .name = "Draw",
       .note =
           "Over many realizations, each cell has each class as often as the merged map says."});
  return chain;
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

Chain fieldWorkflow() {
  ChainStep flatten{flattenExample()};
  flatten.name = "Flatten";
  flatten.note =
      "A carbonate bank lies between two domed surfaces. Facies follow its layers, so the six "
      "seismic "
      "attributes and the wells are first flattened into even slices. Any input can be your own "
      "file.";
  const std::vector<Link> wells{{"Flatten", "points"}};
  const std::vector<Link> truth{{"Flatten", "truth"}};
  const std::vector<ChainStep> steps{
      flatten,
      logStep("Gamma ray", 1,
              "Indicator simulation spreads the first log from the wells through the volume."),
      logStep("Density", 2, "The same for the second log. Far from a well, the mean says little."),
      {.job = {"classify"},
       .links = {{"attributes", {{"Gamma ray", "mean"}, {"Density", "mean"}}},
                 {"data", wells},
                 {"truth", truth}},
       .name = "From wells",
       .note =
           "The cores teach Gaussian Bayes what the two logs mean, and it reads the spread logs. "
           "It is sure of itself even far from the wells, as the reliability shows."},
      {.job = {"classify",
               {param::classifier(ClassifierKind::fisher), param::standardization(Reduction::pca)}},
       .links = {{"attributes", {{"Flatten", "flattened"}}}, {"data", wells}, {"truth", truth}},
       .name = "From seismic",
       .note = "The six attributes repeat each other, so their principal components go into a "
               "generalized Fisher network."},
      {.job = {"merge-probabilities", {param::doubt(0.001)}},
       .links = {{"primary", {{"From wells", "probabilities"}}},
                 {"secondary", {{"From seismic", "probabilities"}}},
                 {"data", wells},
                 {"validation", {{"Flatten", "heldOut"}}},
                 {"truth", truth}},
       .name = "Merge",
       .note =
           "Twelve held-out wells set the weights. Choose the local mixture, as the thesis does, "
           "and compare the scores."},
      {.job = {"p-field", {param::realizations(10)}},
       .links = {{"probabilities", {{"Merge", "probabilities"}}},
                 {"data", wells},
                 {"truth", truth}},
       .name = "Draw",
       .note = "Ten realizations are drawn from the merged probabilities."},
      {.job = {"unflatten",
               {},
               {{"top", flatten.job.inputs.at("top")}, {"base", flatten.job.inputs.at("base")}}},
       .links = {{"volumes", {{"Draw", "realizations"}}}, {"truth", truth}},
       .name = "Unflatten",
       .note = "They go back between the surfaces. A level slice now cuts across the layers."}};
  return Chain(steps);
}

}  // namespace geoloom
