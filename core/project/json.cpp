#include "project/json.hpp"

#include <array>
#include <cmath>

#include "base/error.hpp"
#include "io/cells.hpp"

namespace geoloom {
namespace {

/// Before parsing, since copying a deep value would overflow the stack, and an object's members
/// take quadratic time.
void checkNesting(std::string_view text) {
  constexpr int deepest = 32;
  constexpr int mostMembers = 1000;
  int depth = 0;
  std::array<int, deepest + 1> members{};
  double values = 0;
  bool inString = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\\') ++i;
    if (c == '"') inString = !inString;
    if (inString) continue;
    if (c == ',') checkValueCount(++values);
    if (c == ':' && ++members[depth] > mostMembers)
      refuse("The JSON has an object of more than ", mostMembers,
             " members, which no project has.");
    if ((c == ']' || c == '}') && depth > 0) members[depth--] = 0;
    if ((c == '[' || c == '{') && ++depth > deepest) {
      refuse("The JSON is nested more than ", deepest, " deep, which no project is.");
    }
  }
}

Json valueToJson(const Value& value) {
  const auto number = [](double n) {
    return n == std::floor(n) && std::abs(n) < 1e15 ? Json(static_cast<int64_t>(n)) : Json(n);
  };
  if (const auto* flag = std::get_if<bool>(&value)) return *flag;
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* single = std::get_if<double>(&value)) return number(*single);
  Json list = Json::array();
  for (const double each : std::get<Numbers>(value)) list.push_back(number(each));
  return list;
}

Value valueFromJson(const Json& json, const std::string& key) {
  if (json.is_boolean()) return json.get<bool>();
  if (json.is_number()) return json.get<double>();
  if (json.is_string()) return json.get<std::string>();
  const auto isNumber = [](const Json& item) { return item.is_number(); };
  if (!json.is_array() || !std::all_of(json.begin(), json.end(), isNumber)) {
    refuse(inQuotes(key), " must be a number, a list of numbers, text, true or false.");
  }
  return json.get<Numbers>();
}

}  // namespace

Json parseJson(std::string_view text) {
  checkNesting(text);
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    const std::string_view before = text.substr(0, error.byte);
    refuse("The JSON is damaged or cut short at line ",
           1 + std::count(before.begin(), before.end(), '\n'), ".");
  } catch (const Json::out_of_range&) {
    refuse("The JSON holds a number too large to be read.");
  }
}

