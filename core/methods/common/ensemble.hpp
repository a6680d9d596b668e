#pragma once

#include "base/random.hpp"
#include "catalog/ensemble.hpp"
#include "catalog/method.hpp"
#include "catalog/presentation/presentation.hpp"
#include "engine/runtime.hpp"

namespace geoloom {

/// One realization in the making.
struct Realization {
  Random random;
  std::span<float> values;
  Context context;
  int index = 0;                  ///< Within this run.
  std::function<void()> glimpse;  ///< To be called whenever the values are worth a look.
};

using Realize = std::function<void(const Realization&)>;

template <class Simulation>
Realize realizing(const Simulation& simulation) {
  return
      [&](const Realization& each) { simulation.realize(each.random, each.values, each.context); };
}

/// The output "realizations". Realization k draws from the stream (seed, k) and nothing else.
Output simulateEnsemble(const Geometry& geometry, std::vector<Category> classes,
                        const Arguments& arguments, const Runtime& runtime, const Realize& realize);

/// The memory of an ensemble and its summaries.
double ensembleBytes(const Geometry& geometry, const Arguments& arguments, size_t classes);

constexpr FollowUp floodFollowUp{"Flood them with water",
                                 "Send the realizations through the flow simulator", "flow",
                                 "ensemble", "realizations"};

}  // namespace geoloom
