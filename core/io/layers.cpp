#include "io/layers.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"

namespace geoloom {

void unstack(Dataset& dataset, size_t cells) {
  if (dataset.rows() / cells * dataset.columns.size() > limits::columns) {
    refuse("The file has ", dataset.rows(), " rows for a grid of only ", counted(cells, "cell"),
           ".");
  }
  std::vector<Column> columns;
  for (size_t start = 0; start < dataset.rows(); start += cells) {
    for (const Column& column : dataset.columns) {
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
  dataset.columns = std::move(columns);
}

void arrangeLayers(Dataset& dataset, Layers layers) {
  if (!dataset.geometry || !dataset.colours.empty()) return;
  Int3& size = dataset.geometry->size;
  if (layers == Layers::variables && dataset.columns.size() == 1 && size.z > 1) {
    size.z = 1;
    unstack(dataset, cellCount(size));
  } else if (layers == Layers::volume && dataset.columns.size() > 1 && size.z == 1) {
    size = checkedSize(size.x, size.y, static_cast<double>(dataset.columns.size()));
    Column volume;
    for (const Column& column : dataset.columns) {
      volume.values.insert(volume.values.end(), column.values.begin(), column.values.end());
    }
    dataset.columns = {std::move(volume)};
  }
}

}  // namespace geoloom
