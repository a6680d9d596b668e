#pragma once

#include <algorithm>
#include <functional>

#include "inverse/pattern_prior.hpp"

namespace geoloom {

/// M = ½ Σ (residual / error)² of a grid of classes, kept up to date as its cells change.
class DataMisfit {
 public:
  DataMisfit() = default;
  DataMisfit(const DataMisfit&) = delete;
  DataMisfit& operator=(const DataMisfit&) = delete;
  virtual ~DataMisfit() = default;

  virtual double reset(const Band& codes) = 0;

  /// `codes` has the changes already.
  virtual double update(std::span<const CellChange> changes, const Band& codes) = 0;

  /// For changes that take back the last ones.
  virtual void undo(std::span<const CellChange> changes, const Band& codes) = 0;

  /// Whether updates are only right near the model of the last reset.
  virtual bool drifts() const { return false; }
};

/// Solves the whole forward problem for each proposal.
class ForwardMisfit : public DataMisfit {
 public:
  explicit ForwardMisfit(std::function<double(const Band&)> misfit) : misfit_(std::move(misfit)) {}

  double reset(const Band& codes) override { return misfit_(codes); }
  double update(std::span<const CellChange> /*changes*/, const Band& codes) override {
    return misfit_(codes);
  }
  void undo(std::span<const CellChange> /*changes*/, const Band& /*codes*/) override {}

 private:
  std::function<double(const Band&)> misfit_;
};

/// A property of each class, cell by cell.
inline std::vector<float> byClass(const Band& codes, std::span<const float> property) {
  std::vector<float> values(codes.size());
  std::transform(codes.begin(), codes.end(), values.begin(),
                 [&](uint8_t code) { return property[code]; });
  return values;
}

}  // namespace geoloom
