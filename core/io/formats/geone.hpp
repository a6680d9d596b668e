#pragma once

#include <optional>
#include <string_view>

#include "io/file_content.hpp"
#include "io/read_options.hpp"

namespace geoloom {

/// A text grid with its geometry in comment lines, as geone writes it: Nx, Sx, Ox (a corner) and so
/// on, an optional order such as "Sorting +X-Y+Z", then the names and the values. Returns nothing
/// if the comments do not give Nx.
std::optional<FileContent> readGeone(std::string_view text, const ReadOptions& options);

}  // namespace geoloom
