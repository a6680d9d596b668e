// A whole method in one file, as a model for others. A program that links this file has the method
// in its catalogue, and so in the app and on the command line.

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "catalog/registry.hpp"
#include "engine/runtime.hpp"

namespace geoloom {
namespace {

GEOLOOM_METHOD(NearestMethod);

constexpr NumberKey radius{"radius"};

Geometry nearestGrid(const Job& job, const Arguments& arguments) {
  return chooseGeometry(arguments, job.points("data"), usualFieldGrid);
}

/// The form, the flags and the checks of their values are all made from this.
Method NearestMethod::describe() {
  return {.id = "nearest",
          .title = "Nearest datum",
          .workspace = "Fields",
          .summary = "Gives each cell the value of the datum nearest to it.",
          .citation = "A. H. Thiessen, Precipitation averages for large areas, 1911",
          .inputs = {{.key = "data",
                      .label = "Data",
                      .help = "Points with values.",
                      .role = Role::data,
                      .required = true}},
          .parameters = joined({{{.signature = radius,
                                  .label = "Radius",
                                  .help = "A cell with no datum this near stays unknown.",
                                  .defaultValue = 1000.0,
                                  .min = 0,
                                  .group = "Search"}},
                                gridParameters()}),
          .outputs = {{"estimate", "Estimate", "The nearest datum's value."},
                      {"influence", "Influence", "For each datum, the cells that take its value.",
                       OutputKind::table}}};
}

Presentation NearestMethod::present() {
  return {.charts = {chartOfTable("influence", {.name = "Influence", .yLabel = "Cells"},
                                  {{"value", "cells", "Data", Series::Style::dots}}),
                     mapCharts},
          .grid = nearestGrid,
          .tabbedInputs = true};
}

Chain NearestMethod::example() {
  const PointSet wells{{{{1, 2}, 10}, {{6, 2}, 20}, {{17, 2}, 40}}, "zinc"};
  return Job{"nearest",
             {param::grid({20, 5}), param::origin({0, 0}), param::cell({1})},
             {{"data", std::make_shared<const PointSet>(wells)}}};
}

/// With this, a job that is too large is refused before it starts.
Cost NearestMethod::cost(const Job& job, const Arguments& arguments) {
  const auto cells = static_cast<double>(nearestGrid(job, arguments).cells());
  return {.bytes = 4 * cells,
          .seconds = 1e-8 * cells * static_cast<double>(job.points("data").data.size())};
}

Result NearestMethod::run(const Job& job, const Arguments& arguments, const Runtime& /*runtime*/) {
  const std::vector<Datum>& data = job.points("data").data;
  if (data.empty()) refuse("There are no data. Add at least one point.");
  const Geometry grid = nearestGrid(job, arguments);
  Output estimate{"estimate", grid};
  Numbers cells(data.size());
  Box::of(grid.size).forEach([&](Int3 cell) {
    const auto distance = [&](const Datum& datum) {
      return length(datum.position - grid.centre(cell));
    };
    const auto nearest =
        std::min_element(data.begin(), data.end(),
                         [&](const Datum& a, const Datum& b) { return distance(a) < distance(b); });
    const bool isNear = distance(*nearest) <= arguments.number(radius);
    estimate.values.push_back(isNear ? static_cast<float>(nearest->value) : missing);
    if (isNear) ++cells[nearest - data.begin()];
  });
  Table influence("influence", {"value", "cells"});
  for (size_t i = 0; i < data.size(); ++i) influence.add({data[i].value, cells[i]});
  Result result{.outputs = {std::move(estimate)},
                .settings = arguments.values(),
                .tables = {std::move(influence)}};
  recordGeometry(grid, result.settings);
  return result;
}

[[maybe_unused]] const bool registered = registerMethod<NearestMethod>();

}  // namespace
}  // namespace geoloom
