#pragma once

#include <optional>

#include "base/random.hpp"
#include "kriging/attribute_covariance.hpp"
#include "kriging/kriging_system.hpp"
#include "stats/components.hpp"
#include "stats/normal_scores.hpp"

namespace geoloom {

struct AttributeKrigingOptions {
  Reduction reduction = Reduction::pls;
  int components = 0;  ///< 0 chooses by cross-validation.
  AttributeCorrelation correlation = AttributeCorrelation::gaussian;
  std::optional<double> nuggetShare;
  KrigingType type = KrigingType::universal;
  uint64_t seed = 1;  ///< For the folds.
};

/// Kriging in the space of attributes (Lange, 2013): places count as near if they look alike. All
/// estimates are normal scores. It is immutable, so threads may share it.
class AttributeKriging {
 public:
  static constexpr int leastWells = 10;
  /// The likelihood is that of a random subset of more wells than this, since it costs n³ a trial.
  static constexpr int mostWellsInFit = 300;

  /// One row of `attributes` for each of the wells' `values`.
  AttributeKriging(const Matrix& attributes, std::span<const double> values,
                   const AttributeKrigingOptions& options, const Context& context = {});

  struct Prediction {
    Estimate kriged;
    double regression = 0;  ///< The baseline: least squares on the same components.
  };

  /// For places that are not wells. At a well's own attributes this filters out the nugget.
  std::vector<Prediction> predict(const Matrix& attributes) const;

  /// A well from the others, with the components and the covariance as fitted to all.
  Prediction leaveOut(int well) const;

  const NormalScores& scores() const { return scores_; }
  const Components& components() const { return components_; }
  const std::vector<double>& errorsByDimension() const { return errors_; }
  int dimension() const { return wells_.columns(); }
  const AttributeCovariance& covariance() const { return covariance_; }
  Regularization regularization() const { return system_.regularization(); }

 private:
  int chooseDimension(const AttributeKrigingOptions& options) const;
  Matrix trendAt(const Matrix& components) const;
  AttributeCovariance fitCovariance(const AttributeKrigingOptions& options,
                                    const Context& context) const;
  KrigingSystem buildSystem(const Context& context) const;

  KrigingType type_;
  NormalScores scores_;
  std::vector<double> response_;
  Components components_;
  std::vector<double> errors_;
  Matrix wells_;  ///< Their components.
  std::vector<double> coefficients_;
  AttributeCovariance covariance_;
  KrigingSystem system_;
};

}  // namespace geoloom
