#pragma once

// The JSON form of the catalogue's types, for project files and for messages to and from the
// engine. Only .cpp files include this.

#include <nlohmann/json.hpp>

#include "catalog/method.hpp"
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
/// A whole number from 0 to `most`, or 0 if it is absent.
int wholeField(const Json& object, const char* key, int most);
/// A list of up to `most` items, or null.
const Json& listField(const Json& object, const char* key, size_t most);
/// The position of a text member among some words. An unknown one counts as the first.
int wordIndex(const Json& object, const char* key, std::span<const char* const> words);

/// An ordered object copies its members when it grows, so one that will hold large arrays is given
/// room first.
Json withRoom(Json object);

template <class List>
Json arrayToBinary(const List& values) {
  constexpr size_t width = sizeof(typename List::value_type);
  const auto* bytes = reinterpret_cast<const uint8_t*>(values.data());
  const ArrayType type = width == 4 ? ArrayType::float32 : ArrayType::float64;
  return Json::binary({bytes, bytes + values.size() * width}, static_cast<uint8_t>(type));
}

Json bytesToJson(std::string_view bytes);
std::string_view bytesFromJson(const Json& json);

/// The highest id that a file may give.
constexpr int mostId = 100'000'000;

/// In the order of AxisKind.
inline constexpr std::array axisWords{"unstated", "variable", "realization",
                                      "class",    "quantile", "time"};

using ArrayWriter = std::function<Json(const Array&)>;

Json toJson(const Values& values);
/// As text, one with long runs of equal values is {"runs": [value, count, …]}.
Json toJson(const Array& array, Arrays arrays);
Json toJson(const std::vector<Category>& classes);
Json toJson(const Geometry& geometry);
Json toJson(const Grid& grid);
Json toJson(const PointSet& points);
Json toJson(const Input& input);
Json toJson(const Output& output);
Json toJson(const Table& table);
Json toJson(const Result& result);
Json toJson(const Parameter& parameter);
Json toJson(const Method& method);
Json toJson(const View& view);
/// The handles of files mean something only in the browser that made them.
Json toJson(const Dataset& dataset, const ArrayWriter& write, bool withHandle);
Json toJson(const Project& project, const ArrayWriter& write, bool withHandles);
Json toJson(const Project& project, Arrays arrays);

// Each of these refuses JSON of the wrong shape, by the name of the field.

Values valuesFromJson(const Json& json);
/// Runs may add up to `most` values.
Array arrayFromJson(const Json& object, const char* key, size_t most, bool isSingle);
std::vector<Category> classesFromJson(const Json& list);
Geometry geometryFromJson(const Json& json, bool layered = false);
/// An input of layers takes a grid with any number of them, or a list of such grids.
Input inputFromJson(const Json& json, const InputSpec& spec);
Output outputFromJson(const Json& json, std::string name);
Table tableFromJson(const Json& json);
Result resultFromJson(const Json& json);
View viewFromJson(const Json& json, Id step);
/// `expanded` counts the values that runs have stood for so far.
Dataset datasetFromJson(const Json& json, size_t& expanded);
/// Of any format so far.
Project projectFromJson(const Json& document);
/// The same, for one that must have a step on show.
Project runnableProjectFromJson(const Json& document);

/// Refuses a document without a format, or with a newer one.
void checkFormat(const Json& document);
/// Refuses an unknown method or a bad setting, and gives each value its stored form.
void checkSettings(Step& step);

}  // namespace geoloom
