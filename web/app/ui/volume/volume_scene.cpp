#include "app/ui/volume/volume_scene.hpp"

#include <algorithm>
#include <map>

namespace geoloom::app {
namespace {

constexpr size_t mostWellSamples = 1500;
constexpr uint32_t wellOutline = opaquePixel(0x10151C);

uint32_t withOpacity(uint32_t pixel, double share) {
  return (pixel & 0xFFFFFF) | static_cast<uint32_t>(255 * share) << 24;
}

class Sketcher {
 public:
  Sketcher(const VolumeScene& scene, uint32_t ink)
      : scene_(scene), far_(Geometry{}.lag(scene.voxels.size)), ink_(ink) {}

  void drawBox() {
    for (int axis = 0; axis < 3; ++axis) {
      for (int edge = 0; edge < 4; ++edge) {
        const auto [from, to] = edgeOf(axis, edge);
        drawLine(from, to, 1, withOpacity(ink_, 0.45), 0, true);
      }
      drawExtent(axis);
    }
  }

  /// Samples at one place in plan are one well, which comes down from above the volume.
  void drawWells(const PointSet& points, const ColourScale& scale, bool open) {
    std::map<std::pair<double, double>, std::vector<Datum>> wells;
    for (size_t i = 0; i < points.data.size(); i += points.data.size() / mostWellSamples + 1) {
      Datum datum = points.data[i];
      if (open) datum.position.z = scene_.grid.origin.z;
      if (!scene_.grid.locate(datum.position)) continue;
      datum.position = toVoxels(datum.position);
      wells[{datum.position.x, datum.position.y}].push_back(datum);
    }
    const double dot = wells.size() > 60 ? 3 : 6;
    for (auto& [place, samples] : wells) {
      Point foot = samples.front().position;
      for (const Datum& sample : samples) foot.z = std::min(foot.z, sample.position.z);
      const Point head{foot.x, foot.y, 1.25 * far_.z};
      if (wells.size() <= 60) {
        drawLine(foot, head, 4, wellOutline, 0);
        drawLine(foot, head, 2, opaquePixel(0xFFFFFF), 0.35);
      }
      if (open) samples.front().position = head;
      drawSamples(samples, scale, dot);
    }
  }

  Sketch sketch;

 private:
  std::pair<Point, Point> edgeOf(int axis, int edge) const {
    Point from;
    from[(axis + 1) % 3] = (edge & 1) * far_[(axis + 1) % 3];
    from[(axis + 2) % 3] = (edge >> 1) * far_[(axis + 2) % 3];
    Point to = from;
    to[axis] = far_[axis];
    return {from, to};
  }

  Point toVoxels(Point world) const {
    Point at = scene_.grid.toCells(world) + Point{0.5, 0.5, 0.5};
    for (int axis = 0; axis < 3; ++axis) at[axis] *= far_[axis] / scene_.grid.size[axis];
    return at;
  }

  bool isHidden(Point place) const {
    const auto hit = castRay(scene_.voxels, scene_.cutting, place, scene_.camera.direction());
    return hit && hit->distance < -1.5;
  }

  bool isCutAway(Point place) const {
    const auto isNear = [&](int a) {
      return (place[a] - scene_.cutting.planes[a]) * scene_.camera.direction()[a] < 0;
    };
    return scene_.cutting.shape == Shape::cutAway && isNear(0) && isNear(1) && isNear(2);
  }

  /// In runs that are seen or hidden. The hidden ones have `faint` of the opacity.
  void drawLine(Point from, Point to, double width, uint32_t pixel, double faint,
                bool isEdge = false) {
    constexpr int pieces = 40;
    const auto at = [&](double piece) { return from + (to - from) * (piece / pieces); };
    const auto hides = [&](int piece) {
      return isHidden(at(piece + 0.5)) || (isEdge && isCutAway(at(piece + 0.5)));
    };
    for (int begin = 0, end = 1; begin < pieces; begin = end++) {
      const bool hidden = hides(begin);
      while (end < pieces && hides(end) == hidden) ++end;
      if (!hidden || faint > 0)
        sketch.strokes.push_back({scene_.camera.toPixel(at(begin)), scene_.camera.toPixel(at(end)),
                                  width, hidden ? withOpacity(pixel, faint) : pixel});
    }
  }

  void drawSamples(std::span<const Datum> samples, const ColourScale& scale, double width) {
    std::vector<Sketch::Stroke> dots;
    for (const auto& [position, value] : samples) {
      const Point at = scene_.camera.toPixel(position);
      if (isHidden(position)) {
        sketch.strokes.push_back({at, at, width / 2, withOpacity(wellOutline, 0.3)});
        continue;
      }
      sketch.strokes.push_back({at, at, width + 3, wellOutline});
      dots.push_back({at, at, width, scale.pixel(value)});
    }
    sketch.strokes.insert(sketch.strokes.end(), dots.begin(), dots.end());
  }

  /// Beside the lowest edge along x or y, or above the highest along z.
  void drawExtent(int axis) {
    Point best{0, axis < 2 ? -HUGE_VAL : HUGE_VAL, 0};
    for (int edge = 0; edge < 4; ++edge) {
      const auto [from, to] = edgeOf(axis, edge);
      const Point at = scene_.camera.toPixel(axis < 2 ? (from + to) * 0.5 : to);
      if (axis < 2 ? at.y > best.y : at.y < best.y) best = at;
    }
    const Geometry& grid = scene_.grid;
    const double low = grid.origin[axis] - grid.cell[axis] / 2;
    std::string text = concat("xyz"[axis], ' ', rounded(low, 7), " to ",
                              rounded(low + grid.size[axis] * grid.cell[axis], 7));
    if (axis == 2 && scene_.camera.exaggeration() > 1)
      text += concat(", stretched × ", scene_.camera.exaggeration());
    const double outward = std::clamp(best.x - scene_.camera.toPixel(far_ * 0.5).x, -80.0, 80.0);
    sketch.labels.push_back(
        {best + (axis < 2 ? Point{outward / 2, 24, 0} : Point{0, -12, 0}), text});
  }

  const VolumeScene& scene_;
  Point far_;
  uint32_t ink_;
};

}  // namespace

Sketch VolumeScene::sketch(const PointSet& data, const ColourScale& scale, bool open,
                           uint32_t ink) const {
  Sketcher sketcher(*this, ink);
  sketcher.drawBox();
  sketcher.drawWells(data, scale, open);
  return std::move(sketcher.sketch);
}

std::optional<Int3> VolumeScene::cellUnder(Point pixel) const {
  std::optional<RayHit> hit = castRay(voxels, cutting, camera.toVoxel(pixel), camera.direction());
  if (!hit) return std::nullopt;
  for (int axis = 0; axis < 3; ++axis)
    hit->voxel[axis] = hit->voxel[axis] * grid.size[axis] / voxels.size[axis];
  return hit->voxel;
}

}  // namespace geoloom::app
