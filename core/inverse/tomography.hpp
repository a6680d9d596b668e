#pragma once

#include "base/context.hpp"
#include "inverse/data_misfit.hpp"
#include "inverse/rays.hpp"

namespace geoloom {

enum class RayModel { straight, eikonal };

/// Travel times through a section. It is immutable, so threads may share it.
class TravelTimes {
 public:
  TravelTimes(const Geometry& section, std::vector<Ray> rays, RayModel model);

  const Geometry& section() const { return section_; }
  const std::vector<Ray>& rays() const { return rays_; }
  bool bends() const { return model_ == RayModel::eikonal; }

  /// With `paths`, it also gives the rows of G, the derivative of the times by the slowness.
  std::vector<double> through(std::span<const float> slowness, const Context& context = {},
                              std::vector<RayPath>* paths = nullptr) const;

 private:
  Geometry section_;
  std::vector<Ray> rays_;
  RayModel model_;
  std::vector<RayPath> straight_;
  std::vector<std::vector<int>> raysBySource_;
};

/// Measurements and their standard deviations. One that is NaN does not count.
struct Observations {
  std::vector<double> values;
  std::vector<double> errors;

  double count() const;
  /// M = ½ Σ (residual / error)²
  double misfit(std::span<const double> modelled) const;
  /// 2 M / N, which is 1 at the level of the noise.
  double meanSquare(std::span<const double> modelled) const {
    return 2 * misfit(modelled) / count();
  }
};

/// A change to a cell updates only the rays through it. Rays that bend keep their paths from the
/// last reset, which by Fermat's principle is right to first order.
class RayMisfit : public DataMisfit {
 public:
  /// A slowness for each class.
  RayMisfit(const TravelTimes& times, const Observations& observed, std::vector<float> slowness,
            const Context& context = {})
      : times_(times), observed_(observed), slowness_(std::move(slowness)), context_(context) {}

  double reset(const Band& codes) override;
  double update(std::span<const CellChange> changes, const Band& codes) override;
  void undo(std::span<const CellChange> changes, const Band& codes) override {
    update(changes, codes);
  }
  bool drifts() const override { return times_.bends(); }

 private:
  const TravelTimes& times_;
  const Observations& observed_;
  std::vector<float> slowness_;
  Context context_;
  std::vector<RayPath> columns_;  ///< Like the residuals, in units of the errors.
  std::vector<double> residuals_;
  double misfit_ = 0;
};

/// Slowness with the covariance σ² exp(-3 |Δx| / a - 3 |Δy| / b).
struct GaussianPrior {
  double mean = 0;
  double deviation = 1;
  Point range;
};

struct SmoothModel {
  std::vector<float> slowness;
  bool converged = true;
};

/// The mean of the Gaussian posterior, m + C Gᵀ (G C Gᵀ + C_d)⁻¹ (d - G m). Rays that bend are
/// traced again through it, a few times.
SmoothModel leastSquaresSlowness(const TravelTimes& times, const Observations& observed,
                                 const GaussianPrior& prior, const Context& context = {});

}  // namespace geoloom
