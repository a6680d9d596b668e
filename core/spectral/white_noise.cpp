#include "spectral/white_noise.hpp"

#include <numbers>

#include "base/simd.hpp"

namespace geoloom {
namespace {

using simd::F32;
using simd::I32;
using simd::U32;

/// A keyed bijection of 32 bits: three xorshift-multiply rounds with Wellons's constants.
U32 scramble(U32 bits, uint32_t firstKey, uint32_t secondKey) {
  bits += firstKey;
  bits = (bits ^ (bits >> 17)) * 0xED5AD4BB;
  bits = (bits ^ (bits >> 11) ^ secondKey) * 0xAC4C1B51;
  bits = (bits ^ (bits >> 15)) * 0x31848BAB;
  return bits ^ (bits >> 14);
}

/// With x = 2^e · m and m near 1, ln x = e ln 2 + 2 atanh((m - 1) / (m + 1)).
F32 logarithm(F32 x) {
  constexpr int rootHalf = 0x3F3504F3;
  const I32 exponent = (I32(x) - rootHalf) >> 23;
  const F32 m = F32(U32(x) - (U32(exponent) << 23));
  const F32 s = (m - 1) / (m + 1);
  const F32 s2 = s * s;
  return __builtin_convertvector(exponent, F32) * std::numbers::ln2_v<float> +
         s * (2 + s2 * (2.F / 3 + s2 * (2.F / 5 + s2 * (2.F / 7))));
}

F32 horner(F32 x, std::initializer_list<float> coefficients) {
  F32 sum = F32{} + *coefficients.begin();
#pragma GCC unroll 8
  for (size_t i = 1; i < coefficients.size(); ++i) sum = sum * x + coefficients.begin()[i];
  return sum;
}

/// √2 erfinv(u) for u uniform on (-1, 1), by Giles's single-precision approximation.
F32 toNormal(U32 bits) {
  const F32 u = __builtin_convertvector(I32(bits) >> 7 | 1, F32) * 0x1p-24F;
  const F32 w = -logarithm((1 - u) * (1 + u));
  F32 ratio = horner(w - 2.5F,
                     {2.81022636e-08F, 3.43273939e-07F, -3.5233877e-06F, -4.39150654e-06F,
                      0.00021858087F, -0.00125372503F, -0.00417768164F, 0.246640727F, 1.50140941F});
  if (const I32 inTail = w >= 5; simd::any(inTail)) {
    const F32 tail = horner(simd::sqrt(w) - 3, {-0.000200214257F, 0.000100950558F, 0.00134934322F,
                                                -0.00367342844F, 0.00573950773F, -0.0076224613F,
                                                0.00943887047F, 1.00167406F, 2.83297682F});
    ratio = F32((I32(tail) & inTail) | (I32(ratio) & ~inTail));
  }
  return ratio * u * std::numbers::sqrt2_v<float>;
}

}  // namespace

void WhiteNoise::fill(int x, int y, int z, std::span<float> row) const noexcept {
  const uint64_t key = random_.child(z).child(y).bits();
  U32 cells = U32{0, 1, 2, 3} + static_cast<uint32_t>(x);
  for (size_t i = 0; i < row.size(); i += 4, cells += 4) {
    const F32 values =
        toNormal(scramble(cells, static_cast<uint32_t>(key), static_cast<uint32_t>(key >> 32)));
    if (i + 4 <= row.size()) {
      simd::store(&row[i], values);
    } else {
      for (size_t lane = 0; i + lane < row.size(); ++lane) row[i + lane] = values[lane];
    }
  }
}

}  // namespace geoloom
