#include "methods/common/ensemble.hpp"

#include <utility>

#include "stats/ensemble.hpp"

namespace geoloom {

Output simulateEnsemble(const Geometry& geometry, std::vector<Category> classes,
                        const Arguments& arguments, const Runtime& runtime,
                        const Realize& realize) {
  const int count = arguments.integer(param::realizations);
  const int first = arguments.integer(param::first);
  const Random seed(arguments.seed());
  Output output{"realizations",
                geometry,
                {AxisKind::realization, {}},
                std::vector<float>(count * geometry.cells()),
                std::move(classes)};
  for (int k = 0; k < count; ++k) output.layers.add(concat("realization_", first + k));
  runtime.context.parallelFor(count, [&](int k) {
    const std::span<float> values =
        std::span(output.values).subspan(k * geometry.cells(), geometry.cells());
    const auto glimpse = [&] {
      runtime.offerPreview([&] {
        return Result{{{output.name,
                        geometry,
                        {AxisKind::realization, {output.layers[k]}},
                        {values.begin(), values.end()},
                        output.classes}}};
      });
    };
    realize({seed.child(first + k), values, runtime.context.part(1.0 / count), k, glimpse});
    runtime.context.advance(0);
    if (k + 1 < count) glimpse();
  });
  return output;
}

double ensembleBytes(const Geometry& geometry, const Arguments& arguments, size_t classes) {
  const double count = arguments.number(param::realizations);
  const size_t asked =
      (arguments.has(param::quantiles) ? arguments.list(param::quantiles).size() : 0) +
      (arguments.has(param::threshold) ? 1 : 0);
  const double tables = arguments.flag(param::diagnostics) ? 4000 * count : 0;
  return tables + 4 * volume(geometry.size) * (count + asked + (count > 1 ? 2 + classes : 0));
}

}  // namespace geoloom
