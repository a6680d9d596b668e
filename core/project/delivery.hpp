#pragma once

#include "project/project.hpp"

namespace geoloom {

// How a dataset, or the result of an earlier step, becomes an input.

/// `earlier` is what the references before it have given to an input of layers. Refuses a dataset
/// of the wrong kind.
Input inputFromDataset(const InputSpec& spec, const Dataset& dataset, std::optional<int> variable,
                       const Input* earlier);

/// Summaries are read off anew, since the step may ask for others than it did when it was run.
Input inputFromResult(const InputSpec& spec, const Step& source, const Result& result,
                      const Reference& link, const Input* earlier);

/// A map that was painted for another grid, over this one. Its strokes stay where they are.
Grid paintedOn(const Geometry& grid, const Grid& map);

}  // namespace geoloom
