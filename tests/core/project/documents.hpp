#pragma once

#include "project/binding.hpp"
#include "project/project_file.hpp"
#include "support/jobs.hpp"

namespace geoloom {

/// The ids in the stored project of format 3.
namespace stored {
constexpr Id wells = 1;
constexpr Id image = 2;
constexpr Id field = 3;
constexpr Id patterns = 4;
constexpr Id seismic = 5;
}  // namespace stored

inline Project storedProject() {
  return loadProject(fixture("format-3.geoloom.json"), "");
}

inline Resolved resolveShown(const Project& project) {
  return Resolver().resolve(project, project.shown());
}

inline std::vector<float> mainValuesOf(const Project& project) {
  return Engine().run(project).outputs.front().values;
}

inline void editDataset(Project& project, Id id, const std::function<void(Dataset&)>& change) {
  Dataset dataset = *project.dataset(id);
  change(dataset);
  project.replace(std::move(dataset));
}

}  // namespace geoloom
