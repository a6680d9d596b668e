#include "rock/distance.hpp"

#include <cmath>

namespace geoloom {
namespace {

/// Replaces each f(i) of a line by the least f(j) + (i - j)².
class Envelope {
 public:
  explicit Envelope(int length) : heights_(length), apexes_(length), starts_(length) {}

  void lower(float* line, ptrdiff_t stride) noexcept {
    const auto length = static_cast<int>(heights_.size());
    for (int i = 0; i < length; ++i) heights_[i] = line[i * stride];
    int last = 0;
    starts_[0] = -HUGE_VAL;
    for (int i = 1; i < length; ++i) {
      double start = crossing(apexes_[last], i);
      while (start <= starts_[last]) start = crossing(apexes_[--last], i);
      apexes_[++last] = i;
      starts_[last] = start;
    }
    for (int i = length - 1; i >= 0; --i) {
      while (starts_[last] > i) --last;
      const double apart = i - apexes_[last];
      line[i * stride] = static_cast<float>(heights_[apexes_[last]] + apart * apart);
    }
  }

 private:
  double crossing(int a, int b) const {
    return (heights_[b] - heights_[a]) / (2.0 * (b - a)) + (a + b) / 2.0;
  }

  std::vector<double> heights_;
  std::vector<int> apexes_;
  std::vector<double> starts_;  ///< From where on each parabola is the lowest.
};

}  // namespace

std::vector<float> depthIn(const PoreSpace& rock, uint8_t phase, const Context& context) {
  const Point diagonal = {1.0 * rock.size.x, 1.0 * rock.size.y, 1.0 * rock.size.z};
  const auto far = static_cast<float>(dot(diagonal, diagonal));
  std::vector<float> depths(rock.pores.size());
  for (size_t i = 0; i < depths.size(); ++i) depths[i] = rock.pores[i] == phase ? far : 0;
  for (int axis = 0; axis < 3; ++axis) {
    const int length = rock.size[axis];
    const int stride = rock.stride(axis);
    context.part(1.0 / 3).parallelRuns(
        static_cast<int>(depths.size()) / length, 65'536 / length, [&](int begin, int end) {
          Envelope envelope(length);
          for (int line = begin; line < end && length > 1; ++line)
            envelope.lower(&depths[line / stride * stride * length + line % stride], stride);
        });
  }
  for (float& depth : depths) depth = std::sqrt(depth);
  return depths;
}

}  // namespace geoloom
