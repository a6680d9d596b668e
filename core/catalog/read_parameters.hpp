#pragma once

#include "catalog/parameter.hpp"
#include "io/read_options.hpp"

namespace geoloom {

/// The choices about a file, declared once for the command line, JavaScript and the app.
const std::vector<Parameter>& readParameters();

ReadOptions readOptionsFrom(const Values& values);

}  // namespace geoloom
