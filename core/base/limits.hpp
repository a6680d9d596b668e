#pragma once

#include <cstddef>

/// The limits that the manual states. Each is checked before anything of that size is allocated.
namespace geoloom::limits {

constexpr size_t cells = size_t{1} << 25;
constexpr int side = 100'000;
constexpr size_t points = 5'000'000;
constexpr size_t fileBytes = size_t{512} << 20;
constexpr size_t fileValues = 50'000'000;  ///< In all columns of a file together.
constexpr int columns = side;
constexpr int classes = 16;
constexpr int krigingData = 5000;

/// What one job may need. WebAssembly addresses 2 GB, and the result is copied on its way out.
constexpr double jobBytes = sizeof(void*) == 4 ? 0.8e9 : 16e9;

}  // namespace geoloom::limits
