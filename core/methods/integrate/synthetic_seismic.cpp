#include <numeric>

#include "base/error.hpp"
#include "integration/k_means.hpp"
#include "methods/all.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/integrate/integrate_examples.hpp"
#include "methods/integrate/integrate_presentation.hpp"
#include "methods/integrate/keys.hpp"
#include "methods/integrate/seismic_parameters.hpp"
#include "model/classes.hpp"
#include "model/colour_map.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {

namespace param {

constexpr ListKey blur{"blur"};

}  // namespace param

std::vector<Parameter> seismicParameters(const Condition& condition) {
  return {{.signature = param::blur,
           .label = "Blur",
           .help = "The deviation of the Gaussian blur. One left out equals the one before.",
           .defaultValue = Numbers{2},
           .min = 0,
           .max = 100,
           .parts = {"x", "y", "z"},
           .unit = "cells",
           .group = seismicGroup,
           .relevantIf = condition,
           .sliderLow = 0,
           .sliderHigh = 9,
           .family = "seismic"},
          {.signature = param::noise,
           .label = "Noise",
           .help = "The deviation of the noise, as a share of the contrast in impedance.",
           .defaultValue = 0.1,
           .min = 0,
           .max = 100,
           .group = seismicGroup,
           .relevantIf = condition,
           .sliderLow = 0,
           .sliderHigh = 1,
           .family = "seismic"},
          {.signature = param::impedances,
           .label = "Impedances",
           .help = "One for each class, in rising order. Automatic counts from 0.",
           .min = -1e12,
           .max = 1e12,
           .mostItems = limits::classes,
           .group = seismicGroup,
           .relevantIf = condition,
           .family = "seismic",
           .classUse = ClassUse::properties,
           .classesOf = "facies ensemble ti"},
          {.signature = param::clusters,
           .label = "Clusters",
           .help = "The seismic is cut into this many classes by k-means. Automatic is as many as "
                   "there are facies.",
           .min = 1,
           .max = limits::classes,
           .group = seismicGroup,
           .sliderLow = 1,
           .sliderHigh = 8,
           .family = "seismic"}};
}

SeismicModel seismicModelOf(const Arguments& arguments, Int3 size,
                            const std::vector<float>& classes, Values& settings) {
  Numbers impedances(classes.size());
  std::iota(impedances.begin(), impedances.end(), 0);
  if (arguments.has(param::impedances)) impedances = arguments.list(param::impedances);
  if (impedances.size() != classes.size())
    refuse(R"("impedances" has )", counted(impedances.size(), "number"), ", but there are ",
           counted(classes.size(), "class", "classes"), ". Give one for each.");
  settings.set(param::impedances, impedances);
  return {size, classes, impedances, arguments.triple(param::blur), arguments.number(param::noise)};
}

Method SyntheticSeismicMethod::describe() {
  return {
      "synthetic-seismic",
      "Synthetic seismic",
      "Integrate",
      "Shows what a survey would see of a map of facies: their impedances, blurred and noisy.",
      integrationThesis,
      {{.key = "facies",
        .label = "Facies",
        .help = "A map or a volume of classes.",
        .role = Role::map,
        .required = true,
        .painted = true}},
      joined({seismicParameters({}), {seedParameter("Picks the noise.", seismicGroup)}}),
      {{"seismic", "Seismic", "The blurred impedance, with noise."},
       {"impedance", "Impedance", "That of each cell's class."},
       {"clusters", "Clusters", "The seismic, cut into classes by k-means."},
       {"truth", "Truth", "The facies themselves.", OutputKind::variable, "", OutputRole::truth}}};
}

Presentation SyntheticSeismicMethod::present() {
  return integratePresentation({});
}

Chain SyntheticSeismicMethod::example() {
  return Job{"synthetic-seismic",
             {},
             {{"facies", std::make_shared<const Grid>(galleryImage("channels", 2))}}};
}

Cost SyntheticSeismicMethod::cost(const Job& job, const Arguments& arguments) {
  const double cells = volume(job.grid("facies")->geometry.size);
  return {36 * cells, 0, cells * (5e-8 + 1e-8 * arguments.triple(param::blur).x)};
}

Result SyntheticSeismicMethod::run(const Job& job, const Arguments& arguments,
                                   const Runtime& runtime) {
  const Grid& facies = *job.grid("facies");
  const Geometry& grid = facies.geometry;
  const std::vector<float> classes = classesIn(facies.values, facies.classes, "facies");
  Result result{.settings = arguments.values()};
  const SeismicModel model = seismicModelOf(arguments, grid.size, classes, result.settings);
  runtime.context.advance(0.3);
  const std::vector<float> seismic = model.record(facies.values, Random(arguments.seed()));
  runtime.context.advance(0.4);
  const double count = arguments.numberOr(param::clusters, static_cast<double>(classes.size()));
  result.settings.set(param::clusters, count);
  const Clusters clusters(seismic, static_cast<int>(count));
  result.outputs = {{"seismic", grid, {}, seismic},
                    {"impedance", grid, {}, model.impedance(facies.values)},
                    clusterMap(clusters.of(seismic), clusters.count(), grid),
                    {"truth", grid, {}, facies.values, namedClasses(job, classes)}};
  runtime.context.advance(0.3);
  return result;
}

Output clusterMap(std::span<const uint8_t> codes, int count, const Geometry& grid) {
  Output map{"clusters", grid, {}, std::vector<float>(codes.begin(), codes.end())};
  std::replace(map.values.begin(), map.values.end(), float{Clusters::unknown}, missing);
  for (int k = 0; k < count; ++k)
    map.classes.push_back({static_cast<float>(k), concat("Cluster ", k + 1),
                           rampColour(Ramp::viridis, (k + 0.5) / count)});
  return map;
}

}  // namespace geoloom
