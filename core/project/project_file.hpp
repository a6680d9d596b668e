#pragma once

#include <string_view>

#include "project/project.hpp"

namespace geoloom {

/// The text of a *.geoloom.json file.
std::string saveProject(const Project& project);

/// Refuses a damaged document, and one of a newer format. The name only serves in messages.
Project loadProject(std::string_view bytes, std::string_view name);

/// Whether a file is JSON, and so meant as a project and not as data.
bool looksLikeProject(std::string_view bytes);

}  // namespace geoloom
