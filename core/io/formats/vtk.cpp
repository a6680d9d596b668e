#include "io/formats/vtk.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/formats/binary.hpp"
#include "io/text/numbers.hpp"
#include "io/text/rows.hpp"

namespace geoloom {
namespace {

/// The file's words, and the binary blocks between them.
class Stream {
 public:
  explicit Stream(std::string_view bytes) : rest_(bytes) {}

  bool binary = false;

  std::string_view word() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
    const std::string_view found = rest_.substr(0, rest_.find_first_of(" \t\r\n"));
    rest_.remove_prefix(found.size());
    return found;
  }

  std::string keyword() { return lowercase(word().substr(0, 40)); }

  std::string_view restOfLine() {
    Lines lines(rest_);
    const std::string_view line = lines.next().value_or("");
    // A binary block may start with a byte that looks like the second half of a line end.
    rest_ = binary && rest_.substr(line.size()).starts_with('\n') ? rest_.substr(line.size() + 1)
                                                                  : lines.rest();
    return line;
  }

  double number() {
    const std::string_view text = word();
    if (text.empty())
      refuse("The VTK file ends in the middle of its values. It may have been cut short.");
    const std::optional<double> value = parseUngrouped(text);
    if (!value && !meansMissing(text))
      refuse("The VTK file has ", inQuotes(text), " where a number should be.");
    return value.value_or(NAN);
  }

  size_t count() {
    const double value = number();
    if (!(value >= 0)) refuse("The VTK file has a count of ", value, ".");
    checkValueCount(value);
    return static_cast<size_t>(value);
  }

  Point triple() { return {number(), number(), number()}; }

  std::vector<double> array(double count, const std::string& typeName) {
    checkValueCount(total_ += count);
    const SampleType type = typeOf(typeName);
    if (count * static_cast<double>(binary ? type.bytes : 1) > static_cast<double>(rest_.size())) {
      refuse("The VTK file promises ", count,
             " values, but ends before them. It may have been cut short.");
    }
    std::vector<double> values(static_cast<size_t>(count));
    for (double& value : values) {
      value = binary ? type.read(rest_.data()) : number();
      if (binary) rest_.remove_prefix(type.bytes);
    }
    return values;
  }

 private:
  static SampleType typeOf(const std::string& name) {
    using Kind = SampleType::Kind;
    if (name == "float" || name == "double") return {Kind::real, name == "float" ? 4U : 8U, true};
    constexpr std::pair<std::string_view, size_t> widths[] = {
        {"char", 1},  {"short", 2}, {"int", 4},   {"long", 8},
        {"int64", 8}, {"int32", 4}, {"idtype", 4}};
    const bool isUnsigned = name.starts_with("unsigned") || name.find("uint") != std::string::npos;
    for (const auto& [ending, bytes] : widths) {
      if (name.ends_with(ending))
        return {isUnsigned ? Kind::unsignedInteger : Kind::signedInteger, bytes, true};
    }
    refuse("The VTK file has values of the type ", inQuotes(name),
           ", which Geoloom does not read.");
  }

  std::string_view rest_;
  double total_ = 0;
};

std::string unescaped(std::string_view name) {
  std::string text(name.substr(0, 200));
  for (size_t at = text.find("%20"); at != std::string::npos; at = text.find("%20"))
    text.replace(at, 3, " ");
  for (size_t at = text.find("%25"); at != std::string::npos; at = text.find("%25", at + 1))
    text.erase(at + 1, 2);
  return fieldText(text);
}

class Reader {
 public:
  explicit Reader(std::string_view bytes) : stream_(bytes) {}

  FileContent read() {
    stream_.word();
    stream_.restOfLine();
    stream_.restOfLine();
    for (std::string key = stream_.keyword(); !key.empty(); key = stream_.keyword()) {
      // Sections that Geoloom does not know are no loss once it has some values.
      if (readGeometry(key) || readAttribute(key)) continue;
      if (!onPoints_.empty() || !onCells_.empty()) break;
      refuse("The VTK file has ", inQuotes(key), " where a keyword should be.");
    }
    return finish();
  }

