#include "io/layers.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"

namespace geoloom {

void unstack(FileContent& file, size_t cells) {
  if (file.rows() / cells * file.columns.size() > limits::columns) {
    refuse("The file has ", file.rows(), " rows for a grid of only ", counted(cells, "cell"), ".");
  }
  std::vector<Column> columns;
  for (size_t start = 0; start < file.rows(); start += cells) {
    for (const Column& column : file.columns) {
      const auto first = column.values.begin() + static_cast<ptrdiff_t>(start);
      columns.push_back(
          {concat(column.name.empty() ? "layer" : column.name, ' ', start / cells + 1),
           {first, first + static_cast<ptrdiff_t>(cells)},
           column.words,
           column.firstWord,
           column.firstWordLine,
           column.labels});
    }
  }
  file.columns = std::move(columns);
}

void arrangeLayers(FileContent& file, LayerMeaning layers) {
  if (!file.geometry || !file.colours.empty()) return;
  Int3& size = file.geometry->size;
  if (layers == LayerMeaning::variables && file.columns.size() == 1 && size.z > 1) {
    size.z = 1;
    unstack(file, cellCount(size));
  } else if (layers == LayerMeaning::volume && file.columns.size() > 1 && size.z == 1) {
    size = checkedSize(size.x, size.y, static_cast<double>(file.columns.size()));
    Column volume;
    for (const Column& column : file.columns) {
      volume.values.insert(volume.values.end(), column.values.begin(), column.values.end());
    }
    file.columns = {std::move(volume)};
  }
}

}  // namespace geoloom
