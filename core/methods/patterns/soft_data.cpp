#include "methods/patterns/soft_data.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "catalog/registry.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "methods/patterns/pattern_zones.hpp"
#include "patterns/image/soft_image.hpp"
#include "stats/summary.hpp"

namespace geoloom {

enum class SoftMatch { automatic, none, histogram, transpat };

namespace param {

constexpr NumberKey softWeight{"softWeight"};
constexpr IntegerListKey window{"window"};

constexpr Option<SoftMatch> softMatchOptions[] = {{SoftMatch::automatic, "auto", "Automatic"},
                                                  {SoftMatch::none, "none", "None"},
                                                  {SoftMatch::histogram, "histogram", "Histogram"},
                                                  {SoftMatch::transpat, "transpat", "TRANSPAT"}};
constexpr ChoiceKey<SoftMatch> softMatch{"softMatch", softMatchOptions};

}  // namespace param

namespace {

std::vector<float> inputOnGrid(const Job& job, const char* key, PatternRun& run) {
  const Grid* map = job.grid(key);
  if (map == nullptr) return {};
  if (summarize(map->values).count == 0)
    run.result().warnings.push_back(
        concat("Every cell of \"", key, "\" is unknown, so it has no effect."));
  return mapOnGrid(key, map->geometry, map->values, run.geometry(), run.result().warnings);
}

void warnOfIdleSoftSettings(const Job& job, PatternRun& run) {
  if (hasSoftData(job)) return;
  std::vector<std::string> idle;
  for (const Parameter& parameter : findMethod(job.method).parameters) {
    const auto given = job.parameters.find(parameter.key());
    if (parameter.group == softGroup && given != job.parameters.end() &&
        checkedValue(parameter, given->second) != parameter.defaultValue)
      idle.push_back(inQuotes(parameter.key()));
  }
  for (const char* key : {"softTi", "confidence"}) {
    if (job.has(key)) idle.push_back(inQuotes(key));
  }
  if (!idle.empty())
    run.result().warnings.push_back(
        concat("Without soft data, there is no use for ", join(idle), "."));
}

/// The code of the class that one map of soft data is about.
int softClassOf(const CodedImage& image, const Arguments& arguments) {
  const std::vector<float>& classes = image.classes();
  const auto value = static_cast<float>(arguments.numberOr(param::softClass, classes.back()));
  const auto found = std::find(classes.begin(), classes.end(), value);
  if (found == classes.end())
    refuse(R"("softClass" is )", rounded(value, 7), ", but the training image has no such class.");
  return static_cast<int>(found - classes.begin());
}

void recordSoftClass(const Arguments& arguments, PatternRun& run) {
  const CodedImage& image = run.scene().image();
  if (image.isCategorical())
    run.result().settings.set(param::softClass, image.classes()[softClassOf(image, arguments)]);
}

Int3 forwardWindow(const Arguments& arguments, Int3 image) {
  const Numbers& sides = arguments.list(param::window);
  const double seismicHeight = arguments.choice(param::forward) == ForwardModel::seismic ? 9 : 1;
  return {static_cast<int>(sides[0]), static_cast<int>(sides[sides.size() > 1 ? 1 : 0]),
          image.z > 1 ? static_cast<int>(sides.size() > 2 ? sides[2] : seismicHeight) : 1};
}

/// What the instrument responds to in each cell of the atlas.
Grid softProperty(const CodedImage& image, const Arguments& arguments) {
  Grid property{{image.size()}, image.values()};
  const bool isSeismic = arguments.choice(param::forward) == ForwardModel::seismic;
  if (!image.isCategorical()) {
    if (isSeismic && summarize(property.values).min <= 0)
      refuse("The seismic model takes a continuous image as impedance, which must be positive.");
    return property;
  }
  const size_t classes = image.classes().size();
  Numbers levels(classes, isSeismic ? 1 : 0);
  levels[softClassOf(image, arguments)] = isSeismic ? 0.8 : 1;
  if (isSeismic && arguments.has(param::impedances)) levels = arguments.list(param::impedances);
  if (levels.size() != classes) {
    refuse(R"("impedances" has )", counted(levels.size(), "number"),
           ", but the training image has ", classes, " classes. Give one for each.");
  }
  for (size_t i = 0; i < property.values.size(); ++i) {
    if (image.codes()[i] != CodedImage::unknown)
      property.values[i] = static_cast<float>(levels[image.codes()[i]]);
  }
  return property;
}

Grid rawSoftImage(const Job& job, const Arguments& arguments, const Atlas& atlas) {
  const Grid* given = job.grid("softTi");
  if (given == nullptr) {
    const auto model = arguments.choice(param::forward) == ForwardModel::seismic ? syntheticSeismic
                                                                                 : movingAverage;
    return model(softProperty(atlas.image(), arguments), forwardWindow(arguments, atlas.size()));
  }
  if (given->geometry.size != job.grid("ti")->geometry.size) {
    refuse("The soft training image is ", sizeText(given->geometry.size),
           ", but the training image is ", sizeText(job.grid("ti")->geometry.size),
           ". They must match cell for cell.");
  }

  Grid image = filledGrid(atlas.size(), missing);
  for (int cell = 0; cell < image.values.size(); ++cell) {
    if (atlas.original(cell) >= 0) image.values[cell] = given->values[atlas.original(cell)];
  }
  if (summarize(image.values).count == 0)
    refuse("Every cell of the soft training image is unknown.");
  return image;
}

/// Whether soft data are in units of their own. Probabilities and an average of classes agree.
bool isOnAnotherScale(std::span<const float> image, std::span<const float> data) {
  const auto [low, high] = robustRange(image);
  const auto [dataLow, dataHigh] = robustRange(data);
  if (std::min(low, dataLow) >= 0 && std::max(high, dataHigh) <= 1) return false;
  const double span = high - low;
  return dataLow < low - span / 2 || dataHigh > high + span / 2 ||
         (dataHigh > dataLow && dataHigh - dataLow < span / 4);
}

struct PreparedSoft {
  Grid image;
  SoftMatch match;
};

PreparedSoft prepareSoft(const Job& job, const Arguments& arguments, const Scene& scene,
                         const std::vector<float>& data, const Context& context) {
  PreparedSoft soft{rawSoftImage(job, arguments, *scene.atlas), arguments.choice(param::softMatch)};
  if (soft.match == SoftMatch::automatic)
    soft.match = isOnAnotherScale(soft.image.values, data) ? SoftMatch::histogram : SoftMatch::none;
  if (soft.match == SoftMatch::histogram) soft.image = matchHistogram(std::move(soft.image), data);
  if (soft.match == SoftMatch::transpat)
    soft.image = transpat(soft.image, {{scene.grid}, data},
                          forwardWindow(arguments, scene.atlas->size()), context);
  return soft;
}

/// The other classes share what is left as they do in the image.
std::vector<float> spreadOverClasses(const std::vector<float>& one, int code,
                                     const Numbers& priors) {
  std::vector<float> all;
  for (int k = 0; k < priors.size(); ++k) {
    for (const float p : one)
      all.push_back(
          k == code ? p
                    : static_cast<float>((1 - p) * priors[k] / std::max(1 - priors[code], 1e-9)));
  }
  return all;
}

/// Makes each cell's probabilities add up to 1, or else all unknown.
void normalizeCells(std::vector<float>& all, size_t cells) {
  for (size_t cell = 0; cell < cells; ++cell) {
    float sum = 0;
    for (size_t i = cell; i < all.size(); i += cells) sum += all[i];
    for (size_t i = cell; i < all.size(); i += cells) all[i] = sum > 0 ? all[i] / sum : missing;
  }
}

}  // namespace

Parameter softClassParameter() {
  return {.signature = param::softClass,
          .label = "Class",
          .help = "The class that the soft data are about. Automatic is the highest.",
          .group = softGroup,
          .family = "soft",
          .chosenFor = "soft",
          .classUse = ClassUse::one,
          .classesOf = "ti",
          .shownIf = shownElsewhere};
}

std::vector<InputSpec> softPatternInputs() {
  return {
      {"soft", "Soft data",
       "A map of what an instrument saw of the truth: by default, the local share of one class.",
       Role::overlay},
      {"softTi", "Soft training image",
       "What that instrument would see of the training image, in place of the forward model.",
       Role::map},
      {"confidence", "Confidence", "A map from 0 to 1 that scales the soft data's weight.",
       Role::map}};
}

std::vector<Parameter> softPatternParameters() {
  return {
      {.signature = param::softWeight,
       .label = "Weight",
       .help = "ω: how much the soft data count beside the simulated cells. 0 ignores them.",
       .defaultValue = 1.0,
       .min = 0,
       .max = SoftPatterns::mostWeight,
       .group = softGroup,
       .sliderLow = 0,
       .sliderHigh = 2,
       .shownIf = hasSoftData},
      {.signature = param::forward,
       .label = "Model",
       .help = "How the soft training image is made: by a moving average of one class or of the "
               "values, or as synthetic seismic.",
       .defaultValue = param::forward.encode(ForwardModel::average),
       .group = softGroup,
       .shownIf = hasSoftData},
      {.signature = param::window,
       .label = "Window",
       .help = "The cells that the forward model blends. For seismic, the vertical side is the "
               "wavelet's length. Along z it is 1 by default, or 9 for seismic.",
       .defaultValue = Numbers{15},
       .min = 1,
       .max = 199,
       .parts = {"x", "y", "z"},
       .odd = true,
       .group = softGroup,
       .sliderLow = 1,
       .sliderHigh = 35,
       .shownIf = hasSoftData},
      softClassParameter(),
      {.signature = param::impedances,
       .label = "Impedances",
       .help = "One for each class, in rising order. Automatic is 0.8 for the soft class and 1 for "
               "the others.",
       .min = 1e-12,
       .max = 1e12,
       .mostItems = limits::classes,
       .group = softGroup,
       .advanced = true,
       .relevantIf = when(param::forward, {ForwardModel::seismic}),
       .classUse = ClassUse::properties,
       .classesOf = "ti",
       .shownIf = hasSoftData},
      {.signature = param::softMatch,
       .label = "Match",
       .help = "Gives the soft training image the soft data's histogram, or by TRANSPAT their "
               "texture too. Automatic matches the histogram if their units differ.",
       .defaultValue = param::softMatch.encode(SoftMatch::automatic),
       .group = softGroup,
       .advanced = true,
       .shownIf = hasSoftData},
  };
}

std::shared_ptr<const SoftPatterns> softPatternsOf(const Job& job, const Arguments& arguments,
                                                   const Runtime& runtime, PatternRun& run,
                                                   Grid& image) {
  const std::vector<float> data = inputOnGrid(job, "soft", run);
  warnOfIdleSoftSettings(job, run);
  if (summarize(data).count == 0) return nullptr;
  std::vector<float> confidence = inputOnGrid(job, "confidence", run);
  checkProbabilities("confidence", confidence);
  Fingerprint key =
      run.atlasKey().add(*job.grid("soft")).add(run.geometry()).add(arguments.upTo(Stage::model));
  if (const Grid* given = job.grid("softTi")) key.add(*given);
  const auto soft = runtime.cache.get<PreparedSoft>("soft", key, [&] {
    return prepareSoft(job, arguments, run.scene(), data, runtime.context.part(0));
  });
  recordSoftClass(arguments, run);
  run.result().settings.set(param::softMatch, soft->match);
  run.result().settings.set(param::window,
                            numbersOf(forwardWindow(arguments, run.scene().atlas->size())));
  image = soft->image;
  return std::make_shared<const SoftPatterns>(image, data, std::move(confidence),
                                              arguments.number(param::softWeight));
}

std::vector<float> softProbabilitiesOf(const Job& job, const Arguments& arguments,
                                       PatternRun& run) {
  const CodedImage& image = run.scene().image();
  warnOfIdleSoftSettings(job, run);
  const Output* layers = job.layers("probabilities");
  if (layers == nullptr) {
    const std::vector<float> one = inputOnGrid(job, "soft", run);
    checkProbabilities("soft", one);
    if (!one.empty()) recordSoftClass(arguments, run);
    return spreadOverClasses(one, softClassOf(image, arguments), image.proportions());
  }
  if (job.grid("soft") != nullptr)
    refuse(R"(Give either "soft" or "probabilities", and not both.)");
  checkProbabilities("probabilities", layers->values);
  const Geometry own = geometryOfMaps(*layers);
  const size_t count = layers->values.size() / own.cells();
  if (count != image.classes().size()) {
    refuse(R"("probabilities" has )", counted(count, "map"), ", but the training image has ",
           image.classes().size(), R"( classes. Give one for each, or one class's as "soft".)");
  }
  std::vector<float> all;
  std::vector<std::string> repeated;
  for (size_t k = 0; k < count; ++k) {
    const std::vector<float> one = mapOnGrid(
        "probabilities", own, std::span(layers->values).subspan(k * own.cells(), own.cells()),
        run.geometry(), k == 0 ? run.result().warnings : repeated);
    all.insert(all.end(), one.begin(), one.end());
  }
  normalizeCells(all, run.geometry().cells());
  return all;
}

}  // namespace geoloom
