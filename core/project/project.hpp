#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "catalog/job.hpp"

namespace geoloom {

/// How a volume is shown.
struct VolumeLook {
  /// "map", "block", "cut-away" or "slices". Empty for its workspace's usual one.
  std::string shape;
  std::optional<float> only;  ///< The one class that is drawn.
  bool bodies = false;        ///< Its bodies have a colour each.

  bool operator==(const VolumeLook&) const = default;
};

/// Which part of the result is on show.
struct View {
  std::string output;  ///< Empty for the main one.
  int layer = 0;
  int slice = 0;
  std::string compare;  ///< The method shown beside the job's, if any.
  VolumeLook volume;

  bool operator==(const View&) const = default;
};

/// The one document: all that is needed to compute a result again and show it as it was.
struct Project {
  /// The newest. A project that is no chain is still written as format 1, which older releases
  /// read.
  static constexpr int format = 2;

  Job job;
  View view;
  Inputs spare;  ///< What other methods took, kept for a return to them.

  bool operator==(const Project&) const = default;
};

/// The text of a *.geoloom.json file.
std::string saveProject(const Project& project);

/// Refuses a damaged document, and one of a newer format. The name only serves in messages.
Project loadProject(std::string_view bytes, std::string_view name);

/// Whether a file is JSON, and so meant as a project and not as data.
bool looksLikeProject(std::string_view bytes);

}  // namespace geoloom
