#include "patterns/canvas.hpp"

#include <algorithm>
#include <numeric>

namespace geoloom {

Canvas::Canvas(const Scene& scene, std::span<float> realization, const Observer& observer)
    : scene_(scene),
      realization_(realization),
      observer_(observer),
      origins_(cellCount(scene.grid), empty) {}

void Canvas::copy(int cell, int length, int origin) {
  std::iota(origins_.begin() + cell, origins_.begin() + cell + length, origin);
  if (observer_.onCopy) observer_.onCopy(cell, length, origin);
}

void Canvas::paste(const SimulationStep& step) {
  forEachRow(step,
             [&](Int3 /*start*/, int length, int cell, int origin) { copy(cell, length, origin); });
}

void Canvas::endStep(const SimulationStep& step) const {
  if (observer_.afterStep) observer_.afterStep(step);
}

void Canvas::endLevel() const {
  if (!observer_.afterLevel) return;
  write();
  observer_.afterLevel();
}

void Canvas::write() const {
  const std::vector<float>& values = scene_.image().values();
  std::transform(origins_.begin(), origins_.end(), realization_.begin(),
                 [&](int origin) { return origin == empty ? missing : values[origin]; });
  scene_.stamp(realization_);
}

}  // namespace geoloom
