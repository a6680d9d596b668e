#pragma once

// The JSON form of the catalogue's types, for project files and for messages to and from the
// engine. Only .cpp files include this.

#include <nlohmann/json.hpp>

#include "catalog/catalog.hpp"
#include "project/project.hpp"

namespace geoloom {

using Json = nlohmann::ordered_json;

/// How arrays of numbers are written: as JSON in a document, as raw bytes in a message.
enum class Arrays { text, binary };

/// The subtype of a binary value, which becomes a typed array in JavaScript.
enum class ArrayType : uint8_t { bytes, float32, float64 };

/// Refuses bad syntax by its line, and nesting deeper than any document of ours.
Json parseJson(std::string_view text);
std::string dumpJson(const Json& json);

/// An object's member, or null.
const Json& field(const Json& object, const char* key);

/// Refuses anything else, as "the `what`".
const Json& objectOrNull(const Json& json, const char* what);
/// An object's text member, or "". Refuses another type.
std::string textField(const Json& object, const char* key);

/// An ordered object copies its members when it grows, so one that will hold large arrays is given
/// room first.
Json withRoom(Json object);

template <class Real>
Json arrayToBinary(const std::vector<Real>& values) {
  const auto* bytes = reinterpret_cast<const uint8_t*>(values.data());
  const ArrayType type = sizeof(Real) == 4 ? ArrayType::float32 : ArrayType::float64;
  return Json::binary({bytes, bytes + values.size() * sizeof(Real)}, static_cast<uint8_t>(type));
}

Json bytesToJson(std::string_view bytes);
std::string_view bytesFromJson(const Json& json);

Json toJson(const Values& values);
Json toJson(const Grid& grid, Arrays arrays);
Json toJson(const PointSet& points, Arrays arrays);
Json toJson(const Job& job, Arrays arrays);
Json toJson(const Project& project, Arrays arrays);
Json toJson(const Inputs& inputs, Arrays arrays);
Json toJson(const Input& input, Arrays arrays);
Json toJson(const Output& output, Arrays arrays = Arrays::binary);
Json toJson(const Table& table);
Json toJson(const Result& result);
Json toJson(const Parameter& parameter);
Json toJson(const Method& method);

// Each of these refuses JSON of the wrong shape, by the name of the field.

Values valuesFromJson(const Json& json);
/// For `layers`, it takes a grid with any number of layers, or a list of such grids.
Input inputFromJson(const Json& json, std::string_view key, InputKind kind = InputKind::grid);
Inputs inputsFromJson(const Json& json);
Job jobFromJson(const Json& json);
Project projectFromJson(const Json& document);
Output outputFromJson(const Json& json, std::string name);
Table tableFromJson(const Json& json);
Result resultFromJson(const Json& json);

}  // namespace geoloom
