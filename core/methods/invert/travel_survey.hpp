#pragma once

#include "catalog/arguments.hpp"
#include "catalog/job.hpp"
#include "inverse/tomography.hpp"

namespace geoloom {

/// The section and the rays of "tomography": those of the table "times", or else those between the
/// stations. Refuses a job with neither a table nor a truth, and rays that leave the section.
struct TravelSurvey {
  TravelSurvey(const Job& job, const Arguments& arguments);

  /// The length of all rays, over the sum of the table's times.
  double meanVelocity() const;

  Geometry section;
  std::vector<Ray> rays;
  Observations given;  ///< Empty without a table, and its errors without such a column.
  size_t leftOut = 0;  ///< Rows of the table.

 private:
  void readTable(const PointSet& table);
  void pairStations(const PointSet& stations);
};

}  // namespace geoloom