std::string dumpJson(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

const Json& field(const Json& object, const char* key) {
  static const Json null;
  const auto found = object.find(key);
  return found == object.end() ? null : *found;
}

const Json& objectOrNull(const Json& json, const char* what) {
  if (!json.is_object() && !json.is_null())
    refuse("The ", what, " must be an object of names and values.");
  return json;  // NOLINT(bugprone-return-const-ref-from-parameter): as field() does.
}

std::string textField(const Json& object, const char* key) {
  const Json& value = field(object, key);
  if (!value.is_string() && !value.is_null()) refuse('"', key, "\" must be text.");
  return value.is_string() ? value.get<std::string>() : "";
}

int wholeField(const Json& object, const char* key, int most) {
  const Json& value = field(object, key);
  if (value.is_null()) return 0;
  const double number = value.is_number() ? value.get<double>() : -1;
  if (!(number >= 0 && number <= most && number == std::floor(number)))
    refuse('"', key, "\" must be a whole number from 0 to ", most, ".");
  return static_cast<int>(number);
}

const Json& listField(const Json& object, const char* key, size_t most) {
  const Json& list = field(object, key);
  if (!list.is_null() && (!list.is_array() || list.size() > most))
    refuse('"', key, "\" must be a list of at most ", counted(most, "item"), ".");
  return list;
}

int wordIndex(const Json& object, const char* key, std::span<const char* const> words) {
  const auto found = std::find(words.begin(), words.end(), textField(object, key));
  return found == words.end() ? 0 : static_cast<int>(found - words.begin());
}

Json withRoom(Json object) {
  object.get_ref<Json::object_t&>().reserve(object.size() + 16);
  return object;
}

Json bytesToJson(std::string_view bytes) {
  return Json::binary({bytes.begin(), bytes.end()}, static_cast<uint8_t>(ArrayType::bytes));
}

std::string_view bytesFromJson(const Json& json) {
  if (json.is_string()) return json.get_ref<const std::string&>();
  if (!json.is_binary()) refuse("A file's content must be bytes or text.");
  return {reinterpret_cast<const char*>(json.get_binary().data()), json.get_binary().size()};
}

Json toJson(const Values& values) {
  Json json = Json::object();
  for (const auto& [key, value] : values) json[key] = valueToJson(value);
  return json;
}

Values valuesFromJson(const Json& json) {
  Values values;
  for (const auto& [key, value] : objectOrNull(json, "parameters").items()) {
    if (!value.is_null()) values[key] = valueFromJson(value, key);
  }
  return values;
}

Json toJson(const Result& result) {
  Json json{{"outputs", Json::object()},
            {"settings", toJson(result.settings)},
            {"statistics", Json::object()},
            {"warnings", result.warnings}};
  for (const Output& output : result.outputs) json["outputs"][output.name] = toJson(output);
  for (const Table& table : result.tables) json["outputs"][table.name] = toJson(table);
  for (const auto& [name, number] : result.statistics) {
    if (std::isfinite(number)) json["statistics"][name] = number;
  }
  return json;
}

Result resultFromJson(const Json& json) {
  Result result{
      {}, valuesFromJson(json.at("settings")), json.at("warnings").get<std::vector<std::string>>()};
  for (const auto& [name, output] : json.at("outputs").items()) {
    if (field(output, "kind") == "table") {
      result.tables.push_back(tableFromJson(output));
    } else {
      result.outputs.push_back(outputFromJson(output, name));
    }
  }
  result.statistics = json.at("statistics").get<std::map<std::string, double>>();
  return result;
}

Json toJson(const Parameter& parameter) {
  constexpr std::array types{"flag", "integer", "number", "choice", "text"};
  Json json{{"key", parameter.key()},
            {"flag", "--" + parameter.flag()},
            {"label", parameter.label},
            {"help", parameter.help},
            {"type", types[static_cast<size_t>(parameter.type())]},
            {"accepts", describeBounds(parameter)},
            {"default", parameter.defaultValue ? valueToJson(*parameter.defaultValue) : Json()},
            {"advanced", parameter.advanced}};
  if (parameter.type() == ValueType::integer || parameter.type() == ValueType::number) {
    json["min"] = valueToJson(Value(parameter.min));
    json["max"] = valueToJson(Value(parameter.max));
  }
  if (parameter.type() == ValueType::choice) json["choices"] = parameter.choiceIds();
  if (!parameter.parts.empty()) json["parts"] = parameter.parts;
  if (parameter.mostItems > 0) json["mostItems"] = parameter.mostItems;
  if (!parameter.unit.empty()) json["unit"] = parameter.unit;
  return json;
}

Json toJson(const Method& method) {
  Json json{
      {"id", method.id},           {"title", method.title},       {"workspace", method.workspace},
      {"summary", method.summary}, {"citation", method.citation}, {"inputs", Json::array()}};
  for (const InputSpec& input : method.inputs) {
    json["inputs"].push_back(
        {{"key", input.key},
         {"label", input.label},
         {"help", input.help},
         {"kind", std::array{"points", "grid", "layers"}[static_cast<size_t>(input.kind())]},
         {"required", input.required}});
  }
  for (const Parameter& parameter : method.parameters)
    json["parameters"].push_back(toJson(parameter));
  for (const OutputSpec& output : method.outputs) {
    json["outputs"].push_back({{"name", output.name},
                               {"label", output.label},
                               {"help", output.help},
                               {"kind", output.kind == OutputKind::table ? "table" : "grid"}});
    if (!output.needs.empty()) json["outputs"].back()["needs"] = output.needs;
    if (output.role == OutputRole::perRealization) json["outputs"].back()["perRealization"] = true;
  }
  json["statistics"] = Json::array();
  for (const StatisticSpec& statistic : method.statistics)
    json["statistics"].push_back({{"name", statistic.name}, {"help", statistic.help}});
  return json;
}

}  // namespace geoloom
