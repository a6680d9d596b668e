#pragma once

#include <string_view>

#include "io/dataset.hpp"
#include "io/read_options.hpp"
#include "io/view.hpp"

namespace geoloom {

/// Reads CSV, TSV or space-separated text, with or without a header.
Dataset readTable(std::string_view text, const ReadOptions& options);

/// Takes a table without a header and with five or more columns, or any that the user calls a
/// grid, as a matrix of cells that reads like a map: its first row is the north.
void takeAsMatrixIfHeaderless(Dataset& table, const ReadOptions& options);

/// One row for each cell or point, with its coordinates.
std::string writeCsv(const GridView& grid);
std::string writeCsv(const std::vector<Column>& columns);

}  // namespace geoloom
