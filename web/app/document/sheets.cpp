#include "app/document/sheets.hpp"

#include <algorithm>
#include <cmath>

#include "catalog/grid_parameters.hpp"
#include "methods/patterns/pattern_zones.hpp"
#include "model/classes.hpp"
#include "patterns/image/soft_image.hpp"

namespace geoloom::app {
namespace {

/// `at` runs from 0 to 1 across the grid.
double exampleValue(std::string_view key, Point at) {
  if (key == "regions") return std::floor(std::clamp(3 * at.x + 0.4 * (at.y - 0.5), 0.0, 2.5));
  return std::atan2(0.5 - at.y, at.x + 0.25) / degree;
}

/// A truth with the image's geology: the image itself, turned half round.
Grid turnedImage(const Grid& image, Grid sheet) {
  const Int3 size = image.geometry.size;
  Box::of(sheet.geometry.size).forEach([&](Int3 cell) {
    sheet.at(cell) = image.at({size.x - 1 - cell.x % size.x, size.y - 1 - cell.y % size.y, 0});
  });
  return sheet;
}

void drawBlurredTruth(const Workspace& workspace, Grid& sheet) {
  const std::vector<Category>& palette = workspace.palette();
  sheet = turnedImage(*workspace.image(), sheet);
  for (float& value : sheet.values) {
    if (!palette.empty() && !std::isnan(value))
      value = static_cast<float>(value == palette.back().value);
  }
  sheet.values = movingAverage(sheet, {15, 15, 1}).values;
}

double neutralSetting(std::string_view key) {
  return key == "regionAngles" ? 0 : 1;
}

}  // namespace

const Sheet* findSheet(std::string_view key) {
  const auto* found = std::find_if(sheets.begin(), sheets.end(),
                                   [&](const Sheet& sheet) { return sheet.key == key; });
  return found != sheets.end() ? found : nullptr;
}

Grid blankSheet(std::string_view key, const Geometry& grid) {
  Grid sheet = filledGrid({grid.size.x, grid.size.y, 1}, missing);
  sheet.geometry.origin = grid.origin;
  sheet.geometry.cell = grid.cell;
  sheet.name = key;
  // They do not take the first colours, which the image's classes have.
  for (int k = 0; key == "regions" && k < 4; ++k)
    sheet.classes.push_back(
        {static_cast<float>(k), concat("Region ", k + 1), defaultClassColour(k + 2)});
  return sheet;
}

void setSheet(Workspace& workspace, const std::string& key, Grid sheet) {
  Job& job = workspace.project.job;
  recordGeometry(workspace.geometry(), job.parameters);
  if (key == "regions" && !job.inputs.contains(key)) {
    job.parameters["regionAngles"] = Numbers{-45, 0, 45, 90};
    job.parameters["regionScales"] = Numbers{1, 1.5, 0.7, 1};
  }
  job.inputs[key] = std::make_shared<const Grid>(std::move(sheet));
}

void adoptSheet(Workspace& workspace, const std::string& key, const GridInput& sheet) {
  Job& job = workspace.project.job;
  Geometry grid = workspace.geometry();
  if (!workspace.hasOwn("data")) {
    const int depth = grid.size.z;
    if (sheet->geometry != grid) job.inputs.erase("data");
    grid = sheet->geometry;
    if (!grid.isVolume()) grid.size.z = depth;
  }
  recordGeometry(grid, job.parameters);
  if (key == "regions") clearSheet(workspace, key);
  job.inputs[key] = sheet;
}

void clearSheet(Workspace& workspace, const std::string& key) {
  Job& job = workspace.project.job;
  job.inputs.erase(key);
  for (const Parameter& parameter : workspace.method().parameters) {
    if ((key == "regions" && std::string(parameter.key()).starts_with("region")) ||
        (key == "soft" && parameter.group == softGroup))
      job.parameters.erase(std::string(parameter.key()));
  }
}

void drawExampleSheet(Workspace& workspace, const std::string& key) {
  Grid sheet = blankSheet(key, workspace.geometry());
  const Int3 size = sheet.geometry.size;
  if (key == "start" && workspace.image() != nullptr)
    sheet.values = turnedImage(*workspace.image(), sheet).values;
  if (key == "regions" || key == "angles")
    Box::of(size).forEach([&](Int3 cell) {
      sheet.at(cell) =
          static_cast<float>(exampleValue(key, {(cell.x + 0.5) / size.x, (cell.y + 0.5) / size.y}));
    });
  if (key == "soft" && workspace.image() != nullptr) drawBlurredTruth(workspace, sheet);
  clearSheet(workspace, key);
  setSheet(workspace, key, std::move(sheet));
}

double regionSetting(const Workspace& workspace, const char* key, size_t region) {
  const Numbers list = std::get<Numbers>(workspace.valueOf(key).value_or(Numbers{}));
  return region < list.size() ? list[region] : neutralSetting(key);
}

void setRegionSetting(Workspace& workspace, const char* key, size_t region, double value) {
  Numbers list = std::get<Numbers>(workspace.valueOf(key).value_or(Numbers{}));
  list.resize(std::max(list.size(), region + 1), neutralSetting(key));
  list[region] = value;
  workspace.set(key, list);
}

}  // namespace geoloom::app
