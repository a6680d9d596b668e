#include "methods/invert/well_history.hpp"

#include "base/error.hpp"
#include "methods/invert/instruments.hpp"
#include "methods/invert/inversion.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

constexpr size_t mostReports = 1000;

/// The columns of a table of rates. One that it lacks is all NaN.
struct RateColumns {
  explicit RateColumns(const PointSet& table) {
    std::vector<Attribute> columns = measurementsOf(table);
    oil = takeColumn(columns, {"oil", "qo", "wopr"});
    water = takeColumn(columns, {"water", "qw", "wwpr"});
    time = takeColumn(columns, {"time", "t", "day", "days"});
    if (time.empty() || (oil.empty() && water.empty()))
      refuse(
          R"("history" needs a header, and a row for each well and day: x, y, "time", and "oil" or "water". )",
          time.empty() ? "No column is named time." : "No column has either rate.");
    oil.resize(time.size(), NAN);
    water.resize(time.size(), NAN);
  }

  Numbers time;
  Numbers oil;
  Numbers water;
};

/// One for each place in the table. It injects if its rates add up to less than 0.
PointSet wellsInTable(const PointSet& table) {
  const RateColumns columns(table);
  std::map<std::pair<double, double>, double> totals;
  for (size_t i = 0; const Datum& row : table.data) {
    totals[{row.position.y, row.position.x}] +=
        std::fmax(columns.oil[i], 0) + (std::isnan(columns.water[i]) ? 0 : columns.water[i]);
    ++i;
  }
  PointSet wells{.frame = table.frame};
  for (const auto& [place, total] : totals)
    wells.data.push_back({{place.second, place.first, 0}, total < 0 ? 1.0 : 0.0});
  return wells;
}

}  // namespace

WellHistory::WellHistory(const Job& job, const Arguments& arguments) {
  const Grid* truth = job.grid("truth");
  const PointSet& table = job.points("history");
  if (table.data.empty() && truth == nullptr)
    refuse(
        R"(history-match needs a table "history", or a "truth" to make one from. Give one, or start from the example.)");
  const PointSet points = !job.points("wells").data.empty() ? job.points("wells")
                          : !table.data.empty()             ? wellsInTable(table)
                                                            : nineSpot(truth->geometry);
  grid = inversionGrid(job, arguments, points, 60);
  wells = wellsOn(grid, points);
  if (!table.data.empty()) readTable(table);
}

void WellHistory::readTable(const PointSet& table) {
  const RateColumns columns(table);
  std::copy_if(columns.time.begin(), columns.time.end(), std::back_inserter(times),
               [](double time) { return time > 1e-12 && time < 1e15; });
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  if (times.empty() || times.size() > mostReports)
    refuse(R"("history" has )", times.size(), " different times above 0, and must have 1 to ",
           mostReports, ".");
  rates.assign(2 * times.size() * wells.size(), NAN);
  // Of two rows for one well and day, the first counts.
  for (size_t i = table.data.size(); i-- > 0;) {
    const Point at = table.data[i].position;
    const std::optional<Int3> foot = grid.locate({at.x, at.y, grid.origin.z});
    const auto well = std::find_if(wells.begin(), wells.end(),
                                   [&](const Well& each) { return each.cells.low == foot; });
    if (well == wells.end())
      refuse(R"("history" has a row at )", at.x, ", ", at.y, R"(, where "wells" has none.)");
    const auto report = std::lower_bound(times.begin(), times.end(), columns.time[i]);
    if (report == times.end() || *report != columns.time[i]) continue;
    double* pair = &rates[2 * ((report - times.begin()) * wells.size() + (well - wells.begin()))];
    pair[0] = columns.oil[i];
    pair[1] = well->injects ? -std::abs(columns.water[i]) : columns.water[i];
  }
}

Observations observedRates(Numbers rates, const std::vector<Well>& wells, size_t reports,
                           double noise) {
  const size_t width = 2 * wells.size();
  Numbers levels(wells.size());
  for (size_t column = 0; column < width; ++column) {
    Numbers own;
    for (size_t i = column; i < rates.size(); i += width) {
      if ((column % 2 == 0 && wells[column / 2].injects) || !(std::abs(rates[i]) < 1e30))
        rates[i] = NAN;
      if (i < reports * width) own.push_back(rates[i]);
    }
    levels[column / 2] += std::fmax(std::abs(summarize(own).mean), 0);
  }
  const double least = summarize(levels).mean / 4;
  if (!(least > 1e-30)) refuse("Every rate to be matched is 0 or unknown.");
  Numbers errors(rates.size());
  for (size_t i = 0; i < errors.size(); ++i)
    errors[i] = noise * std::max(levels[i % width / 2], least);
  return {std::move(rates), std::move(errors)};
}

}  // namespace geoloom
