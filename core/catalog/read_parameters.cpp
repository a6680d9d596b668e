#include "catalog/read_parameters.hpp"

#include "base/limits.hpp"
#include "model/grid.hpp"

namespace geoloom {
namespace {

Parameter textParameter(const char* key, const char* label, const char* help) {
  return {
      .key = key, .label = label, .help = help, .type = ValueType::text, .fallback = std::string()};
}

Parameter choiceParameter(const char* key, const char* label, const char* help,
                          std::vector<std::string> choices) {
  choices.insert(choices.begin(), "auto");
  return {.key = key,
          .label = label,
          .help = help,
          .type = ValueType::choice,
          .fallback = std::string("auto"),
          .choices = choices};
}

}  // namespace

const std::vector<Parameter>& readParameters() {
  static const std::vector<Parameter> parameters{
      textParameter("column", "Variable",
                    "The column of values: its name, its first words, or its number from 1."),
      textParameter("x", "x", "The column of eastings."),
      textParameter("y", "y", "The column of northings."),
      textParameter("z", "z", "The column of heights, or none."),
      choiceParameter("as", "Read as",
                      "Make a grid of points on a lattice, or points of a bare table of numbers.",
                      {"grid", "points"}),
      {.key = "size",
       .label = "Size",
       .help = "The cells along x, y and z, for a grid whose file does not say.",
       .type = ValueType::integer,
       .min = 1,
       .max = limits::side,
       .parts = {"x", "y", "z"},
       .leastParts = 2},
      textParameter("missing", "Missing code",
                    "The number that means no data, or none to keep every number."),
      choiceParameter("decimal", "Decimal mark",
                      "Whether 1,234 is a little over one, or over a thousand.",
                      {"point", "comma"}),
  };
  return parameters;
}

ReadOptions readOptionsFrom(const Values& values) {
  const Arguments arguments(readParameters(), values, "Reading a file");
  ReadOptions options{.kind = arguments.choice<DataKind>("as"),
                      .column = arguments.text("column"),
                      .x = arguments.text("x"),
                      .y = arguments.text("y"),
                      .z = arguments.text("z"),
                      .missing = arguments.text("missing"),
                      .decimal = arguments.choice<DecimalMark>("decimal")};
  if (arguments.has("size")) {
    const Numbers& size = arguments.list("size");
    options.size = checkedSize(size[0], size[1], size.size() > 2 ? size[2] : 1);
  }
  return options;
}

}  // namespace geoloom
