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
      choiceParameter("encoding", "Encoding", "The Windows code page of text that is not Unicode.",
                      {"windows-1252", "windows-1250", "windows-1251"}),
      textParameter("sheet", "Sheet", "The sheet of a workbook."),
      choiceParameter(
          "layers", "Layers",
          "Whether a file's layers are the slices of a volume, or variables on one map.",
          {"volume", "variables"}),
      {.key = "crop",
       .label = "Crop",
       .help = "The first column and row to keep, from 0 in the south-west, then how many of each.",
       .type = ValueType::integer,
       .min = 0,
       .max = limits::side,
       .parts = {"x", "y", "width", "height"},
       .leastParts = 4},
      {.key = "classes",
       .label = "Classes",
       .help = "Reduce a picture's colours, or a variable's values, to this many classes.",
       .type = ValueType::integer,
       .min = 2,
       .max = limits::classes},
      {.key = "resize",
       .label = "Resize",
       .help = "Resample a grid to this many cells, after any cropping.",
       .type = ValueType::integer,
       .min = 1,
       .max = limits::side,
       .parts = {"x", "y", "z"},
       .leastParts = 2},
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
                      .decimal = arguments.choice<DecimalMark>("decimal"),
                      .encoding = arguments.choice<CodePage>("encoding"),
                      .sheet = arguments.text("sheet"),
                      .layers = arguments.choice<Layers>("layers")};
  if (arguments.has("size")) {
    const Numbers& size = arguments.list("size");
    options.size = checkedSize(size[0], size[1], size.size() > 2 ? size[2] : 1);
  }
  const auto whole = [&](const char* key) {
    return std::vector<int>(arguments.list(key).begin(), arguments.list(key).end());
  };
  if (arguments.has("crop")) {
    const std::vector<int> n = whole("crop");
    options.crop = Box{{n[0], n[1], 0}, {n[0] + n[2] - 1, n[1] + n[3] - 1, 0}};
  }
  if (arguments.has("classes")) options.classes = arguments.integer("classes");
  if (arguments.has("resize")) {
    const std::vector<int> n = whole("resize");
    options.resize = Int3{n[0], n[1], n.size() > 2 ? n[2] : 0};
  }
  return options;
}

}  // namespace geoloom
