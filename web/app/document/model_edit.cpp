#include "app/document/model_edit.hpp"

#include "catalog/covariance_parameters.hpp"

namespace geoloom::app {
namespace {

/// A drag is no finer than this, and the fields stay readable.
constexpr int digits = 3;

}  // namespace

std::optional<ModelShape> modelShape(const Workspace& workspace) {
  const std::optional<Value> range = workspace.valueOf("range");
  if (!range || !workspace.valueOf("partialSill") ||
      workspace.valueOf("model") == Value(std::string("nugget")))
    return std::nullopt;
  const auto number = [&](std::string_view key) {
    return std::get<double>(workspace.valueOf(key).value_or(0.0));
  };
  const auto& parts = std::get<Numbers>(*range);
  ModelShape shape{number("nugget"),
                   number("nugget"),
                   number("partialSill"),
                   {parts.front(), parts[std::min<size_t>(1, parts.size() - 1)], parts.back()},
                   number("azimuth")};
  for (const int index : structuresInUse(checkJob(workspace.project.job)))
    shape.sill += number(param::structures[index].partialSill.name);
  return shape;
}

void dragNugget(Workspace& workspace, const ModelShape& shape, double nugget) {
  const double shared = shape.nugget + shape.partialSill;
  nugget = toDigits(std::clamp(nugget, 0.0, 0.99 * shared), digits);
  workspace.set("nugget", nugget);
  workspace.set("partialSill", toDigits(shared - nugget, digits + 2));
}

void dragSill(Workspace& workspace, const ModelShape& shape, double sill) {
  const double others = shape.sill - shape.partialSill;
  workspace.set("partialSill", toDigits(std::clamp(sill - others, 0.01 * sill, 1e30), digits));
}

void dragRange(Workspace& workspace, const ModelShape& shape, int axis, double range) {
  Point ranges = shape.range;
  ranges[std::max(axis, 0)] = toDigits(std::clamp(range, 1e-12, 1e15), digits);
  if (axis < 0) return workspace.set("range", Numbers{ranges.x});
  workspace.set("range", workspace.geometry().isVolume() ? Numbers{ranges.x, ranges.y, ranges.z}
                                                         : Numbers{ranges.x, ranges.y});
}

}  // namespace geoloom::app
