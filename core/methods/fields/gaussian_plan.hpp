#pragma once

#include "catalog/method.hpp"
#include "kriging/gaussian_data.hpp"
#include "methods/common/diagnostics.hpp"

namespace geoloom {

// What the methods that simulate a Gaussian field from a covariance model share.

/// Their inputs, parameters and outputs, with the method's `own` parameters after the model's.
Method describeGaussianMethod(Method heading, const std::vector<Parameter>& own);

struct GaussianPlan {
  /// Without a runtime no model is fitted, which is enough for a forecast of the cost.
  GaussianPlan(const Job& job, const Arguments& arguments, const Runtime* runtime = nullptr);

  /// The data and all settings that prepared work may depend on.
  Fingerprint key(const Arguments& arguments) const {
    return Fingerprint().add(points).add(arguments.upTo(Stage::model, result.settings));
  }

  ReferenceStatistics reference() const;

  const PointSet& points;
  Geometry geometry;
  GaussianOptions options;
  Result result;  ///< With the settings and warnings so far.
};

/// Of the ensemble, and of conditioning it by kriging with all the data.
Cost conditioningCost(const GaussianPlan& plan, const Arguments& arguments);

/// The share of a run that goes into factorizing the data's system.
double setUpShare(const GaussianPlan& plan, const Arguments& arguments);

}  // namespace geoloom
