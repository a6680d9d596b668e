#pragma once

#include <optional>
#include <string_view>

namespace geoloom {

/// The axis (0 to 2) that a column's name suggests: X, Xloc, Easting and lon are all 0.
std::optional<int> axisOfName(std::string_view name);

bool namesDegrees(std::string_view name);

/// Whether a name suggests a row label, such as ID or "Sample no".
bool namesIdentifier(std::string_view name);

}  // namespace geoloom
