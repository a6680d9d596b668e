#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "base/vec3.hpp"
#include "model/matern.hpp"

namespace geoloom {

/// With r = lag / range, the correlation is:
enum class StructureType {
  spherical,    ///< 1 - 3/2 r + 1/2 r³, and 0 from r = 1
  exponential,  ///< exp(-3r)
  gaussian,     ///< exp(-3r²)
  cubic,        ///< 1 - 7r² + 35/4 r³ - 7/2 r⁵ + 3/4 r⁷, and 0 from r = 1
  matern,       ///< see Matern
};

/// One nested structure, in GSLIB's conventions. Ranges are practical ranges; angles are degrees.
struct Structure {
  StructureType type = StructureType::spherical;
  double partialSill = 1;
  Point range{1, 1, 1};  ///< Along the major, the minor and the third axis.
  double azimuth = 0;    ///< Of the major axis, clockwise from north.
  double dip = 0;        ///< Of the major axis, upward from the horizontal.
  double tilt = 0;       ///< About the major axis.
  double smoothness = 1.5;

  bool operator==(const Structure&) const = default;
};

struct CovarianceModel {
  double nugget = 0;
  std::vector<Structure> structures;

  /// C(0): the nugget and all partial sills.
  double sill() const;

  /// The same model, scaled to another sill.
  CovarianceModel withSill(double wanted) const;
};

/// Refuses a model in which nothing varies.
void checkSill(const CovarianceModel& model);

/// A measure of distance: lags are turned and scaled so that an ellipsoid becomes the unit sphere.
struct Metric {
  std::array<Point, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

  Point reduce(Point lag) const {
    return {dot(axes[0], lag), dot(axes[1], lag), dot(axes[2], lag)};
  }
};

/// Distance in units of a structure's range.
Metric metricOf(const Structure& structure);

/// That of the structure with the greatest partial sill, or plain distance if there is none.
Metric dominantMetric(const CovarianceModel& model);

/// A covariance model made ready for evaluation.
class Covariance {
 public:
  explicit Covariance(const CovarianceModel& model);

  double nugget() const { return nugget_; }
  double sill() const { return sill_; }

  /// The covariance of the nested structures, without the nugget.
  double continuous(Point lag) const noexcept;

  double operator()(Point lag) const noexcept { return lag == Point{} ? sill_ : continuous(lag); }

  double variogram(Point lag) const noexcept { return sill_ - (*this)(lag); }

  /// The covariance, nugget and all, of one point with as many others as `result` has room for.
  void between(Point from, std::span<const Point> others, std::span<double> result) const noexcept;

  /// Adds weight · continuous(firstLag + (i · step, 0, 0)) to row[i].
  void addRow(Point firstLag, double step, double weight, std::span<double> row) const noexcept;

  /// Half the sides of the box outside which every structure's correlation is below `tolerance`.
  Point reach(double tolerance) const;

 private:
  struct Term {
    Structure structure;
    Metric metric;
    std::optional<Matern> matern;
    double cutoff = 1;  ///< The r from which the correlation is zero to double precision.

    double reach(double tolerance) const;

    /// Calls use(f), where f maps two values of r² to their correlations.
    template <class Use>
    void withCorrelation(Use use) const noexcept;
  };

  double nugget_;
  double sill_;
  std::vector<Term> terms_;
};

}  // namespace geoloom
