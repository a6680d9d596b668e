#include "integration/ensemble_search.hpp"

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "integration/k_means.hpp"
#include "integration/merging.hpp"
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
#include "stats/ensemble.hpp"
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

/// Realizations are forward-modelled until they have given this many patterns.
constexpr size_t enoughPatterns = 1 << 19;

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

/// The line that takes synthetic seismic to the units of the observed, if they plainly differ.
struct SeismicUnits {
  SeismicUnits(const Summary& own, const Summary& observed) {
    const double ratio = std::sqrt(observed.variance / own.variance);
    if (!(ratio > 0 && std::isfinite(ratio)) ||
        (ratio > 0.5 && ratio < 2 && std::pow(own.mean - observed.mean, 2) < own.variance))
      return;
    gain = static_cast<float>(ratio);
    offset = static_cast<float>(observed.mean - ratio * own.mean);
  }

  float gain = 1;
  float offset = 0;
};

/// One search of an ensemble with one seismic map.
class Search {
 public:
  Search(const Grid& seismic, std::span<const float> members, const std::vector<float>& classes,
         const Arguments& arguments, Result& result)
      : seismic_(seismic),
        members_(members),
        classes_(classes),
        arguments_(arguments),
        result_(result),
        clusters_(seismic.values, static_cast<int>(arguments.numberOr(
                                      param::clusters, static_cast<double>(classes.size())))),
        codes_(clusters_.of(seismic.values)),
        patterns_(seismic.geometry.size, codes_, searchWindow(arguments, seismic.geometry.size)) {
    wells.classes = static_cast<int>(classes.size());
    wells.places = codes_.size();
    wells.values = classProbabilities(members, wells.places, classes);
    PerClass shares{};
    for (size_t cell = 0; cell < wells.places; ++cell) {
      for (int k = 0; k < wells.classes; ++k) shares[k] = wells.at(k, cell);
      wells.setShares(cell, shares);
    }
    proportions = wells.means();
    result.settings.fill(param::clusters, static_cast<double>(classes.size()));
    result.statistics["patterns"] = patterns_.count();
  }

  Output clusters(const Geometry& grid) const {
    return clusterMap(codes_, clusters_.count(), grid);
  }

  Probabilities asInThesis() const {
    PatternTally tally(patterns_, Numbers(classes_.size()));
    tally.addShares(wells);
    return tally.probabilities();
  }

  /// What the seismic says alone.
  Probabilities forward(const Context& context) const {
    const size_t cells = wells.places;
    const size_t count = std::min(members_.size(), enoughPatterns + cells - 1) / cells;
    const SeismicModel model =
        seismicModelOf(arguments_, seismic_.geometry.size, classes_, result_.settings);
    const Random noise = Random(arguments_.seed()).child(-1);
    PatternTally tally(patterns_, proportions);
    std::optional<SeismicUnits> units;
    for (size_t k = 0; k < count; ++k) {
      const std::span<const float> member = members_.subspan(k * cells, cells);
      std::vector<float> seen = model.record(member, noise.child(static_cast<int64_t>(k)));
      if (!units) units.emplace(summarize(seen), summarize(seismic_.values));
      for (size_t i = 0; i < cells; ++i)
        seen[i] = std::isnan(seismic_.values[i]) ? missing : units->offset + units->gain * seen[i];
      tally.addRealization(member, classes_, clusters_.of(seen));
      context.advance(1.0 / static_cast<double>(count));
    }
    if (units && units->gain != 1)
      result_.warnings.emplace_back(
          "The seismic is in other units than the impedances, so the synthetic seismic was scaled "
          "to its mean and variance. Check that the impedances rise in the right order.");
    return tally.probabilities();
  }

  /// By the permanence of ratios. A share of N members scatters by σ² = p (1 - p) / N, so its
  /// departure d from the proportion counts only by 1 - (2σ / d)², and never as a certainty.
  Probabilities mergedWith(const Probabilities& seismic, const Context& context) const {
    Evidence evidence{{wells, seismic}, Prior(proportions)};
    const double count = static_cast<double>(members_.size()) / static_cast<double>(wells.places);
    for (int k = 0; k < wells.classes; ++k) {
      const double scatter = 4 * proportions[k] * (1 - proportions[k]) / count;
      for (size_t cell = 0; cell < wells.places; ++cell) {
        const double departure = wells.at(k, cell) - proportions[k];
        const double kept = departure * departure > scatter ? departure - scatter / departure : 0;
        evidence.sources[0].at(k, cell) = static_cast<float>(proportions[k] + kept);
      }
    }
    return tauMerge(evidence, tausOf(Numbers{1, 1}, wells.classes), context).probabilities;
  }

  Probabilities wells;
  Numbers proportions;

 private:
  const Grid& seismic_;
  std::span<const float> members_;
  const std::vector<float>& classes_;
  const Arguments& arguments_;
  Result& result_;
  Clusters clusters_;
  std::vector<uint8_t> codes_;
  SeismicPatterns patterns_;
};

/// The wells tell whether the forward model has the contrast the right way round.
void warnOfContrast(const Probabilities& seismic, const Numbers& proportions,
                    const LabelledCells& hard, Result& result) {
  double logRatio = 0;
  for (size_t i = 0; i < hard.cells.size(); ++i)
    logRatio += std::log(seismic.at(hard.labels[i], hard.cells[i]) / proportions[hard.labels[i]]);
  if (logRatio < -5)
    result.warnings.emplace_back(
        R"(The wells contradict what the seismic is taken to mean. Check "impedances", "blur" and "noise".)");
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

  const Search search(seismic, members.values, values, arguments, result);
  const bool isForward = arguments.choice(param::variant) == SearchVariant::forward;
  const Probabilities alone = isForward ? search.forward(context) : Probabilities();
  Probabilities found = isForward ? search.mergedWith(alone, context) : search.asInThesis();
  if (!isForward) context.advance(2);
  hard.makeCertain(found);

  addProbabilityOutputs(found, grid, classes, chosen, result);
  result.outputs.push_back(classMap("prior", search.wells, chosen, grid));
  if (isForward) result.outputs.push_back(classMap("seismicOnly", alone, chosen, grid));
  if (isForward) warnOfContrast(alone, search.proportions, hard, result);
  result.outputs.push_back(search.clusters(grid));

  const std::vector<int> truth = addTruth(job, grid, classes, result);
  Scoreboard scores(truth.empty() ? heldOut.labels : truth, !truth.empty(), chosen);
  const auto score = [&](const char* name, const Probabilities& map) {
    truth.empty() ? scores.add(name, map.select(heldOut.cells)) : scores.add(name, map);
  };
  score("Wells and seismic", found);
  score("Wells only", search.wells);
  if (isForward) score("Seismic only", alone);
  scores.addProportions(search.proportions);
  std::move(scores).addTo(result);
  return result;
}

}  // namespace geoloom
