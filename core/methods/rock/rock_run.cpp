#include "methods/rock/rock_run.hpp"

#include "base/error.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "catalog/registry.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/rock/rock_charts.hpp"
#include "rock/lags.hpp"
#include "rock/segmentation.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

bool needsThreshold(const Job& job) {
  const Grid* picture = job.grid(job.has("section") ? "section" : "volume");
  return job.parameters.has(param::threshold) || picture == nullptr || picture->classes.size() != 2;
}

}  // namespace

namespace param {

constexpr NumberKey voxel{"voxel"};

constexpr Option<PoreSide> poresOptions[] = {{PoreSide::automatic, "auto", "Automatic"},
                                             {PoreSide::dark, "dark", "Dark"},
                                             {PoreSide::light, "light", "Light"}};
constexpr ChoiceKey<PoreSide> pores{"pores", poresOptions};

}  // namespace param

std::vector<Parameter> pictureParameters() {
  return {{.signature = param::threshold,
           .label = "Threshold",
           .help = "The value that parts pores from grains. Automatic is Otsu's.",
           .unit = "brightness",
           .group = pictureGroup,
           .quantity = Quantity::pictureValue,
           .chosenFor = "section volume",
           .shownIf = needsThreshold},
          {.signature = param::pores,
           .label = "Pores are",
           .help = "The low values or the high ones. Automatic takes 1 in a picture of zeros and "
                   "ones, and else the rarer side.",
           .defaultValue = param::pores.encode(PoreSide::automatic),
           .group = pictureGroup,
           .chosenFor = "section volume"},
          {.signature = param::voxel,
           .label = "Voxel, µm",
           .help = "The side of a cell, in micrometres. Automatic is the input's cell size.",
           .min = 1e-6,
           .max = 1e9,
           .unit = "µm",
           .group = pictureGroup}};
}

std::vector<OutputSpec> lagOutputs() {
  return {
      {"autocorrelation", "Autocorrelation", "Of the pores along each axis, by the lag in µm.",
       OutputKind::table},
      {"connectivity", "Connectivity",
       "Along each axis, the chance that all cells from one to another that far away are pores.",
       OutputKind::table}};
}

Segmentation segmentationOf(const Grid& picture, const Arguments& arguments) {
  return segmentationOf(picture.values,
                        arguments.has(param::threshold)
                            ? std::optional(arguments.number(param::threshold))
                            : std::nullopt,
                        arguments.choice(param::pores));
}

Grid binaryRock(const Grid& picture, const Arguments& arguments, Result& result) {
  const Point cell = picture.geometry.cell;
  const auto differs = [&](int axis) { return std::abs(cell[axis] / cell.x - 1) > 1e-3; };
  if (!arguments.has(param::voxel) && (differs(1) || (picture.geometry.isVolume() && differs(2))))
    refuse("The cells measure ", cell.x, " × ", cell.y,
           picture.geometry.isVolume() ? concat(" × ", cell.z) : "",
           R"(, and must have equal sides. Resample the picture, or set "voxel" to take them so.)");
  if (!arguments.has(param::voxel) && cell.x == 1)
    result.warnings.emplace_back(R"(The cells are taken as 1 µm wide. Set "voxel" to their size.)");
  const double voxel = arguments.numberOr(param::voxel, std::clamp(cell.x, 1e-6, 1e9));
  const Segmentation segmentation = segmentationOf(picture, arguments);
  result.settings.set(param::voxel, voxel);
  result.settings.set(param::threshold, std::clamp(segmentation.threshold, -1e30, 1e30));
  result.settings.set(param::pores, segmentation.poresAreLight ? PoreSide::light : PoreSide::dark);
  Grid rock = segmented(picture, segmentation);
  rock.geometry.cell = {voxel, voxel, voxel};
  rock.geometry.origin = rock.geometry.cell * 0.5;
  if (const double porosity = summarize(rock.values).mean; porosity > 0.6 && porosity < 1)
    result.warnings.push_back(concat(R"(The porosity is )", rounded(porosity, 2),
                                     R"(. If those are the grains, change "pores".)"));
  return rock;
}

void addLagTables(const PoreSpace& rock, const PoreSpace* section, Result& result) {
  const int longest = std::clamp(std::max({rock.size.x, rock.size.y, rock.size.z}) / 2, 1, 32);
  std::vector<std::string> columns{"lag", "x", "y", "z"};
  std::vector<LagCurves> curves(section != nullptr ? 5 : 3);
  for (int i = 0; i < curves.size(); ++i)
    curves[i] = lagCurves(i < 3 ? rock : *section, i % 3, longest);
  if (section != nullptr) columns.emplace_back("section");
  for (const auto& [name, curve] : {std::pair{"autocorrelation", &LagCurves::autocorrelation},
                                    {"connectivity", &LagCurves::connectivity}}) {
    Table& table = result.tables.emplace_back(name, columns);
    for (int lag = 0; lag <= longest; ++lag) {
      const auto at = [&, &member = curve](int i) {
        return lag < (curves[i].*member).size() ? (curves[i].*member)[lag] : NAN;
      };
      table.add({lag * *result.settings.get(param::voxel), at(0), at(1), at(2)});
      if (section != nullptr) table.add({(at(3) + at(4)) / 2});
    }
  }
}

Presentation rockPresentation(std::vector<ChartMaker> charts) {
  charts.insert(charts.end(), {rockCharts, mapCharts});
  return {.charts = std::move(charts),
          .opensIn3D = true,
          .highlight = [](const Job& job, const Grid& picture) {
            return segmented(picture, segmentationOf(picture, checkJob(job)));
          }};
}

}  // namespace geoloom
