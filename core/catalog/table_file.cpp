// Apart from table.cpp, so that the app links no writer.

#include <numeric>

#include "base/error.hpp"
#include "catalog/table.hpp"
#include "io/write.hpp"

namespace geoloom {

std::string writeFile(const Table& table, std::string_view fileName) {
  if (lowercase(fileName).ends_with(".npy")) {
    const Int3 size{static_cast<int>(table.columns.size()), static_cast<int>(table.rows()), 1};
    return writeFile(GridView{{size}, {{table.name, std::span(table.values)}}}, fileName);
  }
  std::vector<Column> columns;
  if (!table.rowNames.empty() && lowercase(fileName).ends_with(".csv")) {
    columns.push_back(
        {.name = "name", .values = std::vector<double>(table.rows()), .labels = table.rowNames});
    std::iota(columns[0].values.begin(), columns[0].values.end(), 0);
  }
  for (size_t j = 0; j < table.columns.size(); ++j)
    columns.push_back({table.columns[j], table.column(j)});
  return writeFile(columns, fileName);
}

}  // namespace geoloom
