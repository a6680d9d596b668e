#include "base/minimize.hpp"

#include <algorithm>
#include <cmath>

#include "base/matrix.hpp"

namespace geoloom {
namespace {

/// Vertices in order, the best first.
class Simplex {
 public:
  Simplex(const Objective& objective, const std::vector<double>& start) : objective_(objective) {
    for (size_t i = 0; i <= start.size(); ++i) {
      std::vector<double> point = start;
      if (i < start.size()) point[i] += 0.5;
      vertices_.push_back(evaluated(std::move(point)));
    }
    sort();
  }

  const Minimum& best() const { return vertices_.front(); }

  double width() const {
    double widest = 0;
    for (const Minimum& vertex : vertices_) {
      for (size_t i = 0; i < vertex.point.size(); ++i)
        widest = std::max(widest, std::abs(vertex.point[i] - best().point[i]));
    }
    return widest;
  }

  void step() {
    const size_t last = vertices_.size() - 1;
    Minimum& worst = vertices_[last];
    std::vector<double> centre(last);
    for (size_t i = 0; i < last; ++i) addScaled(centre, 1.0 / last, vertices_[i].point);
    const Minimum reflected = along(centre, worst.point, -1);
    if (reflected.value < best().value) {
      const Minimum expanded = along(centre, worst.point, -2);
      worst = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < vertices_[last - 1].value) {
      worst = reflected;
    } else if (const Minimum contracted =
                   along(centre, worst.point, reflected.value < worst.value ? -0.5 : 0.5);
               contracted.value < std::min(reflected.value, worst.value)) {
      worst = contracted;
    } else {
      for (size_t i = 1; i <= last; ++i)
        vertices_[i] = along(best().point, vertices_[i].point, 0.5);
    }
    sort();
  }

 private:
  Minimum evaluated(std::vector<double> point) const {
    const double value = objective_(point);
    return {std::move(point), std::isnan(value) ? HUGE_VAL : value};
  }

  Minimum along(std::vector<double> from, std::span<const double> to, double share) const {
    scale(from, 1 - share);
    addScaled(from, share, to);
    return evaluated(std::move(from));
  }

  void sort() {
    std::stable_sort(vertices_.begin(), vertices_.end(),
                     [](const Minimum& a, const Minimum& b) { return a.value < b.value; });
  }

  const Objective& objective_;
  std::vector<Minimum> vertices_;
};

}  // namespace

Minimum minimize(const Objective& objective, const std::vector<std::vector<double>>& starts,
                 double tolerance) {
  Minimum best{starts.front(), HUGE_VAL};
  for (const std::vector<double>& start : starts) {
    Simplex simplex(objective, start);
    for (size_t i = 0; i < stepsPerVariable * start.size() && simplex.width() > tolerance; ++i)
      simplex.step();
    if (simplex.best().value < best.value) best = simplex.best();
  }
  return best;
}

}  // namespace geoloom
