#include "rock/lags.hpp"

#include <cmath>

namespace geoloom {

LagCurves lagCurves(const PoreSpace& rock, int axis, int longestLag) {
  const double porosity = rock.porosity();
  const ptrdiff_t stride = rock.stride(axis);
  const ptrdiff_t block = stride * rock.size[axis];
  std::vector<uint8_t> unbroken = rock.pores;
  LagCurves curves;
  for (int lag = 0; lag <= longestLag && lag < rock.size[axis]; ++lag) {
    int both = 0;
    int either = 0;
    int runs = 0;
    for (ptrdiff_t start = 0; start < std::ssize(unbroken); start += block) {
      const uint8_t* heads = &rock.pores[start];
      const uint8_t* tails = heads + lag * stride;
      uint8_t* run = &unbroken[start];
      for (ptrdiff_t i = 0, end = block - lag * stride; i < end; ++i) {
        both += heads[i] & tails[i];
        either += heads[i] + tails[i];
        runs += run[i] &= tails[i];
      }
    }
    const double pairs = volume(rock.size) / rock.size[axis] * (rock.size[axis] - lag);
    const double covariance = (both - porosity * either) / pairs + porosity * porosity;
    curves.autocorrelation.push_back(
        porosity > 0 && porosity < 1 ? covariance / (porosity - porosity * porosity) : NAN);
    curves.connectivity.push_back(runs / pairs);
  }
  return curves;
}

int correlationRange(const PoreSpace& section) {
  const int longest = std::max(1, std::min({section.size.x, section.size.y, 256}) / 2);
  const std::vector<double> x = lagCurves(section, 0, longest).autocorrelation;
  const std::vector<double> y = lagCurves(section, 1, longest).autocorrelation;
  int lag = 1;
  while (lag < longest && x[lag] + y[lag] > 0.2) ++lag;
  return lag;
}

}  // namespace geoloom
