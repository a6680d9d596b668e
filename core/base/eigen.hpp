#pragma once

// The one way in to Eigen, for .cpp files only.

#ifdef __wasm_simd128__
// Eigen's SSE kernels map onto SIMD128, but for their inline assembly, which this switches off.
#include <Eigen/src/Core/util/Macros.h>
#undef EIGEN_COMP_GNUC
#define EIGEN_COMP_GNUC 0
#endif

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <Eigen/Eigenvalues>
#include <Eigen/QR>

#include "base/matrix.hpp"

namespace geoloom {

inline Eigen::Map<Eigen::MatrixXd> view(Matrix& matrix) {
  return {matrix.data(), matrix.rows(), matrix.columns()};
}

inline Eigen::Map<const Eigen::MatrixXd> view(const Matrix& matrix) {
  return {matrix.data(), matrix.rows(), matrix.columns()};
}

}  // namespace geoloom
