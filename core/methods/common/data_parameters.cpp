#include "methods/common/data_parameters.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/matrix.hpp"
#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/common/keys.hpp"
#include "model/classes.hpp"

namespace geoloom {

Parameter transformParameter(std::string help, Transform usual) {
  return {.signature = param::transform,
          .label = "Transform",
          .help = std::move(help),
          .defaultValue = param::transform.encode(usual),
          .group = "Values",
          .family = covarianceFamily,
          .chosenFor = "ti data"};
}

Parameter declusterParameter() {
  return {.signature = param::decluster,
          .label = "Decluster",
          .help = "Give clustered data less weight in the histogram, by cell declustering.",
          .defaultValue = false,
          .group = "Values",
          .family = "values",
          .inDemos = false};
}

Parameter snapParameter() {
  return {.signature = param::snap,
          .label = "Snap data to cells",
          .help = "Move each datum to its cell's centre, so that the cell shows it exactly.",
          .defaultValue = false,
          .group = "Values",
          .advanced = true,
          .family = "values"};
}

Parameter neighboursParameter() {
  return {.signature = param::neighbours,
          .label = "Neighbours",
          .help =
              "How many of the nearest data and earlier cells inform each cell. Automatic is 24 in "
              "a map and 48 in a volume.",
          .min = 1,
          .max = 256,
          .group = "Search",
          .sliderLow = 1,
          .sliderHigh = 64};
}

Parameter sourceParameter(std::string help) {
  return {.signature = param::source,
          .label = "Source",
          .help = std::move(help),
          .defaultValue = param::source.encode(SourceChoice::automatic),
          .group = "Values",
          .chosenFor = "ti data"};
}

const Grid* sourceImage(const Job& job, const Arguments& arguments) {
  const SourceChoice source = arguments.choice(param::source);
  const Grid* image = source == SourceChoice::data ? nullptr : job.grid("ti");
  if (image == nullptr && (source == SourceChoice::image || job.points("data").data.empty())) {
    refuse(job.method, " needs ",
           source == SourceChoice::image  ? "\"ti\", a grid"
           : source == SourceChoice::data ? "\"data\""
                                          : R"("data" or the grid "ti")",
           ". Give that, or start from the example.");
  }
  return image;
}

Parameter proportionsParameter(std::string help, std::string group, const char* classesOf) {
  return {.signature = param::proportions,
          .label = "Proportions",
          .help = std::move(help),
          .min = 0,
          .max = 1e6,
          .mostItems = limits::classes,
          .group = std::move(group),
          .classUse = ClassUse::shares,
          .classesOf = classesOf};
}

Numbers givenProportions(const Arguments& arguments, size_t classes) {
  if (!arguments.has(param::proportions)) return {};
  Numbers shares = arguments.list(param::proportions);
  if (shares.size() != classes)
    refuse(R"("proportions" has )", counted(shares.size(), "number"), ", but there are ", classes,
           " classes. Give one for each.");
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  if (!(total > 0)) refuse(R"(The "proportions" are all 0. Make one of them positive.)");
  scale(shares, 1 / total);
  return shares;
}

void checkProbabilities(std::string_view key, std::span<const float> values) {
  const Summary range = summarize(values);
  if (range.min < -1e-6 || range.max > 1 + 1e-6) {
    refuse('"', key, "\" must run from 0 to 1, but runs from ", rounded(range.min, 4), " to ",
           rounded(range.max, 4), ".");
  }
}

std::vector<float> classesIn(std::span<const float> values, std::span<const Category> named,
                             std::string_view key) {
  std::optional<std::vector<float>> classes = distinctValues(values);
  if (!classes)
    refuse('"', key, "\" has more than ", limits::classes,
           R"( different values, and must hold classes. Set "classes" as it is read.)");
  if (classes->empty()) refuse("Every cell of \"", key, "\" is unknown.");
  std::vector<float> all = *classes;
  for (const Category& category : named) all.push_back(category.value);
  return distinctValues(all).value_or(*classes);
}

StatisticSpec fittedStatistic() {
  return {"fitted", "", "1 if the model was fitted to the data. The settings then hold it."};
}

Summary summaryOf(const PointSet& points) {
  std::vector<double> values = points.values();
  std::sort(values.begin(), values.end());
  return summarize(values);
}

bool usesNormalScores(const Arguments& arguments, const Summary& data) {
  if (!arguments.has(param::transform)) return false;
  if (arguments.choice(param::transform) != Transform::automatic)
    return arguments.choice(param::transform) != Transform::none;
  bool inDataUnits = arguments.has(param::partialSill) || arguments.has(param::mean) ||
                     arguments.numberOr(param::nugget, 0) >= 1;
  for (int i = 1; i < maxStructures; ++i)
    inDataUnits = inDataUnits || arguments.numberOr(param::structures[i].partialSill, 0) >= 1;
  return !inDataUnits && data.count >= leastForNormalScores && data.max > data.min;
}

void recordTransform(bool normalScores, Values& settings) {
  settings.set(param::transform, normalScores ? Transform::normalScore : Transform::none);
}

Values suggestImageGrid(const Job& job) {
  const Grid* image = job.grid("ti");
  const auto isMap = [](const auto& input) { return input.first != "ti" && input.first != "data"; };
  if (image == nullptr || std::any_of(job.inputs.begin(), job.inputs.end(), isMap)) return {};
  // Of a large image, a corner answers in seconds.
  Geometry grid = image->geometry;
  const Int3 most = grid.isVolume() ? Int3{100, 100, 50} : Int3{400, 400, 1};
  for (int axis = 0; image->geometry.cells() > 1 << 19 && axis < 3; ++axis)
    grid.size[axis] = std::min(grid.size[axis], most[axis]);
  const PointSet& data = job.points("data");
  Values values;
  if (covers(grid, data)) {
    recordGeometry(grid, values);
  } else if (const auto [low, high] = bounds(data.data); grid.isVolume() && low.z == high.z) {
    // Data in one plane would otherwise get a map.
    const std::vector<Parameter> parameters = gridParameters();
    Geometry plan = chooseGeometry({parameters, {}, ""}, data, grid);
    plan.size.z = grid.size.z;
    recordGeometry(plan, values);
  }
  return values;
}

}  // namespace geoloom
