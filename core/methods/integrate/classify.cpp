#include <algorithm>

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "integration/classifiers/classifier.hpp"
#include "integration/classifiers/confusion_matrix.hpp"
#include "integration/classifiers/prediction.hpp"
#include "integration/normal.hpp"
#include "methods/all.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/integrate/class_scores.hpp"
#include "methods/integrate/integrate_examples.hpp"
#include "methods/integrate/integrate_presentation.hpp"
#include "methods/integrate/keys.hpp"
#include "methods/integrate/sample_attributes.hpp"
#include "model/classes.hpp"

namespace geoloom {

namespace param {

constexpr NumberKey bandwidth{"bandwidth"};
constexpr IntegerKey kernels{"kernels"};
constexpr IntegerKey units{"units"};

}  // namespace param

namespace {

std::vector<Parameter> classifierParameters() {
  return {
      {.signature = param::classifier,
       .label = "Classifier",
       .help = "A Gaussian for each class, a kernel on every sample, a few kernels of one shape "
               "for each class, or a small neural network.",
       .defaultValue = param::classifier.encode(ClassifierKind::gaussianBayes),
       .group = "Classifier"},
      {.signature = param::bandwidth,
       .label = "Bandwidth",
       .help = "The kernels' deviation, in those of the attributes. Automatic has the least log "
               "loss when each sample is left out.",
       .min = 1e-3,
       .max = 100,
       .group = "Classifier",
       .relevantIf = when(param::classifier, {ClassifierKind::specht}),
       .sliderLow = 0.05,
       .sliderHigh = 2},
      {.signature = param::kernels,
       .label = "Kernels",
       .help =
           "The most Gaussians for each class. A class gets one for every four samples at most.",
       .defaultValue = 2.0,
       .min = 1,
       .max = 32,
       .group = "Classifier",
       .relevantIf = when(param::classifier, {ClassifierKind::fisher}),
       .sliderLow = 1,
       .sliderHigh = 8},
      {.signature = param::units,
       .label = "Units",
       .help = "In the hidden layer.",
       .defaultValue = 10.0,
       .min = 1,
       .max = 200,
       .group = "Classifier",
       .relevantIf = when(param::classifier, {ClassifierKind::neural}),
       .sliderLow = 1,
       .sliderHigh = 30},
      proportionsParameter("The share of each class before the attributes are seen, in rising "
                           "order. Automatic is the samples'.",
                           "Classifier", "data truth"),
      seedParameter("Picks the folds, and where a network starts.", "Classifier"),
      useParameter(),
      coordinatesParameter(false),
      {.signature = param::standardization,
       .label = "Reduction",
       .help = "Whether the standardised attributes give way to their principal components.",
       .defaultValue = param::standardization.encode(Reduction::none),
       .group = "Attributes"},
      {.signature = param::components,
       .label = "Components",
       .help = "How many to keep. Automatic is the fewest that hold 95% of the variance.",
       .min = 1,
       .max = 200,
       .group = "Attributes",
       .relevantIf = when(param::standardization, {Reduction::pca}),
       .sliderLow = 1,
       .sliderHigh = 8,
       .chosenFor = "attributes"},
      classParameter(),
  };
}

Geometry classifiedGrid(const Job& job, const Arguments& arguments) {
  const Output* stack = job.layers("attributes");
  return stack != nullptr ? stack->geometry
                          : chooseGeometry(arguments, job.points("data"), usualFieldGrid);
}

/// The samples' classes, and any that only the truth or the held-out points have.
std::vector<Category> sampledClasses(const Job& job) {
  const std::vector<double> labels = job.points("data").values();
  std::optional<std::vector<float>> values =
      distinctValues(std::vector<float>(labels.begin(), labels.end()));
  if (!values)
    refuse("The data have more than ", limits::classes, " different values of ",
           inQuotes(job.points("data").name), ", so they are not classes. Choose another column.");
  if (values->size() < 2)
    refuse("The data have ", counted(values->size(), "class", "classes"),
           ", and two are needed. Add a sample of another class.");
  std::vector<float> all = *values;
  if (const Grid* truth = job.grid("truth"))
    all.insert(all.end(), truth->values.begin(), truth->values.end());
  for (const Datum& datum : job.points("validation").data) {
    if (job.points("validation").classes.empty()) all.push_back(static_cast<float>(datum.value));
  }
  return namedClasses(job, distinctValues(all).value_or(*values));
}

/// The points of one input that have all attributes.
struct AttributedPoints {
  AttributedPoints(const Job& job, const char* key, const SampleAttributes& source,
                   const std::vector<Category>& classes, Result& result) {
    const PointSet& points = job.points(key);
    const Matrix all = source.at(points, key);
    const std::vector<int> complete = completeRows(all);
    attributes = all.selectRows(complete);
    labels = picked(labelsOf(job, key, classes), complete);
    positions = picked(positionsOf(points.data), complete);
    if (const size_t lost = points.data.size() - complete.size(); lost > 0)
      result.warnings.push_back(concat("Left out ", counted(lost, "point"), " of \"", key,
                                       "\" outside the grid, or where an attribute is unknown."));
  }

