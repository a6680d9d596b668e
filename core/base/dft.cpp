#include "base/dft.hpp"

#include <algorithm>
#include <memory>
#include <new>

#include <kiss_fft.h>

#include "base/eigen.hpp"

// After base/eigen.hpp, which prepares Eigen for WebAssembly.
#include <unsupported/Eigen/FFT>

namespace geoloom {
namespace {

/// All the lines along one axis.
struct Lines {
  int count;
  int length;
  int stride;

  int start(int line) const { return line / stride * stride * length + line % stride; }
};

struct FreePlan {
  void operator()(void* plan) const { KISS_FFT_FREE(plan); }
};

/// KissFFT is built to transform four lines at once.
void transformLines(const Lines& lines, int begin, int end, Sense sense, Complexes<float>& values) {
  const std::unique_ptr<kiss_fft_state, FreePlan> plan(
      kiss_fft_alloc(lines.length, sense == Sense::inverse ? 1 : 0, nullptr, nullptr));
  if (plan == nullptr) throw std::bad_alloc();
  std::vector<kiss_fft_cpx> in(lines.length);
  std::vector<kiss_fft_cpx> out(lines.length);
  for (int first = begin; first < end; first += 4) {
    // Spare lanes repeat the last line.
    std::complex<float>* lanes[4];
    for (int lane = 0; lane < 4; ++lane)
      lanes[lane] = &values[lines.start(std::min(first + lane, end - 1))];
    for (int i = 0, at = 0; i < lines.length; ++i, at += lines.stride) {
      const auto [a, b, c, d] = std::array{lanes[0][at], lanes[1][at], lanes[2][at], lanes[3][at]};
      in[i] = {__m128{a.real(), b.real(), c.real(), d.real()},
               __m128{a.imag(), b.imag(), c.imag(), d.imag()}};
    }
    kiss_fft(plan.get(), in.data(), out.data());
    for (int i = 0, at = 0; i < lines.length; ++i, at += lines.stride) {
      for (int lane = 0; lane < 4; ++lane) lanes[lane][at] = {out[i].r[lane], out[i].i[lane]};
    }
  }
}

void transformLines(const Lines& lines, int begin, int end, Sense sense,
                    Complexes<double>& values) {
  Eigen::FFT<double> fft({}, Eigen::FFT<double>::Unscaled);
  Complexes<double> in(lines.length);
  Complexes<double> out(lines.length);
  for (int line = begin; line < end; ++line) {
    std::complex<double>* start = &values[lines.start(line)];
    for (int i = 0; i < lines.length; ++i) in[i] = start[i * lines.stride];
    if (sense == Sense::forward) {
      fft.fwd(out.data(), in.data(), lines.length);
    } else {
      fft.inv(out.data(), in.data(), lines.length);
    }
    for (int i = 0; i < lines.length; ++i) start[i * lines.stride] = out[i];
  }
}

template <class Real>
void transformAxes(Int3 size, Complexes<Real>& values, Sense sense, const Context& context) {
  const Context share = context.part(1.0 / 3);
  for (int axis = 0, stride = 1; axis < 3; stride *= size[axis++]) {
    const Lines lines{static_cast<int>(values.size()) / size[axis], size[axis], stride};
    if (lines.length == 1) {
      share.advance(1);
      continue;
    }
    share.parallelRuns(
        lines.count, 4 * (valuesPerRun / 16 / lines.length + 1),
        [&](int begin, int end) { transformLines(lines, begin, end, sense, values); });
  }
}

}  // namespace

void transform(Int3 size, Complexes<float>& values, Sense sense, const Context& context) {
  transformAxes(size, values, sense, context);
}

void transform(Int3 size, Complexes<double>& values, Sense sense, const Context& context) {
  transformAxes(size, values, sense, context);
}

int smoothNumber(int least) {
  for (int n = least;; ++n) {
    int rest = n;
    for (const int factor : {2, 3, 5}) {
      while (rest % factor == 0) rest /= factor;
    }
    if (rest == 1) return n;
  }
}

}  // namespace geoloom
