#pragma once

#include <array>

#include "app/document/workspace.hpp"

namespace geoloom::app {

/// An input that is painted over the grid, as the training image is on its own canvas.
struct Sheet {
  const char* key;
  const char* label;
  const char* hint;  ///< What to do while it is empty.
};

constexpr std::array<Sheet, 4> sheets{{
    {"regions", "Regions", "Paint regions. Each turns and scales the image in its own way."},
    {"angles", "Angles", "Comb the grid: the image's x axis follows your strokes."},
    {"soft", "Soft data", "Paint where a class is likely or unlikely."},
    {"start", "Start", "Paint or drop an image. With 0 iterations it is only scored."},
}};

/// Null for any other input.
const Sheet* findSheet(std::string_view key);

/// Unknown cells over the plan of a grid. Regions start with four to choose from.
Grid blankSheet(std::string_view key, const Geometry& grid);

/// Makes a painted sheet the job's input. New regions get angles that show what they do.
void setSheet(Workspace& workspace, const std::string& key, Grid sheet);

/// Takes a sheet from a file. The grid moves to it, unless the user's own data hold it in place.
void adoptSheet(Workspace& workspace, const std::string& key, const GridInput& sheet);

/// Also forgets the parameters that belong to it.
void clearSheet(Workspace& workspace, const std::string& key);

/// Regions side by side, the fan of a delta, or a blurred truth.
void drawExampleSheet(Workspace& workspace, const std::string& key);

/// A region's entry in a list such as "regionAngles".
double regionSetting(const Workspace& workspace, const char* key, size_t region);
void setRegionSetting(Workspace& workspace, const char* key, size_t region, double value);

}  // namespace geoloom::app
