#pragma once

// KissFFT's plans as owned objects, for .cpp files only.

#include <memory>
#include <new>

#include <kiss_fftr.h>

namespace geoloom {

/// Four complex numbers, one from each of the four lines that KissFFT transforms together.
using Complex4 = kiss_fft_cpx;

/// Values transformed between two checks for cancellation.
constexpr int valuesPerRun = 1 << 17;

struct FreePlan {
  void operator()(void* plan) const { KISS_FFT_FREE(plan); }
};

template <class State>
std::unique_ptr<State, FreePlan> ownPlan(State* plan) {
  if (plan == nullptr) throw std::bad_alloc();
  return std::unique_ptr<State, FreePlan>(plan);
}

inline auto complexPlan(int length, bool inverse) {
  return ownPlan(kiss_fft_alloc(length, inverse ? 1 : 0, nullptr, nullptr));
}

inline auto realPlan(int length, bool inverse) {
  return ownPlan(kiss_fftr_alloc(length, inverse ? 1 : 0, nullptr, nullptr));
}

}  // namespace geoloom
