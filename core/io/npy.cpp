#include "io/npy.hpp"

namespace geoloom {

std::string writeNpy(const GridView& grid) {
  const Int3 size = grid.geometry.size;
  std::string header = concat("{'descr': '<f", grid.layers.front().isSingle() ? 4 : 8,
                              "', 'fortran_order': False, 'shape': (");
  if (grid.stacked) header += concat(grid.layers.size(), ", ");
  if (size.z > 1) header += concat(size.z, ", ");
  header += concat(size.y, ", ", size.x, "), }");
  // Ten bytes come first, and the values start on a multiple of 64.
  header.resize((10 + header.size() + 64) / 64 * 64 - 11, ' ');
  header += '\n';
  std::string bytes = concat("\x93NUMPY\x01", '\0', static_cast<char>(header.size()), '\0', header);
  for (const Layer& layer : grid.layers) {
    std::visit(
        [&](auto span) {
          bytes.append(reinterpret_cast<const char*>(span.data()), span.size_bytes());
        },
        layer.values);
  }
  return bytes;
}

}  // namespace geoloom
