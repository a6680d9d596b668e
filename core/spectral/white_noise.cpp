#include "spectral/white_noise.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <numbers>

#include "base/simd.hpp"

namespace geoloom {
namespace {

using simd::F32;
using simd::I32;
using simd::U32;

constexpr size_t vectorsInChunk = 128;

// Each stage runs over many vectors before the next begins. All stages for one vector would be a
// single long chain, in which the processor waits for every result.

/// V8 builds a literal vector anew at each use. One that it cannot see into stays in a register.
template <class Vector, class Scalar>
Vector hoisted(Scalar value) noexcept {
  // The whole vector is volatile, since Clang 14 moves a volatile scalar's load past other stores.
  const volatile Vector hidden = {value, value, value, value};
  return hidden;
}

/// Uniform on (-1, 1), from a keyed bijection of the cells' numbers: three xorshift-multiply rounds
/// with Wellons's constants.
void drawUniform(uint32_t firstCell, uint64_t key, std::span<F32> uniform) noexcept {
  const auto first = hoisted<U32>(0xED5AD4BBU);
  const auto second = hoisted<U32>(0xAC4C1B51U);
  const auto third = hoisted<U32>(0x31848BABU);
  const auto lanes = hoisted<U32>(4U);
  const auto odd = hoisted<I32>(1);
  const auto scale = hoisted<F32>(0x1p-24F);
  U32 cells = U32{0, 1, 2, 3} + firstCell + static_cast<uint32_t>(key);
#pragma GCC unroll 2
  for (F32& value : uniform) {
    U32 bits = (cells ^ (cells >> 17)) * first;
    bits = (bits ^ (bits >> 11) ^ static_cast<uint32_t>(key >> 32)) * second;
    bits = (bits ^ (bits >> 15)) * third;
    value = __builtin_convertvector(I32(bits ^ (bits >> 14)) >> 7 | odd, F32) * scale;
    cells += lanes;
  }
}

template <size_t Count>
class VectorPolynomial {
 public:
  /// From the highest power down.
  explicit VectorPolynomial(const std::array<float, Count>& coefficients) noexcept {
    for (size_t i = 0; i < Count; ++i) coefficients_[i] = hoisted<F32>(coefficients[i]);
  }

  F32 operator()(F32 x) const noexcept {
    F32 sum = coefficients_[0];
#pragma GCC unroll 16
    for (size_t i = 1; i < Count; ++i) sum = sum * x + coefficients_[i];
    return sum;
  }

 private:
  std::array<F32, Count> coefficients_;
};

/// w = -ln(1 - u²). With x = 2^e · m and m near 1, ln x = e ln 2 + 2 atanh((m - 1) / (m + 1)).
void measureDepth(std::span<const F32> uniform, F32* depth) noexcept {
  const auto one = hoisted<F32>(1.F);
  const auto rootHalf = hoisted<I32>(0x3F3504F3);
  const auto ln2 = hoisted<F32>(std::numbers::ln2_v<float>);
  const VectorPolynomial<4> series({2.F / 7, 2.F / 5, 2.F / 3, 2.F});
#pragma GCC unroll 2
  for (const F32& u : uniform) {
    const F32 x = (one - u) * (one + u);
    const I32 exponent = (I32(x) - rootHalf) >> 23;
    const F32 m = F32(U32(x) - (U32(exponent) << 23));
    const F32 s = (m - one) / (m + one);
    *depth++ = -(__builtin_convertvector(exponent, F32) * ln2 + s * series(s * s));
  }
}

[[gnu::noinline]] F32 tailRatio(F32 depth) noexcept {
  const VectorPolynomial<9> ratio({-0.000200214257F, 0.000100950558F, 0.00134934322F,
                                   -0.00367342844F, 0.00573950773F, -0.0076224613F, 0.00943887047F,
                                   1.00167406F, 2.83297682F});
  return ratio(simd::sqrt(depth) - 3);
}

/// √2 erfinv(u), by Giles's single-precision approximation.
void toNormal(std::span<F32> uniform, const F32* depth) noexcept {
  const VectorPolynomial<9> central({2.81022636e-08F, 3.43273939e-07F, -3.5233877e-06F,
                                     -4.39150654e-06F, 0.00021858087F, -0.00125372503F,
                                     -0.00417768164F, 0.246640727F, 1.50140941F});
  const auto middle = hoisted<F32>(2.5F);
  const auto edge = hoisted<F32>(5.F);
  const auto root2 = hoisted<F32>(std::numbers::sqrt2_v<float>);
  // The tails are rare, and come first so that the main loop has no call to save registers for.
  std::array<F32, vectorsInChunk> tails;
  for (size_t k = 0; k < uniform.size(); ++k)
    tails[k] = simd::any(depth[k] >= edge) ? tailRatio(depth[k]) : edge;
#pragma GCC unroll 2
  for (size_t k = 0; k < uniform.size(); ++k) {
    const I32 inTail = depth[k] >= edge;
    const auto ratio = F32((I32(tails[k]) & inTail) | (I32(central(depth[k] - middle)) & ~inTail));
    uniform[k] = ratio * uniform[k] * root2;
  }
}

}  // namespace

void WhiteNoise::fill(int x, int y, int z, std::span<float> row) const noexcept {
  const uint64_t key = random_.child(z).child(y).bits();
  std::array<F32, vectorsInChunk> values;
  std::array<F32, vectorsInChunk> depth;
  for (size_t i = 0; i < row.size(); i += 4 * vectorsInChunk) {
    const size_t cells = std::min(4 * vectorsInChunk, row.size() - i);
    const std::span<F32> chunk(values.data(), (cells + 3) / 4);
    drawUniform(static_cast<uint32_t>(x + i), key, chunk);
    measureDepth(chunk, depth.data());
    toNormal(chunk, depth.data());
    std::memcpy(&row[i], values.data(), cells * sizeof(float));
  }
}

}  // namespace geoloom
