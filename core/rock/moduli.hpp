#pragma once

#include <algorithm>

namespace geoloom {

struct Moduli {
  double bulk = 0;
  double shear = 0;

  /// Lamé's λ.
  double lambda() const { return bulk - 2 * shear / 3; }
};

/// Two isotropic phases, and the closed forms for any mixture of them.
struct Mixture {
  Moduli grain;
  Moduli pore;
  double porosity = 0;

  Moduli voigt() const {
    return {grain.bulk + porosity * (pore.bulk - grain.bulk),
            grain.shear + porosity * (pore.shear - grain.shear)};
  }

  Moduli reuss() const { return shiftedMean({}); }

  Moduli stiffest() const {
    return {std::max(grain.bulk, pore.bulk), std::max(grain.shear, pore.shear)};
  }

  /// The upper bound, in Walpole's form.
  Moduli hashinShtrikman() const {
    const auto [k, g] = stiffest();
    return shiftedMean({4 * g / 3, g / 6 * (9 * k + 8 * g) / (k + 2 * g)});
  }

 private:
  /// ⟨1 / (M + shift)⟩⁻¹ - shift
  Moduli shiftedMean(Moduli shift) const {
    const auto mean = [this](double a, double b, double by) {
      const double blend = (1 - porosity) * (b + by) + porosity * (a + by);
      return porosity == 0 ? a : blend > 0 ? (a + by) * (b + by) / blend - by : 0;
    };
    return {mean(grain.bulk, pore.bulk, shift.bulk), mean(grain.shear, pore.shear, shift.shear)};
  }
};

}  // namespace geoloom
