// Apart from table.cpp, so that the app links no writer.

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
  columns.reserve(table.columns.size());
  for (const std::string& heading : table.columns)
    columns.push_back({heading, table.column(heading)});
  return writeFile(columns, fileName);
}

}  // namespace geoloom
