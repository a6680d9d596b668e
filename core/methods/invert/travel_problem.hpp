#pragma once

#include "catalog/arguments.hpp"
#include "engine/runtime.hpp"
#include "methods/invert/travel_survey.hpp"

namespace geoloom {

/// All of "tomography" that does not depend on its solver: the velocities, the data, and the
/// least-squares model that any other is compared with.
class TravelProblem {
 public:
  /// `start` has the settings and warnings so far.
  TravelProblem(const Job& job, const Arguments& arguments, const TravelSurvey& survey,
                Result start, const Runtime& runtime);

  const TravelTimes& forward() const { return forward_; }
  const Observations& observed() const { return observed_; }
  const std::vector<Category>& classes() const { return classes_; }
  Values& settings() { return common_.settings; }

  /// Unknown cells count as the lowest class.
  std::vector<float> slownessOf(std::span<const float> model) const;

  /// The least-squares model, with each cell in that one of some classes whose slowness is nearest.
  std::vector<uint8_t> smoothCodes(std::span<const float> classes) const;

  using Measure = std::function<double(std::span<const float>)>;

  /// Scores the least-squares model and the truth. `chiSquare` may be empty.
  void compareBy(Measure chiSquare);

  /// The result whose model is one of classes, or the least-squares one.
  Result describe(std::vector<float> model) const;
  Result describeSmooth() const;

 private:
  void chooseVelocities(const TravelSurvey& survey);
  void observe(const TravelSurvey& survey);
  GaussianPrior gaussianPrior();
  /// `model` is in classes. Returns the times.
  Numbers score(const char* name, std::span<const float> slowness, std::span<const float> model,
                Table& table) const;
  Table timesTable(const Numbers& modelled) const;
  Output velocityMap(const char* name) const;

  const Job& job_;
  const Arguments& arguments_;
  Context context_;
  Result common_;
  TravelTimes forward_;
  std::vector<Category> classes_;
  Numbers velocities_;
  Observations observed_;
  std::shared_ptr<const SmoothModel> smooth_;
  Numbers smoothTimes_;
  Measure chiSquare_;
  Table others_{"comparison", {"misfit", "chiSquare", "agreement"}};
};

}  // namespace geoloom
