// The sources, receivers and wells of the methods that have them.

#include "app/document/workspace.hpp"
#include "methods/invert/instruments.hpp"

namespace geoloom::app {

const PointSet& Workspace::measurements() const {
  return project.job.points(method().input("times") != nullptr ? "times" : "history");
}

std::string Workspace::pointsKey() const {
  const InputSpec* instruments = instrumentsOf(method());
  if (instruments == nullptr || sheet == "data") return "data";
  // A table brings its own.
  const bool areIdle =
      !measurements().data.empty() && !project.job.inputs.contains(instruments->key);
  return areIdle ? "data" : instruments->key;
}

const std::vector<Category>& Workspace::pointClasses() const {
  return pointsKey() == "data" ? palette() : instrumentsOf(method())->markers;
}

void Workspace::placeInstruments() {
  Job& job = project.job;
  const InputSpec* instruments = instrumentsOf(method());
  const Grid* truth = job.grid("truth");
  if (instruments == nullptr || truth == nullptr || !measurements().data.empty() ||
      job.links.contains("ensemble"))
    return;
  const Geometry& grid = truth->geometry;
  const std::vector<Datum>& present = job.points(instruments->key).data;
  const auto isNear = [&](const Datum& datum) {
    const Point at = grid.toCells(datum.position);
    return at.x > -1 && at.y > -1 && at.x < grid.size.x && at.y < grid.size.y;
  };
  const bool areOwn = hasOwn(instruments->key) && job.inputs.at(instruments->key) != placed_;
  if (areOwn && std::any_of(present.begin(), present.end(), isNear)) return;
  job.inputs[instruments->key] = placed_ = std::make_shared<const PointSet>(
      instruments->key == "wells" ? nineSpot(grid) : crosshole(grid));
}

}  // namespace geoloom::app
