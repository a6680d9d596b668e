#pragma once

#include "project/project.hpp"

namespace geoloom {

// Between a project's datasets and the plain inputs that a method reads.

Dataset datasetOf(const Input& input, std::string name, Origin origin);

/// Adds an input's data to a project. Each of some candidates becomes a dataset of its own.
References addInput(Project& project, const InputSpec& spec, const Input& input,
                    const Origin& origin);

/// The rows that have a value and are not left out, with the other variables of numbers as their
/// attributes if that is asked for.
PointSet pointsOf(const Dataset& table, size_t variable, bool withAttributes = false);
Grid gridOf(const Dataset& raster, size_t variable);
/// All variables, or the one that is given.
Output layersOf(const Dataset& raster, std::optional<int> variable, bool byDatasetName);

/// Inputs at one address become one dataset. The last step is on show.
Project projectOf(const Chain& chain, Origin::Kind origin = Origin::Kind::unknown);

/// A method's example.
Project exampleProject(const Method& method);

Dataset galleryDataset(std::string_view id, const Grid& image);

}  // namespace geoloom
