#pragma once

#include "io/read.hpp"
#include "project/dataset.hpp"

namespace geoloom {

/// A file as a dataset, with every column that holds numbers or classes.
struct Imported {
  Dataset dataset;
  int variable = 0;  ///< The one that the reader chose.
};

/// It must have been read with `allColumns`. The cells of a grid become rows if `asTable`.
Imported importedFrom(const Import& import, bool asTable);

}  // namespace geoloom
