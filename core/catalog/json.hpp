#pragma once

// The JSON form of the catalogue's types, for project files and for messages to and from the
// engine. Only .cpp files include this.

#include <nlohmann/json.hpp>

#include "catalog/catalog.hpp"
#include "catalog/project.hpp"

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

/// An object's text member, or "". Refuses another type.
std::string textField(const Json& object, const char* key);

Json bytesToJson(std::string_view bytes);
std::string_view bytesFromJson(const Json& json);

Json toJson(const Values& values);
Json toJson(const Grid& grid, Arrays arrays);
Json toJson(const PointSet& points, Arrays arrays);
Json toJson(const Job& job, Arrays arrays);
Json toJson(const Project& project, Arrays arrays);
Json toJson(const Output& output);
Json toJson(const Result& result);
Json toJson(const Parameter& parameter);
Json toJson(const Method& method);

// Each of these refuses JSON of the wrong shape, by the name of the field.

Values valuesFromJson(const Json& json);
Input inputFromJson(const Json& json, std::string_view key);
Job jobFromJson(const Json& json);
Project projectFromJson(const Json& document);
Output outputFromJson(const Json& json, std::string name);
Result resultFromJson(const Json& json);

}  // namespace geoloom
