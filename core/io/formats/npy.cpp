#include "io/formats/npy.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "io/cells.hpp"
#include "io/formats/binary.hpp"
#include "io/layers.hpp"
#include "io/text/lines.hpp"
#include "io/text/numbers.hpp"

namespace geoloom {
namespace {

/// What follows a key in the header, which is a Python dictionary.
std::string_view entry(std::string_view header, std::string_view key) {
  const size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos)
    refuse("The .npy header has no ", key, ". The file may be damaged.");
  return trim(header.substr(colon + 1));
}

SampleType typeOf(std::string_view header) {
  using Kind = SampleType::Kind;
  const std::string_view text = entry(header, "descr");
  if (text.size() > 4 && text[4] == text[0] &&
      std::string_view("fiub").find(text[2]) != std::string_view::npos) {
    const SampleType type{text[2] == 'f'   ? Kind::real
                          : text[2] == 'i' ? Kind::signedInteger
                                           : Kind::unsignedInteger,
                          static_cast<size_t>(text[3] - '0'), text[1] == '>'};
    if (type.isSupported()) return type;
  }
  refuse("The .npy array has the type ", inQuotes(text.substr(0, text.find(", '"))),
         ", but must hold plain real numbers. Save array.astype(float).");
}

/// Four lengths, the slowest first, with 1 for the axes that the array lacks.
std::vector<int> shapeOf(std::string_view header, size_t& axes) {
  const std::string_view text = entry(header, "shape");
  std::vector<double> lengths;
  for (const std::string& word : wordsOf(text.substr(0, text.find(')')))) {
    lengths.push_back(parseNumber(word.substr(0, word.find('l'))).value_or(0));
  }
  axes = lengths.size();
  if (axes < 1 || axes > 4)
    refuse("The .npy array has ", counted(axes, "axis", "axes"), ", but must have 1 to 4.");
  lengths.insert(lengths.begin(), 4 - axes, 1);
  if (axes > 2) checkedSize(lengths[3], lengths[2], lengths[1]);
  const double count = lengths[0] * lengths[1] * lengths[2] * lengths[3];
  if (!(count >= 1) || *std::min_element(lengths.begin(), lengths.end()) < 1)
    refuse("The .npy array is empty.");
  checkValueCount(count);
  return {lengths.begin(), lengths.end()};
}

}  // namespace

bool isNpy(std::string_view bytes) {
  return bytes.starts_with("\x93NUMPY");
}

FileContent readNpy(std::string_view bytes, const ReadOptions& options) {
  const size_t start = unsignedAt(bytes, 6, 1, false) == 1 ? 10 : 12;
  const uint64_t length = unsignedAt(bytes, 8, start - 8, false);
  if (start + length > bytes.size() || length > 1 << 16)
    refuse("The .npy header is damaged or cut short.");
  const std::string_view header = bytes.substr(start, length);
  const std::string_view data = bytes.substr(start + length);
  const SampleType type = typeOf(header);
  size_t axes = 0;
  const std::vector<int> n = shapeOf(header, axes);
  const Int3 size{n[3], n[2], n[1]};
  const size_t count = n[0] * cellCount(size);
  if (data.size() / type.bytes < count) {
    refuse("The .npy header promises ", count, " values, but the file has only ",
           data.size() / type.bytes, ". It may have been cut short.");
  }
  const bool fortran = entry(header, "fortran_order").starts_with("True");
  const auto at = [&](int layer, Int3 cell) {
    const size_t index =
        fortran ? flatIndex({size.z, size.y, size.x}, {cell.z, cell.y, cell.x}) * n[0] + layer
                : layer * cellCount(size) + flatIndex(size, cell);
    return type.read(&data[index * type.bytes]);
  };

  FileContent file{.format = "NumPy array"};
  if (axes == 2 && options.kind == DataKind::points && size.x <= 8) {
    file.columns.resize(size.x);
    Box::of(size).forEach([&](Int3 cell) { file.columns[cell.x].values.push_back(at(0, cell)); });
    return file;
  }
  if (axes > 1) file.geometry = Geometry{checkedSize(size.x, size.y, size.z)};
  std::vector<double>& values = file.columns.emplace_back().values;
  values.reserve(count);
  for (int layer = 0; layer < n[0]; ++layer)
    Box::of(size).forEach([&](Int3 cell) { values.push_back(at(layer, cell)); });
  if (n[0] > 1) unstack(file, cellCount(size));
  return file;
}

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
