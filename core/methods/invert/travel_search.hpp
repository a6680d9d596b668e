#pragma once

#include "methods/invert/inversion.hpp"
#include "methods/invert/travel_problem.hpp"

namespace geoloom {

/// The L-curve has half decades from 10⁻⁴ to 1.
constexpr int curvePoints = 9;

double tomographySteps(const Arguments& arguments, double cells);

/// The walks of one run of "tomography": frequency matching, or sampling.
class TravelSearch {
 public:
  TravelSearch(TravelProblem& problem, const PatternSearch& search, const Arguments& arguments,
               const Context& context);

  Result match(const Runtime& runtime);

  Result sample(const Runtime& runtime);

 private:
  /// A sampler cannot do with rays that lag behind the model.
  std::unique_ptr<DataMisfit> exactMisfit(const Context& context) const;

  Table traceCurve(const Context& context) const;

  TravelProblem& problem_;
  const PatternSearch& search_;
  const Arguments& arguments_;
  Random random_;
  bool isInformed_;
  ClassModelStart start_;
  std::vector<float> slowness_;
  CellWalkOptions options_;
};

}  // namespace geoloom
