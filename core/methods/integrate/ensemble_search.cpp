#include "integration/ensemble_search.hpp"

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/integrate/class_scores.hpp"
#include "methods/integrate/integrate_examples.hpp"
#include "methods/integrate/integrate_presentation.hpp"
#include "methods/integrate/keys.hpp"
#include "methods/integrate/seismic_parameters.hpp"
#include "stats/summary.hpp"

namespace geoloom {

enum class SearchVariant { forward, thesis };
enum class Simulator { simpat, snesim, directSampling };

namespace param {

constexpr IntegerKey members{"members"};

constexpr Option<SearchVariant> variantOptions[] = {{SearchVariant::forward, "forward", "Forward"},
                                                    {SearchVariant::thesis, "thesis", "Thesis"}};
constexpr ChoiceKey<SearchVariant> variant{"variant", variantOptions};

constexpr Option<Simulator> simulatorOptions[] = {
    {Simulator::simpat, "simpat", "SIMPAT"},
    {Simulator::snesim, "snesim", "SNESIM"},
    {Simulator::directSampling, "direct-sampling", "Direct sampling"}};
constexpr ChoiceKey<Simulator> simulator{"simulator", simulatorOptions};

}  // namespace param

namespace {

std::vector<Parameter> searchParameters() {
  return {
      {.signature = param::variant,
       .label = "Variant",
       .help =
           "Forward learns what each seismic pattern means from the realizations' own synthetic "
           "seismic. Thesis averages the ensemble over the cells that share a pattern.",
       .defaultValue = param::variant.encode(SearchVariant::forward),
       .group = "Search"},
      {.signature = param::templateSize,
       .label = "Template",
       .help = "The sides of the seismic pattern round a cell. Along z it is 1 unless it is given.",
       .defaultValue = Numbers{3},
       .min = 1,
       .max = 15,
       .parts = {"x", "y", "z"},
       .odd = true,
       .group = "Search",
       .sliderLow = 1,
       .sliderHigh = 9}};
}

std::vector<Parameter> memberParameters() {
  return {
      {.signature = param::simulator,
       .label = "Simulator",
       .help = "What makes the ensemble from the training image and the wells, if none is given. "
               "The thesis uses direct sampling.",
       .defaultValue = param::simulator.encode(Simulator::simpat),
       .group = "Ensemble"},
      {.signature = param::members,
       .label = "Members",
       .help = "How many realizations it makes.",
       .defaultValue = 50.0,
       .min = 1,
       .max = 10'000,
       .group = "Ensemble",
       .sliderLow = 1,
       .sliderHigh = 100},
      seedParameter("Picks those realizations, and the noise of their synthetic seismic.",
                    "Ensemble"),
      classParameter()};
}

Job memberJob(const Job& job, const Arguments& arguments) {
  if (job.grid("ti") == nullptr)
    refuse(
        R"(ensemble-search needs an "ensemble" of realizations, or a training image "ti" to make one from.)");
  Job members{arguments.choiceId(param::simulator),
              {param::seed(arguments.number(param::seed)),
               param::realizations(arguments.number(param::members))}};
  recordGeometry(job.grid("seismic")->geometry, members.parameters);
  for (const char* key : {"ti", "data"}) {
    if (job.has(key)) members.inputs[key] = job.inputs.at(key);
  }
  return members;
}

template <class Use>
auto withSimulator(const Job& members, Use use) {
  if (members.method == "snesim") return use(SnesimMethod{});
  return members.method == "simpat" ? use(SimpatMethod{}) : use(DirectSamplingMethod{});
}

std::shared_ptr<const Result> simulatedMembers(const Job& job, const Arguments& arguments,
                                               const Runtime& runtime) {
  const Job members = memberJob(job, arguments);
  const Grid& image = *job.grid("ti");
  classesIn(image.values, image.classes, "ti");
  const Fingerprint key =
      Fingerprint().add(members.method).add(members.parameters).add(image).add(job.points("data"));
  return runtime.cache.get<Result>("members", key, [&] {
    const Runtime unseen{runtime.context, runtime.cache, [](const auto& /*make*/) {}};
    return withSimulator(
        members, [&](auto method) { return method.run(members, checkJob(members), unseen); });
  });
}

/// A lone volume beside a map of seismic is a stack of maps, as a .npy file gives it.
Geometry searchedGrid(const Job& job) {
  const Geometry& seismic = job.grid("seismic")->geometry;
  const Output* ensemble = job.layers("ensemble");
  if (ensemble == nullptr) return seismic;
  Geometry each = ensemble->geometry;
  if (ensemble->mayBeStackOfMaps() && !seismic.isVolume()) each.size.z = 1;
  return sharedGrid(seismic, "seismic", each, "ensemble");
}

Int3 searchWindow(const Arguments& arguments, Int3 size) {
  const Point sides = arguments.triple(param::templateSize);
  return {
      static_cast<int>(sides.x), static_cast<int>(sides.y),
      size.z > 1 && arguments.list(param::templateSize).size() > 2 ? static_cast<int>(sides.z) : 1};
}

/// Warns where the forward model does not suit the seismic or the wells.
Probabilities seismicAlone(const EnsembleSearch& search, const SeismicModel& model,
                           const LabelledCells& hard, const Arguments& arguments,
                           const Context& context, Result& result) {
  auto [alone, wasRescaled] =
      search.fromSeismic(model, Random(arguments.seed()).child(-1), context);
  if (wasRescaled)
    result.warnings.emplace_back(
        "The seismic is in other units than the impedances, so the synthetic seismic was scaled "
        "to its mean and variance. Check that the impedances rise in the right order.");
  // The wells tell whether the model has the contrast the right way round. e⁵ is about 150 to 1.
  if (logLikelihoodRatio(alone, search.proportions(), hard.cells, hard.labels) < -5)
    result.warnings.emplace_back(
        R"(The wells contradict what the seismic is taken to mean. Check "impedances", "blur" and "noise".)");
  return std::move(alone);
}

Output classMap(const char* name, const Probabilities& probabilities, int code,
                const Geometry& grid) {
  return {name, grid, {}, {probabilities.of(code).begin(), probabilities.of(code).end()}};
}

}  // namespace

Method EnsembleSearchMethod::describe() {
  return {
      "ensemble-search",
      "Ensemble search",
      "Integrate",
      "Sharpens an ensemble that knows only the wells, by the pattern of the seismic round each "
      "cell.",
      integrationThesis,
      {{.key = "seismic",
        .label = "Seismic",
        .help = "One attribute, on the grid of the result.",
        .role = Role::map,
        .required = true,
        .madeBy = {"synthetic-seismic"}},
       {.key = "ti",
        .label = "Training image",
        .help = "Classes to make the ensemble from, if none is given.",
        .role = Role::trainingImage,
        .suitsAnyData = true},
       {.key = "ensemble",
        .label = "Ensemble",
        .help = "Realizations of classes that honour the wells and ignore the seismic.",
        .role = Role::ensemble,
        .madeBy = {"simpat", "snesim"}},
       {"data", "Hard data", "Points whose cells are certain in the result."},
       validationInput("Points of known class to score on."),
       truthInput()},
      joined({searchParameters(), seismicParameters(when(param::variant, {SearchVariant::forward})),
              memberParameters()}),
      joinedOutputs({probabilityOutputs(),
                     {{"prior", "Wells only", "The chosen class's share of the ensemble.",
                       OutputKind::probability},
                      {"seismicOnly", "Seismic only",
                       "In the forward variant, its probability by the seismic pattern alone.",
                       OutputKind::probability},
                      {"clusters", "Clusters", "The seismic, cut into classes by k-means."},
                      truthOutput()},
                     skillOutputs()}),
      withSkillStatistics({{"patterns", "", "How many different patterns the seismic has."}})};
}

Presentation EnsembleSearchMethod::present() {
  return probabilityPresentation({}, {});
}

Chain EnsembleSearchMethod::example() {
  return searchExample();
}

Cost EnsembleSearchMethod::cost(const Job& job, const Arguments& arguments) {
  const double cells = volume(searchedGrid(job).size);
  const Cost own{250 * cells, 0, 6e-7 * cells};
  if (job.layers("ensemble") != nullptr) return own;
  const Job members = memberJob(job, arguments);
  return own + withSimulator(members,
                             [&](auto method) { return method.cost(members, checkJob(members)); });
}

Result EnsembleSearchMethod::run(const Job& job, const Arguments& arguments,
                                 const Runtime& runtime) {
  Result result{.settings = arguments.values()};
  const Geometry grid = searchedGrid(job);
  const Grid& seismic = *job.grid("seismic");
  if (summarize(seismic.values).count == 0) refuse(R"(Every cell of "seismic" is unknown.)");
  const Output* given = job.layers("ensemble");
  const auto simulated =
      given == nullptr ? simulatedMembers(job, arguments, runtime.part(0.9)) : nullptr;
  const Output& members = simulated ? simulated->outputs.front() : *given;
  const Context context = runtime.context.part(simulated ? 0.05 : 0.5);

  const std::vector<float> values = classesIn(members.values, members.classes, "ensemble");
  if (values.size() < 2)
    refuse("The ensemble has only one class, so there is nothing to tell apart.");
  const std::vector<Category> classes = namedClasses(job, values);
  const int chosen = chosenClass(arguments, classes, result);
  const LabelledCells hard(job, "data", grid, classes, true, result);
  const LabelledCells heldOut(job, "validation", grid, classes, false, result);

  const auto classCount = static_cast<double>(values.size());
  const EnsembleSearch search(seismic, members.values, values,
                              static_cast<int>(arguments.numberOr(param::clusters, classCount)),
                              searchWindow(arguments, seismic.geometry.size));
  result.settings.fill(param::clusters, classCount);
  result.statistics["patterns"] = search.patternCount();
  const bool isForward = arguments.choice(param::variant) == SearchVariant::forward;
  Probabilities alone;
  if (isForward) {
    const SeismicModel model =
        seismicModelOf(arguments, seismic.geometry.size, values, result.settings);
    alone = seismicAlone(search, model, hard, arguments, context, result);
  }
  Probabilities found =
      isForward ? search.mergeWithWells(alone, context) : search.averageByPattern();
  if (!isForward) context.advance(2);
  hard.makeCertain(found);

  addProbabilityOutputs(found, grid, classes, chosen, result);
  result.outputs.push_back(classMap("prior", search.fromWells(), chosen, grid));
  if (isForward) result.outputs.push_back(classMap("seismicOnly", alone, chosen, grid));
  result.outputs.push_back(clusterMap(search.clusterOfCells(), search.clusterCount(), grid));

  const std::vector<int> truth = addTruth(job, grid, classes, result);
  Scoreboard scores(truth.empty() ? heldOut.labels : truth, !truth.empty(), chosen);
  const auto score = [&](const char* name, const Probabilities& map) {
    truth.empty() ? scores.add(name, map.select(heldOut.cells)) : scores.add(name, map);
  };
  score("Wells and seismic", found);
  score("Wells only", search.fromWells());
  if (isForward) score("Seismic only", alone);
  scores.addProportions(search.proportions());
  std::move(scores).addTo(result);
  return result;
}

}  // namespace geoloom
