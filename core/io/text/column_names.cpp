#include "io/text/column_names.hpp"

#include <algorithm>
#include <string>

#include "io/text/lines.hpp"

namespace geoloom {
namespace {

bool among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// Words that only say "this is a coordinate", or give its unit.
bool isQualifier(std::string_view word) {
  return among(word, {"loc",    "location", "coord",  "coords", "coordinate", "pos",  "position",
                      "utm",    "point",    "c",      "m",      "km",         "ft",   "feet",
                      "meter",  "meters",   "metre",  "metres", "in",         "axis", "centre",
                      "center", "centroid", "collar", "mid",    "grid"});
}

std::optional<int> axisOfWord(std::string_view word) {
  if (among(word, {"x", "east", "easting", "eastings", "rechtswert", "utme"})) return 0;
  if (among(word, {"y", "north", "northing", "northings", "hochwert", "utmn"})) return 1;
  if (word == "z") return 2;
  if (among(word, {"lon", "long", "lng", "longitude", "decimallongitude"})) return 0;
  if (among(word, {"lat", "latitude", "decimallatitude"})) return 1;
  const auto axisOfLetter = [](char c) {
    return c >= 'x' && c <= 'z' ? std::optional(c - 'x') : std::nullopt;
  };
  if (isQualifier(word.substr(1))) return axisOfLetter(word.front());
  if (word.size() > 3 && isQualifier(word.substr(0, word.size() - 1)))
    return axisOfLetter(word.back());
  return std::nullopt;
}

}  // namespace

std::optional<int> axisOfName(std::string_view name) {
  // Whatever stands in brackets is a unit or a remark.
  std::vector<std::string> words = wordsOf(name.substr(0, name.find_first_of("([", 1)));
  if (words.size() == 2 && words[0] == "utm") return axisOfWord(words[0] + words[1]);
  std::erase_if(words, [](const std::string& word) {
    return isQualifier(word) || among(word, {"deg", "degrees", "dd", "wgs84"});
  });
  return words.size() == 1 ? axisOfWord(words[0]) : std::nullopt;
}

bool namesDegrees(std::string_view name) {
  const std::vector<std::string> words = wordsOf(name);
  return std::any_of(words.begin(), words.end(), [](const std::string& word) {
    return among(word, {"lat", "latitude", "decimallatitude"});
  });
}

bool namesIdentifier(std::string_view name) {
  const std::vector<std::string> words = wordsOf(name);
  return std::all_of(words.begin(), words.end(), [](const std::string& word) {
    return among(
        word,
        {"id",   "fid",     "objectid", "index",  "identification", "identifier", "number", "no",
         "nr",   "row",     "rownames", "sample", "well",           "hole",       "holeid", "bhid",
         "dhid", "station", "site",     "point",  "name",           "unnamed",    "0"});
  });
}

}  // namespace geoloom
