#include "methods/invert/travel_survey.hpp"

#include <numeric>

#include "base/error.hpp"
#include "methods/invert/instruments.hpp"
#include "methods/invert/inversion.hpp"

namespace geoloom {
namespace {

constexpr size_t mostRays = 200'000;

void checkRayCount(size_t rays) {
  if (rays > mostRays) refuse("There are over ", mostRays, " rays, which is the limit.");
}

void checkInside(const Geometry& section, Point station) {
  const Point at = section.toCells(station);
  for (int axis = 0; axis < 2; ++axis) {
    if (at[axis] >= -0.501 && at[axis] <= section.size[axis] - 0.499) continue;
    const Point low = section.origin - section.cell * 0.5;
    const Point high = low + section.lag(section.size);
    refuse("The station at ", station.x, ", ", station.y,
           " lies outside the section, which runs from ", low.x, ", ", low.y, " to ", high.x, ", ",
           high.y, ".");
  }
}

}  // namespace

TravelSurvey::TravelSurvey(const Job& job, const Arguments& arguments) {
  const bool hasTable = job.has("times");
  if (!hasTable && job.grid("truth") == nullptr)
    refuse(
        R"(tomography needs a table of "times", or a "truth" to make them from. Give one, or start from the example.)");
  PointSet ends{.frame = job.points("times").frame};
  if (hasTable) readTable(job.points("times"));
  for (const auto& [source, receiver] : rays)
    ends.data.insert(ends.data.end(), {{source}, {receiver}});
  section = inversionGrid(job, arguments, ends, 120);
  if (section.isVolume())
    refuse("Tomography works on a section, and the grid is a volume of ", sizeText(section.size),
           " cells.");
  if (!hasTable)
    pairStations(job.has("stations") ? standardInstruments(job.points("stations"))
                                     : crosshole(section));
  for (const auto& [source, receiver] : rays) {
    checkInside(section, source);
    checkInside(section, receiver);
  }
}

void TravelSurvey::readTable(const PointSet& table) {
  checkRayCount(table.data.size());
  std::vector<Attribute> columns = measurementsOf(table);
  const Numbers errors = takeColumn(columns, {"error", "err", "sigma", "sd", "std", "uncertainty"});
  const Numbers times = takeColumn(columns, {"time", "times", "t", "tt", "traveltime"});
  if (times.empty() || columns.size() < 2)
    refuse(
        R"("times" needs a header, and a row for each ray: x and y of its source, x and y of its )",
        R"(receiver, and a column named "time". )",
        times.empty() ? "No column has that name." : "The receiver's columns are missing.");
  for (size_t i = 0; i < times.size(); ++i) {
    const Ray ray{{table.data[i].position.x, table.data[i].position.y, 0},
                  {columns[0].values[i], columns[1].values[i], 0}};
    const double distance = length(ray.receiver - ray.source);
    if (!(times[i] > 0 && times[i] < 1e30 && distance > 0 && distance < 1e15)) {
      ++leftOut;
      continue;
    }
    if (!errors.empty() && !(errors[i] > 1e-12 * times[i] && errors[i] < 1e30))
      refuse("Ray ", i + 1, R"( of "times" has an error of )", errors[i],
             ", and it must be above 0.");
    rays.push_back(ray);
    given.values.push_back(times[i]);
    if (!errors.empty()) given.errors.push_back(errors[i]);
  }
  if (rays.empty()) refuse(R"(No row of "times" has two different ends and a time above 0.)");
}

void TravelSurvey::pairStations(const PointSet& stations) {
  for (const Datum& source : stations.data) {
    for (size_t i = 0; i < stations.data.size() && source.value == 1; ++i) {
      const Point from = source.position;
      const Point to = stations.data[i].position;
      // A wave along a borehole says nothing of the rock between them.
      if (stations.data[i].value == 0 && std::abs(to.x - from.x) >= 0.75 * section.cell.x)
        rays.push_back({{from.x, from.y, 0}, {to.x, to.y, 0}});
    }
    checkRayCount(rays.size());
  }
  if (rays.empty())
    refuse(
        "There is no ray. The stations need a source, and a receiver that is not in its borehole.");
}

double TravelSurvey::meanVelocity() const {
  double distance = 0;
  for (const auto& [source, receiver] : rays) distance += length(receiver - source);
  return distance / std::accumulate(given.values.begin(), given.values.end(), 0.0);
}

}  // namespace geoloom
