#pragma once

#include <complex>
#include <vector>

#include "base/simd.hpp"

namespace geoloom {

/// Four complex numbers, one from each of four lines that are transformed together.
struct Complex4 {
  simd::F32 r;
  simd::F32 i;
};

/// The unscaled transform of four lines at once, for a length that is a product of 2, 3 and 5.
///
/// A convolution can take its frequencies in any order. So this works in place and never sorts
/// them, unlike KissFFT, which serves all other transforms. Threads may share it.
class LaneFft {
 public:
  explicit LaneFft(int length);

  /// By decimation in frequency. It leaves frequency k at `placeOf(k)`.
  void forward(Complex4* line) const noexcept;
  /// By decimation in time, from that order.
  void inverse(Complex4* line) const noexcept;

  int placeOf(int frequency) const { return places_[frequency]; }

 private:
  /// Butterflies of `radix` values, `span` apart.
  struct Stage {
    int radix;
    int span;
    std::vector<std::complex<float>> twiddles;
  };

  std::vector<Stage> stages_;
  std::vector<int> places_;
};

/// The same for real lines of an even length n, by a complex transform of half that length.
class RealLaneFft {
 public:
  explicit RealLaneFft(int length);

  /// `line` has the even values as real parts and the odd as imaginary, and is used up. `spectrum`
  /// gets the frequencies 0 to n / 2, in order.
  void forward(Complex4* line, Complex4* spectrum) const noexcept;
  void inverse(const Complex4* spectrum, Complex4* line) const noexcept;

 private:
  int half_;
  LaneFft packed_;
  std::vector<std::complex<float>> twiddles_;
};

}  // namespace geoloom
