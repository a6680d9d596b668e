#include "base/lane_fft.hpp"

#include <array>
#include <cassert>
#include <numbers>
#include <utility>

namespace geoloom {
namespace {

Complex4 operator+(const Complex4& a, const Complex4& b) {
  return {a.r + b.r, a.i + b.i};
}
Complex4 operator-(const Complex4& a, const Complex4& b) {
  return {a.r - b.r, a.i - b.i};
}
Complex4 operator*(const Complex4& a, float factor) {
  return {a.r * factor, a.i * factor};
}
Complex4 operator*(const Complex4& a, const std::complex<float>& w) {
  return {a.r * w.real() - a.i * w.imag(), a.r * w.imag() + a.i * w.real()};
}

/// a - i b, and a + i b.
Complex4 minusI(const Complex4& a, const Complex4& b) {
  return {a.r + b.i, a.i - b.r};
}
Complex4 plusI(const Complex4& a, const Complex4& b) {
  return {a.r - b.i, a.i + b.r};
}

/// exp(-2πi k / n)
std::complex<float> rootOfUnity(double k, int n) {
  return std::complex<float>(std::polar(1.0, -2 * std::numbers::pi * k / n));
}

// The forward transforms of 2 to 6 values. They must be inlined, to stay in registers.

[[gnu::always_inline]] inline std::array<Complex4, 2> butterfly(Complex4 a, Complex4 b) {
  return {a + b, a - b};
}

[[gnu::always_inline]] inline std::array<Complex4, 3> butterfly(Complex4 a, Complex4 b,
                                                                Complex4 c) {
  const Complex4 sum = b + c;
  const Complex4 middle = a - sum * 0.5F;
  const Complex4 side = (b - c) * (std::numbers::sqrt3_v<float> / 2);
  return {a + sum, minusI(middle, side), plusI(middle, side)};
}

[[gnu::always_inline]] inline std::array<Complex4, 4> butterfly(Complex4 a, Complex4 b, Complex4 c,
                                                                Complex4 d) {
  return {(a + c) + (b + d), minusI(a - c, b - d), (a + c) - (b + d), plusI(a - c, b - d)};
}

[[gnu::always_inline]] inline std::array<Complex4, 5> butterfly(Complex4 a, Complex4 b, Complex4 c,
                                                                Complex4 d, Complex4 e) {
  constexpr float sin72 = 0.9510565163F;
  constexpr float sin36 = 0.5877852523F;
  const Complex4 sum = (b + e) + (c + d);
  // cos 72° and cos 144° are -1/4 ± √5/4.
  const Complex4 middle = a - sum * 0.25F;
  const Complex4 apart = ((b + e) - (c + d)) * 0.5590169944F;
  const Complex4 first = (b - e) * sin72 + (c - d) * sin36;
  const Complex4 second = (b - e) * sin36 - (c - d) * sin72;
  return {a + sum, minusI(middle + apart, first), minusI(middle - apart, second),
          plusI(middle - apart, second), plusI(middle + apart, first)};
}

/// Good and Thomas's order, which needs no twiddles between the radices 2 and 3.
[[gnu::always_inline]] inline std::array<Complex4, 6> butterfly(Complex4 a, Complex4 b, Complex4 c,
                                                                Complex4 d, Complex4 e,
                                                                Complex4 f) {
  const auto even = butterfly(a + d, c + f, e + b);
  const auto odd = butterfly(a - d, c - f, e - b);
  return {even[0], odd[1], even[2], odd[0], even[1], odd[2]};
}

/// With real and imaginary parts swapped, on the way in and out, a forward transform is an inverse.
template <bool Swaps>
Complex4 fetch(const Complex4& from) {
  return {Swaps ? from.i : from.r, Swaps ? from.r : from.i};
}

/// Part by part: WebAssembly would copy a whole struct through memory.
template <bool Swaps = false>
void put(Complex4& to, const Complex4& value) {
  to.r = Swaps ? value.i : value.r;
  to.i = Swaps ? value.r : value.i;
}

/// One stage over a whole line. K counts the values of a butterfly after its first.
template <bool Inverse, size_t... K>
void runStage(Complex4* line, const Complex4* end, size_t span, const std::complex<float>* twiddles,
              std::index_sequence<K...> /*others*/) noexcept {
  constexpr size_t radix = sizeof...(K) + 1;
  for (Complex4* block = line; block < end; block += radix * span) {
    const auto plain = butterfly(fetch<Inverse>(*block), fetch<Inverse>(block[(K + 1) * span])...);
    put<Inverse>(*block, plain[0]);
    (put<Inverse>(block[(K + 1) * span], plain[K + 1]), ...);
    const std::complex<float>* w = twiddles;
    for (Complex4* x = block + 1; x != block + span; ++x, w += radix - 1) {
      if constexpr (Inverse) {
        const auto y = butterfly(fetch<true>(*x), fetch<true>(x[(K + 1) * span]) * w[K]...);
        put<true>(*x, y[0]);
        (put<true>(x[(K + 1) * span], y[K + 1]), ...);
      } else {
        const auto y = butterfly(fetch<false>(*x), fetch<false>(x[(K + 1) * span])...);
        put(*x, y[0]);
        (put(x[(K + 1) * span], y[K + 1] * w[K]), ...);
      }
    }
  }
}

template <bool Inverse>
void runStage(int radix, auto... arguments) noexcept {
  switch (radix) {
    case 2: return runStage<Inverse>(arguments..., std::make_index_sequence<1>());
    case 3: return runStage<Inverse>(arguments..., std::make_index_sequence<2>());
    case 4: return runStage<Inverse>(arguments..., std::make_index_sequence<3>());
    case 5: return runStage<Inverse>(arguments..., std::make_index_sequence<4>());
    default: return runStage<Inverse>(arguments..., std::make_index_sequence<5>());
  }
}

}  // namespace

LaneFft::LaneFft(int length) : places_(length) {
  int span = length;
  for (const int radix : {6, 4, 2, 3, 5}) {
    while (span % radix == 0) {
      Stage& stage = stages_.emplace_back(Stage{radix, span /= radix});
      for (int j = 1; j < span; ++j) {
        for (int k = 1; k < radix; ++k) stage.twiddles.push_back(rootOfUnity(j * k, radix * span));
      }
    }
  }
  assert(span == 1);
  // A frequency's digits, in the radices of the stages, are those of its place in reverse.
  for (int frequency = 0; frequency < length; ++frequency) {
    for (int rest = frequency; const Stage& stage : stages_)
      places_[frequency] += std::exchange(rest, rest / stage.radix) % stage.radix * stage.span;
  }
}

void LaneFft::forward(Complex4* line) const noexcept {
  for (const Stage& stage : stages_)
    runStage<false>(stage.radix, line, line + places_.size(), stage.span, stage.twiddles.data());
}

void LaneFft::inverse(Complex4* line) const noexcept {
  for (auto stage = stages_.rbegin(); stage != stages_.rend(); ++stage)
    runStage<true>(stage->radix, line, line + places_.size(), stage->span, stage->twiddles.data());
}

RealLaneFft::RealLaneFft(int length) : half_(length / 2), packed_(half_) {
  for (int k = 0; 2 * k <= half_; ++k) twiddles_.push_back(rootOfUnity(k, length));
}

// With h = n / 2, the packed transform is Z = E + i O, of the even and the odd values. Then
// X(k) = E + w O and X*(h - k) = E - w O, where w = exp(-2πi k / n).
void RealLaneFft::forward(Complex4* line, Complex4* spectrum) const noexcept {
  packed_.forward(line);
  for (int k = 0; 2 * k <= half_; ++k) {
    const Complex4& a = line[packed_.placeOf(k)];
    const Complex4& b = line[packed_.placeOf(k == 0 ? 0 : half_ - k)];
    const Complex4 even = Complex4{a.r + b.r, a.i - b.i} * 0.5F;
    const Complex4 odd = Complex4{a.i + b.i, b.r - a.r} * (twiddles_[k] * 0.5F);
    put(spectrum[half_ - k], {even.r - odd.r, odd.i - even.i});
    put(spectrum[k], even + odd);
  }
}

void RealLaneFft::inverse(const Complex4* spectrum, Complex4* line) const noexcept {
  for (int k = 0; 2 * k <= half_; ++k) {
    const Complex4& a = spectrum[k];
    const Complex4& b = spectrum[half_ - k];
    const Complex4 even{a.r + b.r, a.i - b.i};
    const Complex4 odd = Complex4{a.r - b.r, a.i + b.i} * std::conj(twiddles_[k]);
    if (k > 0) put(line[packed_.placeOf(half_ - k)], {even.r + odd.i, odd.r - even.i});
    put(line[packed_.placeOf(k)], plusI(even, odd));
  }
  packed_.inverse(line);
}

}  // namespace geoloom