  Matrix attributes;
  std::vector<int> labels;
  std::vector<Point> positions;
};

ClassifierOptions classifierOptions(const Arguments& arguments, size_t classes) {
  Numbers prior = givenProportions(arguments, classes);
  for (double& share : prior) share = std::max(share, 1e-12);
  return {arguments.choice(param::classifier),
          arguments.choice(param::standardization) == Reduction::pca,
          static_cast<int>(arguments.numberOr(param::components, 0)),
          arguments.numberOr(param::bandwidth, 0),
          arguments.integer(param::kernels),
          arguments.integer(param::units),
          prior,
          arguments.seed()};
}

void addConfusion(const ConfusionMatrix& confusion, const std::vector<Category>& classes,
                  Result& result) {
  Table table("confusion", {"recall", "count"});
  for (const Category& category : classes) table.columns.push_back("as " + category.name);
  for (int k = 0; k < classes.size(); ++k) {
    if (confusion.samplesOf(k) == 0) continue;
    table.add(classes[k].name, {confusion.recall(k), confusion.samplesOf(k)});
    for (const double count : confusion.takenFor(k)) table.add({count});
  }
  result.statistics["heldOutAccuracy"] = confusion.accuracy();
  result.tables.push_back(std::move(table));
}

Table predictionsTable(const Probabilities& predicted, const AttributedPoints& points,
                       const std::vector<Category>& classes) {
  Table table("predictions", {"x", "y", "z", "class", "likeliest"});
  for (const Category& category : classes)
    table.columns.push_back("probability of " + category.name);
  for (size_t i = 0; i < points.labels.size(); ++i) {
    const Point at = points.positions[i];
    table.add(
        {at.x, at.y, at.z, classes[points.labels[i]].value, classes[predicted.likeliest(i)].value});
    for (int k = 0; k < predicted.classes; ++k) table.add({predicted.at(k, i)});
  }
  return table;
}

void describeClassifier(const Classifier& classifier, const ClassifierOptions& options,
                        const std::vector<int>& labels, const std::vector<Category>& classes,
                        Result& result) {
  Numbers shares;
  for (int k = 0; k < classes.size(); ++k) {
    const auto count = static_cast<int>(std::count(labels.begin(), labels.end(), k));
    shares.push_back(count / static_cast<double>(labels.size()));
    const bool isPooled = options.kind == ClassifierKind::gaussianBayes &&
                          !fixesCovariance(count, classifier.dimension());
    if (count < 2 || isPooled)
      result.warnings.push_back(
          concat(inQuotes(classes[k].name), " has ", counted(count, "sample"),
                 count == 0 ? ", so it is never predicted."
                 : isPooled ? ", too few for a covariance of its own. It takes that of all classes."
                            : ", so little can be learned of it."));
  }
  result.settings.fill(param::proportions, shares);
  if (classifier.bandwidth() > 0) result.settings.set(param::bandwidth, classifier.bandwidth());
  if (classifier.dimension() == 0) {
    result.warnings.emplace_back(
        "No attribute differs between the samples, so the map holds only their proportions.");
  } else if (options.principalComponents) {
    result.settings.set(param::components, classifier.dimension());
    double& explained = result.statistics["explained"];
    for (int k = 0; k < classifier.dimension(); ++k)
      explained += classifier.components().explainedShare(k);
  }
}

/// All that takes time, and does not depend on which class is looked at.
struct Classification {
  Classifier classifier;
  Probabilities map;
  Probabilities heldOut;
};

/// With grids, only the columns that stand in for one are read.
bool usesColumn(const Job& job, std::string_view name) {
  const Output* stack = job.layers("attributes");
  if (stack == nullptr) return true;
  const std::vector<std::string> names = layerNames(*stack);
  return std::any_of(names.begin(), names.end(),
                     [&](const std::string& each) { return lowercase(each) == lowercase(name); });
}

}  // namespace

Method ClassifyMethod::describe() {
  std::vector<Parameter> grid = gridParameters();
  for (Parameter& parameter : grid) {
    parameter.advanced = true;
    parameter.shownIf = [](const Job& job) { return !job.has("attributes"); };
  }
  InputSpec validation =
      validationInput("Further samples to test on. Without them, the samples are cross-validated.");
  validation.allColumns = true;
  validation.usesColumn = usesColumn;
  return {
      "classify",
      "Classify",
      "Integrate",
      "Learns from samples of known facies how the attributes differ, and maps the probability of "
      "each.",
      integrationThesis,
      {{"attributes", "Attributes", "Variables on one grid, which is also the grid of the result.",
        Role::attributes},
       {.key = "data",
        .label = "Samples",
        .help = "Points of known class. A column named as an attribute stands in for its grid, and "
                "without grids the columns are the attributes.",
        .required = true,
        .allColumns = true,
        .usesColumn = usesColumn},
       validation,
       truthInput()},
      joined({classifierParameters(), grid}),
      joinedOutputs({probabilityOutputs(),
                     {truthOutput(),
                      {"confusion", "Confusion",
                       "For each true class of the held-out samples: its recall, and what they "
                       "were taken for.",
                       OutputKind::table},
                      {"predictions", "Predictions",
                       "Each held-out sample, with its probabilities.", OutputKind::table}},
                     skillOutputs()}),
      withSkillStatistics(
          {{"heldOutAccuracy", "",
            "The share of the held-out samples that were classified rightly."},
           {"explained", "Variance kept", "The share that the principal components hold."}})};
}

Presentation ClassifyMethod::present() {
  Presentation presentation = probabilityPresentation(
      {figuresOfTable("confusion", {{"recall", "Recall"}, {"count", "Count"}})}, {});
  presentation.grid = classifiedGrid;
  return presentation;
}

Chain ClassifyMethod::example() {
  return classifyExample();
}

Cost ClassifyMethod::cost(const Job& job, const Arguments& arguments) {
  const double cells = volume(classifiedGrid(job, arguments).size);
  const auto samples = static_cast<double>(job.points("data").data.size());
  const auto classes = static_cast<double>(sampledClasses(job).size());
  const double kernels =
      arguments.choice(param::classifier) == ClassifierKind::specht ? samples : 20;
  const double passes =
      arguments.choice(param::classifier) == ClassifierKind::gaussianBayes ? 1 : 1000;
  return {cells * (16 + 16 * classes) + 2000 * samples, 0,
          1.5e-8 * (cells + samples) * kernels + 2e-6 * samples * passes};
}

Result ClassifyMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  Result result{.settings = arguments.values()};
  const Geometry grid = classifiedGrid(job, arguments);
  const std::vector<Category> classes = sampledClasses(job);
  const auto count = static_cast<int>(classes.size());
  const int chosen = chosenClass(arguments, classes, result);
  const SampleAttributes source(job, arguments, grid);
  const AttributedPoints samples(job, "data", source, classes, result);
  const AttributedPoints given(job, "validation", source, classes, result);
  if (samples.labels.size() < 2)
    refuse(counted(samples.labels.size(), "sample has", "samples have"),
           " all attributes, and two are needed. The others lie outside the grid, or where an "
           "attribute is unknown.");
  const AttributedPoints& heldOut = given.labels.empty() ? samples : given;
  const ClassifierOptions options = classifierOptions(arguments, classes.size());

