#pragma once

#include <string>
#include <string_view>

namespace geoloom::cli {

/// Refuses a file that cannot be read, or is beyond the size limit.
std::string loadFile(const std::string& path);

/// However they are spelt.
bool isSameFile(const std::string& first, const std::string& second);

/// Refuses a path that could not be written, so that it is known before a long run.
void checkDestination(const std::string& path);

/// Writes beside the file and then renames, so that the old content stays until the new is whole.
void saveFile(const std::string& path, std::string_view bytes);

}  // namespace geoloom::cli
