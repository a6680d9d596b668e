#pragma once

#include <functional>
#include <memory>

#include "inverse/walk.hpp"
#include "model/grid.hpp"
#include "model/points.hpp"

namespace geoloom {

/// Models that a list of numbers picks out: Elahi Naraghi's three ways to keep a training image's
/// spectra while a search changes the model. The image must have no unknown cell.
struct ModelFamily {
  using Numbers = std::vector<double>;

  std::function<Numbers(Random&)> draw;
  std::function<void(Numbers&, Random&)> perturb;
  std::function<std::vector<float>(const Numbers&)> model;
};

/// Every phase of the image's power spectrum. The field is given the image's histogram.
ModelFamily phaseFamily(const Grid& image, Int3 size);

/// The first phases of its bispectrum, which can only shift the image and wrap it round.
ModelFamily shiftFamily(const Grid& image, Int3 size);

/// One such shift in each of `across` windows along every axis. The mosaic is smoothed to the
/// image's bandwidth, which closes its seams, and given the image's histogram.
ModelFamily windowFamily(const Grid& image, Int3 size, int across);

/// Anneals the numbers of a family.
class FamilyWalk : public Walk {
 public:
  using Misfit = std::function<double(std::span<const float>)>;

  FamilyWalk(ModelFamily family, ModelFamily::Numbers start, Misfit misfit, const Cooling& cooling,
             Random random);

  std::vector<float> current() const override { return family_.model(numbers_); }
  std::vector<float> best() const override { return family_.model(best_); }

 private:
  void propose() override;
  void keepAsBest() override { best_ = numbers_; }

  ModelFamily family_;
  Misfit misfit_;
  ModelFamily::Numbers numbers_;
  ModelFamily::Numbers best_;
};

}  // namespace geoloom
