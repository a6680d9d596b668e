#include "kriging/kriging.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "kriging/global_kriging.hpp"
#include "kriging/local_kriging.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// Lower degrees first. An axis along which the data do not spread has no term.
std::vector<Int3> driftPowers(std::span<const Datum> data, const KrigingOptions& options) {
  if (options.type == KrigingType::simple) return {};
  const auto [low, high] = bounds(data);
  const Int3 most{high.x > low.x ? 2 : 0, high.y > low.y ? 2 : 0, high.z > low.z ? 2 : 0};
  std::vector<Int3> powers;
  for (int sum = 0; sum <= (options.type == KrigingType::universal ? options.driftDegree : 0);
       ++sum) {
    Box{{}, most}.forEach([&](Int3 power) {
      if (power.x + power.y + power.z == sum) powers.push_back(power);
    });
  }
  return powers;
}

}  // namespace

std::unique_ptr<Kriging> Kriging::make(std::vector<Datum> data, const KrigingOptions& options,
                                       const Context& context) {
  if (data.empty())
    refuse("Kriging needs at least one datum. Add data, or start from the example.");
  checkSill(options.model);
  const bool local = options.neighbours > 0 && options.neighbours < data.size();
  const size_t inSystem = local ? options.neighbours : data.size();
  if (const size_t terms = driftPowers(data, options).size(); inSystem < terms) {
    refuse("This drift has ", terms, " terms, and needs as many data, but has only ",
           local ? counted(inSystem, "neighbour") : counted(inSystem, "datum", "data"),
           ". Give more, or use ordinary kriging.");
  }
  if (!local) return std::make_unique<GlobalKriging>(std::move(data), options, context);
  context.advance(1);
  return std::make_unique<LocalKriging>(std::move(data), options);
}

Kriging::Kriging(std::vector<Datum> data, const KrigingOptions& options)
    : data_(std::move(data)),
      positions_(positionsOf(data_)),
      residuals_(valuesOf(data_)),
      correlation_(options.model.withSill(1)),
      sill_(options.model.sill()),
      // Weights that sum to 1 ignore a shift, and this one spares them a large mean's round-off.
      mean_(options.type == KrigingType::simple ? options.mean : summarize(residuals_).mean),
      powers_(driftPowers(data_, options)) {
  for (double& value : residuals_) value -= mean_;
}

double Kriging::drift(int term, Point offset) const noexcept {
  double product = 1;
  for (int axis = 0; axis < 3; ++axis) {
    for (int i = 0; i < powers_[term][axis]; ++i) product *= offset[axis];
  }
  return product;
}

Estimate Kriging::inDataUnits(Estimate residual) const {
  return {mean_ + residual.value, sill_ * (residual.variance < 0 ? 0 : residual.variance)};
}

KrigedMaps Kriging::onGrid(const Geometry& geometry, const Context& context) const {
  const Int3 size = geometry.size;
  const Int3 side = geometry.isVolume() ? Int3{8, 8, 4} : Int3{16, 16, 1};
  const Int3 tiles{(size.x - 1) / side.x + 1, (size.y - 1) / side.y + 1, (size.z - 1) / side.z + 1};
  KrigedMaps maps{std::vector<float>(geometry.cells()), std::vector<float>(geometry.cells())};
  std::vector<Regularization> regularization(cellCount(tiles));
  context.parallelRuns(static_cast<int>(regularization.size()), 1, [&](int index, int /*end*/) {
    const Int3 place = cellAt(tiles, index);
    const Int3 low{place.x * side.x, place.y * side.y, place.z * side.z};
    const Box tile = Box{low, low + side - Int3{1, 1, 1}}.clippedTo(size);
    std::vector<Estimate> estimates(cellCount(tile.size()));
    regularization[index] = krigeTile(geometry, tile, estimates);
    tile.forEach([&, next = estimates.begin()](Int3 cell) mutable {
      const Estimate estimate = inDataUnits(*next++);
      maps.estimate[flatIndex(size, cell)] = static_cast<float>(estimate.value);
      maps.variance[flatIndex(size, cell)] = static_cast<float>(estimate.variance);
    });
  });
  for (const Regularization each : regularization) {
    maps.regularization.addedNugget |= each.addedNugget;
    maps.regularization.droppedDrift |= each.droppedDrift;
  }
  for (const Datum& datum : data_) {
    if (const auto cell = geometry.cellCentredOn(datum.position)) {
      maps.estimate[flatIndex(size, *cell)] = static_cast<float>(datum.value);
      maps.variance[flatIndex(size, *cell)] = 0;
    }
  }
  return maps;
}

}  // namespace geoloom
