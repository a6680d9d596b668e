#pragma once

#include "inverse/tomography.hpp"
#include "methods/invert/waterflood.hpp"

namespace geoloom {

/// The grid and the wells of "history-match", with the rates of any table. Refuses a job with
/// neither a table nor a truth, and a row that belongs to no well.
struct WellHistory {
  WellHistory(const Job& job, const Arguments& arguments);

  Geometry grid;
  std::vector<Well> wells;
  Numbers times;  ///< Empty without a table.
  Numbers rates;  ///< As in FlowRun, with NaN for what was not measured.

 private:
  void readTable(const PointSet& table);
};

/// Gives rates their errors: `noise` times the mean rate of their well in the first `reports`, or
/// of a quarter of the mean well if that is more. An injector's oil is no observation.
Observations observedRates(Numbers rates, const std::vector<Well>& wells, size_t reports,
                           double noise);

}  // namespace geoloom
