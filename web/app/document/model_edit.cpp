#include "app/document/model_edit.hpp"

#include "app/document/settings.hpp"
#include "catalog/covariance_parameters.hpp"

namespace geoloom::app {
namespace {

/// A drag is no finer than this, and the fields stay readable.
constexpr int digits = 3;

}  // namespace

std::optional<ModelShape> modelShape(const Workspace& workspace) {
  const std::optional<Numbers> range =
      workspace.presentation().model ? workspace.valueOf(param::range) : std::nullopt;
  if (!range || !workspace.valueOf(param::partialSill) ||
      workspace.valueOf(param::model.name) == param::model.encode(std::nullopt))
    return std::nullopt;
  const auto number = [&](NumberKey key) { return workspace.valueOf(key).value_or(0); };
  ModelShape shape{number(param::nugget), number(param::nugget), number(param::partialSill),
                   Arguments::tripleOf(*range), number(param::azimuth)};
  for (const int index : structuresInUse(checkJob(workspace.job())))
    shape.sill += number(param::structures[index].partialSill);
  return shape;
}

void dragNugget(Workspace& workspace, const ModelShape& shape, double nugget) {
  const double shared = shape.nugget + shape.partialSill;
  nugget = toDigits(std::clamp(nugget, 0.0, 0.99 * shared), digits);
  setParameter(workspace, param::nugget.name, nugget);
  setParameter(workspace, param::partialSill.name, toDigits(shared - nugget, digits + 2));
}

void dragSill(Workspace& workspace, const ModelShape& shape, double sill) {
  const double others = shape.sill - shape.partialSill;
  setParameter(workspace, param::partialSill.name,
               toDigits(std::clamp(sill - others, 0.01 * sill, 1e30), digits));
}

void dragRange(Workspace& workspace, const ModelShape& shape, int axis, double range) {
  Point ranges = shape.range;
  ranges[std::max(axis, 0)] = toDigits(std::clamp(range, 1e-12, 1e15), digits);
  if (axis < 0) return setParameter(workspace, param::range.name, Numbers{ranges.x});
  setParameter(workspace, param::range.name,
               workspace.geometry().isVolume() ? Numbers{ranges.x, ranges.y, ranges.z}
                                               : Numbers{ranges.x, ranges.y});
}

}  // namespace geoloom::app
