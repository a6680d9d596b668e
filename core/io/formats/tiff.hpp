#pragma once

#include <string>
#include <string_view>

#include "io/file_content.hpp"
#include "io/view.hpp"

namespace geoloom {

bool isTiff(std::string_view bytes);

/// TIFF and GeoTIFF. Pages are the slices of a volume, from the bottom. So are the samples of a
/// single page, unless it is georeferenced: then they are variables, as a GIS's bands are.
FileContent readTiff(std::string_view bytes);

/// A GeoTIFF with a band for each layer and a page for each slice. It has the origin and the cell,
/// but no coordinate system, since Geoloom knows of none.
std::string writeGeoTiff(const GridView& grid);

}  // namespace geoloom
