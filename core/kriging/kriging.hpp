#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "model/covariance.hpp"
#include "model/points.hpp"
#include "patterns/ranking/data_fit.hpp"

namespace geoloom {

enum class KrigingType {
  simple,     ///< The mean is known.
  ordinary,   ///< It is constant, but unknown.
  universal,  ///< It is a polynomial in the coordinates.
};

/// As a share of the sill, the least variance that a datum may have given the others. A system
/// with less is nearly singular, and gets this much as an extra nugget.
constexpr double leastKrigingPivot = 1e-6;

struct KrigingOptions {
  CovarianceModel model;
  KrigingType type = KrigingType::ordinary;
  double mean = 0;      ///< For simple kriging.
  int driftDegree = 1;  ///< For universal kriging: 1 or 2.
  int neighbours = 0;   ///< 0 for all the data.
  Metric search;        ///< What "nearest" means.
};

struct Estimate {
  double value = 0;
  double variance = 0;
};

/// What had to be done to solve the systems.
struct Regularization {
  bool addedNugget = false;
  bool droppedDrift = false;  ///< A term that the data could not tell from the others.
};

struct KrigedMaps {
  std::vector<float> estimate;
  std::vector<float> variance;
  Regularization regularization;
};

struct KrigingWeight {
  int datum = 0;
  double weight = 0;
};

/// Kriging, prepared for one model and set of data. It is exact: at a datum it returns that datum
/// with no variance, whatever the nugget. It is immutable, so threads may share it.
class Kriging {
 public:
  /// The positions must be distinct. Refuses too few data, and too many for one system.
  static std::unique_ptr<Kriging> make(std::vector<Datum> data, const KrigingOptions& options,
                                       const Context& context = {});

  Kriging(const Kriging&) = delete;
  Kriging& operator=(const Kriging&) = delete;
  virtual ~Kriging() = default;

  const std::vector<Datum>& data() const { return data_; }

  KrigedMaps onGrid(const Geometry& geometry, const Context& context = {}) const;

  /// Each datum as estimated from the others; NaN where they do not suffice.
  virtual std::vector<Estimate> crossValidate(const Context& context) const = 0;

  virtual std::vector<KrigingWeight> weightsAt(Point target) const = 0;

 protected:
  Kriging(std::vector<Datum> data, const KrigingOptions& options);

  /// Estimates a small block of cells, in storage order, of the residuals with a sill of 1.
  virtual Regularization krigeTile(const Geometry& geometry, Box tile,
                                   std::span<Estimate> estimates) const = 0;

  Estimate inDataUnits(Estimate residual) const;

  int driftTerms() const { return static_cast<int>(powers_.size()); }

  /// One term of the drift, at an offset from any fixed point.
  double drift(int term, Point offset) const noexcept;

  const Covariance& correlation() const { return correlation_; }
  const std::vector<Point>& positions() const { return positions_; }
  const std::vector<double>& residuals() const { return residuals_; }

 private:
  std::vector<Datum> data_;
  std::vector<Point> positions_;
  std::vector<double> residuals_;
  Covariance correlation_;
  double sill_;
  double mean_;
  std::vector<Int3> powers_;  ///< Of x, y and z in each term of the drift.
};

}  // namespace geoloom
