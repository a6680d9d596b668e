#include "kriging/attribute_kriging.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.hpp"
#include "base/random.hpp"
#include "kriging/dual_kriging.hpp"

namespace geoloom {
namespace {

constexpr int folds = 10;
constexpr int mostComponentsTried = 12;

std::vector<int> countingUpTo(size_t count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

std::vector<double> select(std::span<const double> values, std::span<const int> rows) {
  std::vector<double> result(rows.size());
  for (size_t i = 0; i < rows.size(); ++i) result[i] = values[rows[i]];
  return result;
}

std::vector<double> scoresOf(const NormalScores& scores, std::span<const double> values) {
  std::vector<double> result(values.size());
  for (size_t i = 0; i < values.size(); ++i) result[i] = scores.score(values[i]);
  return result;
}

/// Adds one fold's squared errors, for each number of components.
void addFold(const Matrix& attributes, std::span<const double> values, Reduction reduction,
             std::span<const int> known, std::span<const int> held, std::span<double> squares) {
  const std::vector<double> sample = select(values, known);
  if (std::equal(sample.begin() + 1, sample.end(), sample.begin())) return;
  const NormalScores scores(sample);
  const std::vector<double> response = scoresOf(scores, sample);
  const Components components(attributes.selectRows(known), response, reduction);
  const int most = std::min(components.count(), static_cast<int>(squares.size()));
  const Matrix design = withIntercept(components.project(attributes, most));
  for (int q = 1; q <= squares.size(); ++q) {
    const Matrix terms = design.firstColumns(1 + std::min(q, most));
    std::vector<double> errors =
        times(terms.selectRows(held), leastSquares(terms.selectRows(known), response));
    addScaled(errors, -1, scoresOf(scores, select(values, held)));
    squares[q - 1] += dot(errors, errors);
  }
}

std::span<const double> checkedWells(std::span<const double> values) {
  checkKrigingSize(values.size());
  if (values.size() < AttributeKriging::leastWells) {
    refuse("Attribute kriging needs at least ", AttributeKriging::leastWells,
           " data in different cells where all ", "attributes are known, and has ", values.size(),
           ". Add data, or check that they lie on the attributes' grid.");
  }
  if (std::equal(values.begin() + 1, values.end(), values.begin()))
    refuse("All the data are ", values.front(), ", so there is nothing for attributes to explain.");
  return values;
}

/// For 1, 2, … components, the root mean square error of a regression of normal scores on them,
/// over ten folds. Scores and components are learned afresh in each fold.
std::vector<double> dimensionErrors(const Matrix& attributes, std::span<const double> values,
                                    Reduction reduction, Random random, const Context& context) {
  std::vector<int> order = countingUpTo(values.size());
  random.shuffle(order);
  std::vector<double> errors(
      std::min({attributes.columns(), mostComponentsTried, attributes.rows() / 2}));
  for (int fold = 0; fold < folds; ++fold) {
    std::vector<int> known;
    std::vector<int> held;
    for (int i = 0; i < order.size(); ++i) (i % folds == fold ? held : known).push_back(order[i]);
    addFold(attributes, values, reduction, known, held, errors);
    context.advance(1.0 / folds);
  }
  for (double& error : errors) error = std::sqrt(error / values.size());
  return errors;
}

}  // namespace

AttributeKriging::AttributeKriging(const Matrix& attributes, std::span<const double> values,
                                   const AttributeKrigingOptions& options, const Context& context)
    : type_(options.type),
      scores_(checkedWells(values)),
      response_(scoresOf(scores_, values)),
      components_(attributes, response_, options.reduction),
      errors_(dimensionErrors(attributes, values, options.reduction, Random(options.seed),
                              context.part(0.05))),
      wells_(components_.project(attributes, chooseDimension(options))),
      coefficients_(leastSquares(withIntercept(wells_), response_)),
      covariance_(fitCovariance(options, context.part(0.85))),
      system_(buildSystem(context.part(0.1))) {}

int AttributeKriging::chooseDimension(const AttributeKrigingOptions& options) const {
  const int available = components_.count();
  if (available == 0)
    refuse("No attribute varies with the data. Give other attributes, or use the coordinates.");
  const bool spherical = options.correlation == AttributeCorrelation::spherical;
  int count = options.reduction == Reduction::none ? available : options.components;
  if (count == 0) {
    // The fewest whose error is within 2% of the least.
    const auto end = errors_.begin() + std::min({static_cast<int>(errors_.size()), available,
                                                 spherical ? 3 : available});
    const double least = *std::min_element(errors_.begin(), end);
    count = 1 + static_cast<int>(std::find_if(errors_.begin(), end,
                                              [&](double error) { return error <= 1.02 * least; }) -
                                 errors_.begin());
  }
  const int most = std::min({available, static_cast<int>(response_.size()) - 3, 32});
  if (count > most) {
    refuse("These attributes and data allow ", counted(most, "component"), " at most, and ", count,
           R"( are asked for. Set fewer "components", with a "reduction".)");
  }
  if (spherical && count > 3) {
    refuse("The spherical model is no covariance in more than 3 dimensions, and there are ", count,
           " components. Use fewer, or another \"correlation\".");
  }
  return count;
}

Matrix AttributeKriging::trendAt(const Matrix& components) const {
  const Matrix design = withIntercept(components);
  return design.firstColumns(type_ == KrigingType::simple     ? 0
                             : type_ == KrigingType::ordinary ? 1
                                                              : design.columns());
}

AttributeCovariance AttributeKriging::fitCovariance(const AttributeKrigingOptions& options,
                                                    const Context& context) const {
  std::vector<int> rows = countingUpTo(response_.size());
  if (rows.size() > mostWellsInFit) {
    Random(options.seed).child(1).shuffle(rows);
    rows.resize(mostWellsInFit);
  }
  const Matrix samples = wells_.selectRows(rows);
  return fitLikelihood(options.correlation, options.nuggetShare, samples, trendAt(samples),
                       select(response_, rows), context);
}

KrigingSystem AttributeKriging::buildSystem(const Context& context) const {
  const Matrix q = covariance_.among(wells_);
  return {[&](int i, int j) { return q(i, j); }, trendAt(wells_), response_, context};
}

std::vector<AttributeKriging::Prediction> AttributeKriging::predict(
    const Matrix& attributes) const {
  const Matrix targets = components_.project(attributes, dimension());
  const Matrix sides = beside(covariance_.correlations(targets, wells_), trendAt(targets));
  std::vector<Estimate> kriged(targets.rows());
  system_.krige(countingUpTo(sides.columns()), sides, kriged);
  const std::vector<double> regression = times(withIntercept(targets), coefficients_);
  std::vector<Prediction> predictions(kriged.size());
  for (size_t i = 0; i < kriged.size(); ++i)
    predictions[i] = {{kriged[i].value, covariance_.variance * std::max(0.0, kriged[i].variance)},
                      regression[i]};
  return predictions;
}

AttributeKriging::Prediction AttributeKriging::leaveOut(int well) const {
  const Estimate kriged = system_.leaveOut(well);
  std::vector<int> others = countingUpTo(response_.size());
  others.erase(others.begin() + well);
  const Matrix design = withIntercept(wells_);
  const std::vector<double> coefficients =
      leastSquares(design.selectRows(others), select(response_, others));
  return {{kriged.value, covariance_.variance * kriged.variance},
          times(design.selectRows(std::span(&well, 1)), coefficients).front()};
}

}  // namespace geoloom
