#include "io/formats/gslib_title.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "io/text/lines.hpp"
#include "io/text/numbers.hpp"

namespace geoloom {
namespace {

struct Mention {
  std::string before;  ///< The text since the previous number, in lower case.
  double value;
};

std::vector<Mention> numbersInProse(std::string_view text) {
  std::vector<Mention> mentions;
  text = text.substr(0, 1000);
  while (true) {
    size_t start = text.find_first_of("0123456789");
    if (start == std::string_view::npos) return mentions;
    const size_t end = std::min(text.find_first_not_of("0123456789.", start), text.size());
    if (start > 0 && text[start - 1] == '.') --start;
    if (start > 1 && text[start - 1] == '-' && (text[start - 2] == ' ' || text[start - 2] == '='))
      --start;
    const std::optional<double> value = parseNumber(text.substr(start, end - start));
    mentions.push_back({lowercase(trim(text.substr(0, start))), value.value_or(NAN)});
    text.remove_prefix(end);
  }
}

/// Takes "xmn = 0.5" and "size 2" as the origin and cell of one axis, or of x and y.
void readPlacement(const std::vector<Mention>& mentions, Geometry& geometry) {
  for (const Mention& mention : mentions) {
    const std::vector<std::string> words = wordsOf(mention.before);
    if (words.empty() || std::isnan(mention.value)) continue;
    std::string_view word = words.back();
    const int axis = word[0] >= 'x' && word[0] <= 'z' ? word[0] - 'x' : -1;
    if (axis >= 0) word.remove_prefix(1);
    const bool aboutAxes = axis >= 0 || std::count(words.begin(), words.end(), "x") > 0;
    Point* target = word == "mn" || word == "min"                            ? &geometry.origin
                    : (word == "siz" || word == "size") && mention.value > 0 ? &geometry.cell
                                                                             : nullptr;
    if (target == nullptr || !aboutAxes) continue;
    (*target)[std::max(axis, 0)] = mention.value;
    if (axis < 0) target->y = mention.value;
  }
}

}  // namespace

std::vector<double> onlyNumbers(std::string_view line) {
  std::string spaced(line.substr(0, 1000));
  // A comma parts numbers, unless blanks already do and it stands inside one.
  const bool commaParts = splitFields(spaced).size() == 1 || spaced.find(", ") != std::string::npos;
  std::replace_if(
      spaced.begin(), spaced.end(),
      [&](char c) { return c == ';' || c == '"' || (c == ',' && commaParts); }, ' ');
  std::vector<double> numbers;
  for (const std::string_view field : splitFields(spaced)) {
    const std::optional<double> number = parseNumber(
        field, provenMark(field) == DecimalMark::comma || field.find('.') == std::string_view::npos
                   ? DecimalMark::comma
                   : DecimalMark::point);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

bool isCount(double value) {
  return value >= 1 && value == std::floor(value);
}

Int3 sizeFrom(std::span<const double> sides) {
  return checkedSize(sides[0], sides[1], sides.size() > 2 ? sides[2] : 1);
}

std::optional<Geometry> declaredGeometry(std::string_view title) {
  const std::vector<double> n = onlyNumbers(title);
  if (n.size() >= 2 && isCount(n[0]) && isCount(n[1]) && (n.size() == 2 || isCount(n[2]))) {
    Geometry geometry{sizeFrom(n)};
    if (n.size() >= 6) geometry.cell = {n[3], n[4], n[5] != 0 ? n[5] : 1};
    if (n.size() >= 9) geometry.origin = Point{n[6], n[7], n[8]} + geometry.cell * 0.5;
    return geometry;
  }
  const std::vector<Mention> m =
      numbersInProse(title.substr(std::min(title.rfind('('), title.size())));
  if (m.size() == 3 && m[0].before == "(" && m[1].before == "x" && m[2].before == "x") {
    return Geometry{checkedSize(m[0].value, m[1].value, m[2].value)};
  }
  return std::nullopt;
}

std::optional<Geometry> mentionedGeometry(std::string_view title, size_t cells) {
  const std::vector<Mention> mentions = numbersInProse(title);
  std::vector<double> counts;
  for (const Mention& mention : mentions) {
    if (isCount(mention.value)) counts.push_back(mention.value);
  }
  std::vector<Point> shapes;
  for (size_t i = 0; i + 2 < counts.size(); ++i)
    shapes.push_back({counts[i], counts[i + 1], counts[i + 2]});
  for (size_t i = 0; i + 1 < counts.size(); ++i) shapes.push_back({counts[i], counts[i + 1], 1});
  for (const double side : counts)
    shapes.insert(shapes.end(), {{side, side, 1}, {side, side, side}});
  for (const Point shape : shapes) {
    if (shape.x == 1 || shape.y * shape.z == 1 ||
        shape.x * shape.y * shape.z != static_cast<double>(cells))
      continue;
    Geometry geometry{checkedSize(shape.x, shape.y, shape.z)};
    readPlacement(mentions, geometry);
    return geometry;
  }
  return std::nullopt;
}

}  // namespace geoloom
