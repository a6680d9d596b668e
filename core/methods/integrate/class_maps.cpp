#include "methods/integrate/class_maps.hpp"

#include <numeric>

#include "base/error.hpp"
#include "io/text/numbers.hpp"
#include "methods/common/attributes.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/ensemble.hpp"
#include "model/classes.hpp"
#include "stats/summary.hpp"

namespace geoloom {

namespace param {

constexpr ListKey codes{"codes"};

}  // namespace param

namespace {

/// How far the maps of one source may be from adding up to 1, as after rounding to two digits.
constexpr double sumTolerance = 0.05;

/// The first cell in which consecutive maps do not add up to 1, and what they add up to.
std::optional<std::pair<size_t, double>> firstUneven(std::span<const float> maps, size_t cells) {
  for (size_t cell = 0; cell < cells; ++cell) {
    double sum = 0;
    for (size_t i = cell; i < maps.size(); i += cells) sum += maps[i];
    if (std::abs(sum - 1) > sumTolerance) return std::pair(cell, sum);
  }
  return std::nullopt;
}

Probabilities oneSource(std::span<const float> maps, size_t cells, std::string_view key) {
  const size_t count = maps.size() / cells;
  if (count > limits::classes)
    refuse('"', key, "\" has ", count, " maps, and the limit is ", limits::classes, " classes.");
  if (const auto uneven = count > 1 ? firstUneven(maps, cells) : std::nullopt)
    refuse("The ", count, " maps of \"", key, "\" must add up to 1, but add up to ",
           rounded(uneven->second, 3), " in cell ", uneven->first,
           ". Give one map for each class, or one alone for the higher of two.");
  Probabilities source(std::max(2, static_cast<int>(count)), cells);
  PerClass shares{};
  for (size_t cell = 0; cell < cells; ++cell) {
    for (size_t k = 0; k < count; ++k) shares[k] = std::clamp(maps[k * cells + cell], 0.F, 1.F);
    if (count == 1) shares[1] = std::exchange(shares[0], 1 - shares[0]);
    source.setShares(cell, shares);
  }
  return source;
}

/// The values of the job's points and truth.
std::vector<float> valuesInInputs(const Job& job) {
  std::vector<float> values;
  if (const Grid* truth = job.grid("truth"))
    values = distinctValues(truth->values).value_or(std::vector<float>{});
  for (const char* key : {"data", "validation"}) {
    for (const Datum& datum : job.points(key).data)
      values.push_back(static_cast<float>(datum.value));
  }
  return distinctValues(values).value_or(std::vector<float>{});
}

/// The maps that our own methods make are named after their classes.
bool namesClasses(const Output& maps, int count) {
  return maps.layers.kind() == AxisKind::category && maps.layers.size() == count;
}

std::vector<float> likelyCodes(const Job& job, const Output& maps, int count) {
  std::vector<float> codes;
  for (int k = 0; k < count && namesClasses(maps, count); ++k) {
    const std::string name = maps.layers[k];
    if (const auto number = name.starts_with("Class ") ? parseNumber(name.substr(6)) : std::nullopt)
      codes.push_back(static_cast<float>(std::clamp(*number, -1e30, 1e30)));
  }
  if (codes.size() == count && distinctValues(codes) == codes) return codes;
  std::vector<float> known = valuesInInputs(job);
  if (known.size() == count) return known;
  codes.resize(count);
  for (const float first : {0.F, 1.F}) {
    std::iota(codes.begin(), codes.end(), first);
    if (std::includes(codes.begin(), codes.end(), known.begin(), known.end())) return codes;
  }
  refuse("The maps are for ", count, " classes, but the points and any truth have ",
         counted(known.size(), "different value"), ": ",
         valueText(Numbers(known.begin(), known.end())),
         known.size() > count ? ". Give a map for each." : R"(. List all classes in "codes".)");
}

std::string classList(const std::vector<Category>& classes) {
  Numbers values;
  for (const Category& category : classes) values.push_back(toDigits(category.value, 7));
  return valueText(values);
}

}  // namespace

Parameter classParameter() {
  return {.signature = param::mappedClass,
          .label = "Class",
          .help =
              "The class whose probability is mapped and checked for reliability. Automatic is "
              "the highest.",
          .group = summariesGroup,
          .stage = Stage::summary,
          .family = "class",
          .classUse = ClassUse::one,
          .classesOf = "data truth secondary ti ensemble",
          .shownIf = shownElsewhere};
}

Parameter codesParameter() {
  return {.signature = param::codes,
          .label = "Codes",
          .help =
              "The value of each class, in the rising order of their maps. Automatic takes them "
              "from the points, or counts from 0.",
          .mostItems = limits::classes,
          .group = "Classes",
          .advanced = true};
}

InputSpec probabilitiesInput(InputSpec input) {
  input.madeBy = {"classify", "sis", "snesim"};
  return input;
}

InputSpec truthInput() {
  return {"truth", "Truth", "The true classes, if they are known. They only serve for scores.",
          Role::truth};
}

OutputSpec truthOutput() {
  return {"truth",
          "Truth",
          "The hidden truth, which every example has.",
          OutputKind::variable,
          "truth",
          OutputRole::truth,
          {},
          "it has no truth or held-out points to go by"};
}

std::vector<OutputSpec> probabilityOutputs() {
  return {{"probability", "Probability", "The probability of the chosen class.",
           OutputKind::probability},
          {"probabilities", "Probabilities", "A map for each class, in rising order.",
           OutputKind::probability, "", OutputRole::perClass},
          {"likeliest", "Likeliest", "The class that is most probable in each cell.",
           OutputKind::variable, "", OutputRole::likeliest}};
}

Geometry gridOfProbabilities(const Output& maps) {
  Geometry grid = maps.geometry;
  if (maps.mayBeStackOfMaps() && grid.size.z <= limits::classes &&
      !firstUneven(maps.values, grid.cells() / grid.size.z))
    grid.size.z = 1;
  return grid;
}

std::vector<Probabilities> probabilitiesIn(const Job& job, std::string_view key, size_t each) {
  const Output& maps = *job.layers(key);
  checkProbabilities(key, maps.values);
  const size_t cells = gridOfProbabilities(maps).cells();
  const size_t count = maps.values.size() / cells;
  if (each == 0) each = count;
  if (count % each != 0)
    refuse('"', key, "\" has ", counted(count, "map"), ", but each of its sources needs ", each,
           ".");
  std::vector<Probabilities> sources;
  for (size_t first = 0; first < count; first += each) {
    sources.push_back(
        oneSource(std::span(maps.values).subspan(first * cells, each * cells), cells, key));
    if (summarize(sources.back().of(0)).count == 0)
      refuse("Every cell of \"", key, "\" is unknown.");
  }
  return sources;
}

Geometry sharedGrid(const Geometry& grid, std::string_view owner, const Geometry& other,
                    std::string_view key) {
  if (grid.size != other.size)
    refuse('"', key, "\" has ", sizeText(other.size), " cells, but \"", owner, "\" has ",
           sizeText(grid.size), ". They must share one grid: resize one of them as it is read.");
  if (!liesAlike(grid, other))
    refuse('"', key, "\" has another origin or cell size than \"", owner,
           "\". They must share one grid.");
  return !grid.isPlaced() ? other : grid;
}

std::vector<Category> namedClasses(const Job& job, std::span<const float> values) {
  std::vector<Category> named;
  for (const char* key : {"data", "truth", "ensemble", "ti", "facies", "validation"}) {
    const auto found = job.inputs.find(key);
    if (found == job.inputs.end()) continue;
    const auto& own =
        std::visit([](const auto& data) -> auto& { return data->classes; }, found->second);
    named.insert(named.end(), own.begin(), own.end());
  }
  return describeClasses(values, named);
}

std::vector<Category> classesOfMaps(const Job& job, const Arguments& arguments, const Output& maps,
                                    int count) {
  const std::vector<float> codes = arguments.has(param::codes)
                                       ? std::vector<float>(arguments.list(param::codes).begin(),
                                                            arguments.list(param::codes).end())
                                       : likelyCodes(job, maps, count);
  if (codes.size() != count || distinctValues(codes) != codes)
    refuse(R"("codes" must be )", count, " rising numbers, one for each class of the maps.");
  std::vector<Category> classes = namedClasses(job, codes);
  for (int k = 0; k < count && namesClasses(maps, count); ++k) {
    if (classes[k].name.starts_with("Class ") && !maps.layers[k].starts_with("Class "))
      classes[k].name = maps.layers[k];
  }
  return classes;
}

int chosenClass(const Arguments& arguments, const std::vector<Category>& classes, Result& result) {
  const auto value =
      static_cast<float>(arguments.numberOr(param::mappedClass, classes.back().value));
  const int chosen = classIndex(classes, value);
  if (chosen < 0)
    refuse(R"("class" is )", rounded(value, 7), ", but the classes are ", classList(classes), ".");
  result.settings.set(param::mappedClass, value);
  return chosen;
}

std::vector<int> labelsOf(const Job& job, std::string_view key,
                          const std::vector<Category>& classes) {
  const PointSet& points = job.points(key);
  const auto named = [&](const Category& word) {
    return std::find_if(classes.begin(), classes.end(),
                        [&](const Category& each) { return each.name == word.name; });
  };
  const bool byName =
      std::any_of(points.classes.begin(), points.classes.end(),
                  [&](const Category& word) { return named(word) != classes.end(); });
  std::vector<int> labels;
  for (const Datum& datum : points.data) {
    const auto value = static_cast<float>(datum.value);
    const int word = byName ? classIndex(points.classes, value) : -1;
    const int label = word >= 0 ? static_cast<int>(named(points.classes[word]) - classes.begin())
                                : classIndex(classes, value);
    if (label < 0 || label == classes.size())
      refuse('"', key, "\" has a point of ",
             word >= 0 ? inQuotes(points.classes[word].name) : "the value " + rounded(value, 7),
             ", which is none of the classes ", classList(classes), ".");
    labels.push_back(label);
  }
  return labels;
}

LabelledCells::LabelledCells(const Job& job, std::string_view key, const Geometry& grid,
                             const std::vector<Category>& classes, bool onePerCell,
                             Result& result) {
  PointSet coded{job.points(key).data};
  for (size_t i = 0; const int label : labelsOf(job, key, classes)) coded.data[i++].value = label;
  Placement placement;
  if (onePerCell) placement = placeInCells(coded, grid);
  for (size_t i = 0; !onePerCell && i < coded.data.size(); ++i) {
    const std::optional<Int3> cell = grid.locate(coded.data[i].position);
    if (cell) placement.data.push_back({*cell, coded.data[i].value});
    placement.outside += cell ? 0 : 1;
  }
  for (const std::string& warning : placementWarnings(placement))
    result.warnings.push_back(key == "data" ? warning : concat('"', key, "\": ", warning));
  for (const auto& [cell, label] : placement.data) {
    cells.push_back(flatIndex(grid.size, cell));
    labels.push_back(static_cast<int>(label));
  }
}

void LabelledCells::makeCertain(Probabilities& probabilities) const {
  for (size_t i = 0; i < cells.size(); ++i) probabilities.makeCertain(cells[i], labels[i]);
}

void addProbabilityOutputs(const Probabilities& probabilities, const Geometry& grid,
                           const std::vector<Category>& classes, int chosen, Result& result) {
  const std::span<const float> map = probabilities.of(chosen);
  Output all{"probabilities", grid, Layers::ofClasses(classes), probabilities.values};
  Output likeliest{"likeliest", grid, {}, std::vector<float>(grid.cells()), classes};
  for (size_t cell = 0; cell < probabilities.places; ++cell)
    likeliest.values[cell] =
        probabilities.knows(cell) ? classes[probabilities.likeliest(cell)].value : missing;
  result.outputs.push_back({"probability", grid, {}, {map.begin(), map.end()}});
  result.outputs.push_back(std::move(all));
  result.outputs.push_back(std::move(likeliest));
}

std::vector<int> addTruth(const Job& job, const Geometry& grid,
                          const std::vector<Category>& classes, Result& result) {
  const Grid* truth = job.grid("truth");
  if (truth == nullptr) return {};
  sharedGrid(grid, "the result", truth->geometry, "truth");
  std::vector<int> labels(truth->values.size());
  for (size_t cell = 0; cell < labels.size(); ++cell) {
    labels[cell] = classIndex(classes, truth->values[cell]);
    if (labels[cell] < 0 && !std::isnan(truth->values[cell]))
      refuse(R"("truth" has the value )", rounded(truth->values[cell], 7),
             ", which is none of the classes ", classList(classes), ".");
  }
  result.outputs.push_back({"truth", grid, {}, truth->values, classes});
  return labels;
}

}  // namespace geoloom