 private:
  bool readGeometry(const std::string& key) {
    if (key == "ascii" || key == "binary") {
      stream_.binary = key == "binary";
    } else if (key == "dataset") {
      const std::string kind = stream_.keyword();
      if (kind != "structured_points" && kind != "rectilinear_grid") {
        refuse("The VTK file holds ", inQuotes(kind),
               ", but Geoloom reads only STRUCTURED_POINTS and RECTILINEAR_GRID. ",
               "Resample it to an image, or save its points as CSV.");
      }
    } else if (key == "dimensions") {
      points_ = stream_.triple();
      checkedSize(std::max(points_.x - 1, 1.0), std::max(points_.y - 1, 1.0),
                  std::max(points_.z - 1, 1.0));
    } else if (key == "origin") {
      geometry_.origin = stream_.triple();
    } else if (key == "spacing" || key == "aspect_ratio") {
      geometry_.cell = stream_.triple();
    } else if (key.ends_with("_coordinates") && key[0] >= 'x' && key[0] <= 'z') {
      readCoordinates(key[0] - 'x');
    } else {
      return false;
    }
    return true;
  }

  void readCoordinates(int axis) {
    const size_t count = stream_.count();
    const std::vector<double> values = typedArray(static_cast<double>(count));
    if (count > 0) geometry_.origin[axis] = values[0];
    if (count > 1)
      geometry_.cell[axis] = (values.back() - values[0]) / static_cast<double>(count - 1);
    for (size_t i = 1; i < count; ++i) {
      if (std::abs((values[i] - values[i - 1]) / geometry_.cell[axis] - 1) < 0.02) continue;
      refuse("The VTK grid's cells are not evenly spaced along ", "xyz"[axis],
             ". Resample it to an image.");
    }
  }

  bool readAttribute(const std::string& key) {
    if (key == "point_data" || key == "cell_data") {
      section_ = key == "cell_data" ? &onCells_ : &onPoints_;
      tuples_ = stream_.count();
    } else if (key == "scalars") {
      readScalars();
    } else if (key == "vectors" || key == "normals") {
      const std::string name = unescaped(stream_.word());
      keep(name, typedArray(3.0 * static_cast<double>(tuples_)), 3);
    } else if (key == "field") {
      readField();
    } else if (key == "metadata") {
      skipMetadata();
    } else {
      return false;
    }
    return true;
  }

  void readScalars() {
    const std::string name = unescaped(stream_.word());
    const std::string type = stream_.keyword();
    const double components =
        std::clamp(parseNumber(trim(stream_.restOfLine())).value_or(1), 1.0, 4.0);
    if (Stream ahead = stream_; ahead.keyword() == "lookup_table") {
      ahead.restOfLine();
      stream_ = ahead;
    }
    keep(name, stream_.array(std::floor(components) * static_cast<double>(tuples_), type),
         static_cast<size_t>(components));
  }

  void readField() {
    stream_.word();
    for (size_t arrays = stream_.count(); arrays > 0; --arrays) {
      if (Stream ahead = stream_; ahead.keyword() == "metadata") {
        stream_ = ahead;
        skipMetadata();
      }
      const std::string name = unescaped(stream_.word());
      const size_t components = stream_.count();
      const auto tuples = static_cast<double>(stream_.count());
      keep(name, typedArray(tuples * static_cast<double>(components)), components);
    }
  }

  /// It runs to the next blank line.
  void skipMetadata() {
    stream_.restOfLine();
    while (!trim(stream_.restOfLine()).empty()) continue;
  }

  std::vector<double> typedArray(double count) {
    const std::string type = stream_.keyword();
    if (stream_.binary) stream_.restOfLine();
    return stream_.array(count, type);
  }

