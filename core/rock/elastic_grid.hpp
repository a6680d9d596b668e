#pragma once

#include <array>

#include "base/dft.hpp"
#include "rock/moduli.hpp"
#include "rock/pore_space.hpp"

namespace geoloom {

/// xx, yy and zz, and then twice yz, xz and xy.
using Strain = std::array<double, 6>;

/// The three components of two vector fields: one in the real parts, and one in the imaginary. All
/// the operators here are real, so the two never mix, and one transform serves both.
using FieldPair = std::array<Complexes<float>, 3>;

/// Hooke's law on a periodic staggered grid (Schneider, Ospald and Kabel, 2016). Displacements lie
/// on the cells' low faces, normal stresses at their centres, and shear stresses on their low
/// edges. Unlike with Fourier's derivatives, empty pores then do no harm. For one thread.
class ElasticGrid {
 public:
  ElasticGrid(const PoreSpace& rock, Moduli grain, Moduli pore);

  FieldPair zeros() const;
  /// The mean of ε : C : ε under a uniform strain.
  double energy(const Strain& strain) const;
  /// -div C : (E + ∇u), for each field's own uniform strain E.
  void forces(const FieldPair& u, const std::array<Strain, 2>& uniform, FieldPair& result,
              const Context& context);
  /// Replaces forces by the displacements that they cause in a uniform reference medium: the Green
  /// operator, in Fourier space.
  void displace(FieldPair& field, const Context& context) const;

 private:
  /// Adds `factor` times the difference from each cell of a row to its neighbour `step` away.
  void addDifference(float* row, const Complexes<float>& field, int line, int axis, int step,
                     float factor) const noexcept;
  void stressRow(const FieldPair& u, const std::array<Strain, 2>& uniform, int line) noexcept;

  Int3 size_;
  Moduli reference_;
  // Each is there twice for a cell, as the fields are.
  std::vector<float> lambdas_;
  std::vector<float> mus_;
  std::array<std::vector<float>, 3> edgeMus_;
  std::array<Complexes<float>, 6> stresses_;
};

}  // namespace geoloom