  Fingerprint key =
      Fingerprint().add(job.points("data")).add(job.points("validation")).add(classes);
  key.add(job.points("data").classes).add(job.points("validation").classes);
  key.add(arguments.upTo(Stage::model));
  if (const Output* stack = job.layers("attributes")) key.add(*stack);
  const auto made = runtime.cache.get<Classification>("classification", key, [&] {
    const Context& context = runtime.context;
    const Classifier classifier(samples.attributes, samples.labels, count, options,
                                context.part(given.labels.empty() ? 0.1 : 0.5));
    const auto inCells = [&](int begin, int end) { return source.inCells(begin, end); };
    return Classification{
        classifier, classifyCells(classifier, inCells, count, grid.cells(), context.part(0.5)),
        given.labels.empty()
            ? crossValidateClassifier(samples.attributes, samples.labels, samples.positions, count,
                                      options, context.part(0.4))
            : classifier.predict(given.attributes)};
  });

  describeClassifier(made->classifier, options, samples.labels, classes, result);
  if (source.areInterpolated())
    result.warnings.emplace_back(
        "Without grids of the attributes, the map spreads the samples' own by inverse distance. "
        "The scores of held-out samples rest on their measured values.");
  addProbabilityOutputs(made->map, grid, classes, chosen, result);
  const std::vector<int> truth = addTruth(job, grid, classes, result);
  addConfusion(ConfusionMatrix(made->heldOut, heldOut.labels), classes, result);
  result.tables.push_back(predictionsTable(made->heldOut, heldOut, classes));
  Scoreboard scores(truth.empty() ? heldOut.labels : truth, !truth.empty(), chosen);
  scores.add("Classified", truth.empty() ? made->heldOut : made->map);
  scores.addProportions(options.prior.empty() ? *result.settings.get(param::proportions)
                                              : options.prior);
  std::move(scores).addTo(result);
  return result;
}

}  // namespace geoloom