  void keep(const std::string& name, const std::vector<double>& values, size_t components) {
    if (section_ == nullptr || values.empty() || values.size() / components != tuples_) return;
    if (section_->size() + components > limits::columns)
      refuse("The VTK file has more than ", limits::columns, " variables, which is the limit.");
    for (size_t c = 0; c < components; ++c) {
      Column& column = section_->emplace_back(
          Column{components > 1 ? concat(name, ' ', c + 1) : name, std::vector<double>(tuples_)});
      for (size_t i = 0; i < tuples_; ++i) column.values[i] = values[i * components + c];
    }
  }

  FileContent finish() {
    if (onPoints_.empty() && onCells_.empty())
      refuse("The VTK file has a grid, but no SCALARS or FIELD values on it.");
    const bool cells = !onCells_.empty();
    FileContent file{.format = "VTK",
                     .columns = std::move(cells ? onCells_ : onPoints_),
                     .mayHoldMissingCodes = true};
    if (cells && !onPoints_.empty())
      file.notes.emplace_back("Took the cell data, and passed over the point data.");
    Point size = points_;
    for (int axis = 0; axis < 3; ++axis) {
      if (size[axis] == 1 && geometry_.cell[axis] == 0) geometry_.cell[axis] = 1;
      // The points are the cells' corners.
      if (cells && size[axis] > 1) {
        geometry_.origin[axis] += geometry_.cell[axis] / 2;
        --size[axis];
      }
    }
    geometry_.size = checkedSize(size.x, size.y, size.z);
    for (const Column& column : file.columns) checkCellCount(geometry_.size, column.values.size());
    file.geometry = geometry_;
    return file;
  }

  Stream stream_;
  Geometry geometry_;
  Point points_;
  std::vector<Column> onPoints_;
  std::vector<Column> onCells_;
  std::vector<Column>* section_ = nullptr;
  size_t tuples_ = 0;
};

/// VTK's names are single words, so a space is %20, and % is %25.
std::string escaped(const std::string& name) {
  std::string text;
  for (const char c : fieldText(name))
    text += c == ' ' ? "%20" : c == '%' ? "%25" : std::string(1, c);
  return text.empty() ? "value" : text;
}

}  // namespace

bool isVtk(std::string_view bytes) {
  return lowercase(trim(bytes.substr(0, 40))).starts_with("# vtk datafile");
}

FileContent readVtk(std::string_view bytes) {
  return Reader(bytes).read();
}

std::string writeVtk(const GridView& grid) {
  const Geometry& geometry = grid.geometry;
  const Int3 points = geometry.size + Int3{1, 1, 1};
  std::string bytes =
      concat("# vtk DataFile Version 3.0\nGeoloom\nBINARY\nDATASET STRUCTURED_POINTS\nDIMENSIONS ",
             points.x, ' ', points.y, ' ', points.z);
  for (const auto& [key, triple] : {std::pair{"\nORIGIN", geometry.origin - geometry.cell * 0.5},
                                    std::pair{"\nSPACING", geometry.cell}}) {
    bytes += key;
    for (int axis = 0; axis < 3; ++axis) appendNumber(bytes += ' ', triple[axis]);
  }
  // VTK's reader loads only the first of several SCALARS unless told otherwise, but all of a FIELD.
  bytes += concat("\nCELL_DATA ", geometry.cells(), "\nFIELD FieldData ", grid.layers.size(), '\n');
  for (const Layer& layer : grid.layers) {
    bytes += concat(escaped(layer.name), " 1 ", geometry.cells(),
                    layer.isSingle() ? " float\n" : " double\n");
    std::visit(
        [&](auto values) {
          for (const auto value : values) {
            char raw[sizeof value];
            std::memcpy(raw, &value, sizeof value);
            bytes.append(std::rbegin(raw), std::rend(raw));
          }
        },
        layer.values);
    bytes += '\n';
  }
  return bytes;
}

}  // namespace geoloom
