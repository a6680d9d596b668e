#include "catalog/read_parameters.hpp"

#include "base/limits.hpp"
#include "catalog/arguments.hpp"
#include "model/grid.hpp"

namespace geoloom {
namespace {

Parameter textParameter(TextKey key, const char* label, const char* help) {
  return {key, label, help, std::string()};
}

template <class Enum>
Parameter choiceParameter(const ChoiceKey<Enum>& key, const char* label, const char* help) {
  return {key, label, help, key.encode(Enum::automatic)};
}

}  // namespace

const std::vector<Parameter>& readParameters() {
  static const std::vector<Parameter> parameters{
      textParameter(reading::column, "Variable",
                    "The column of values: its name, its first words, or its number from 1."),
      textParameter(reading::x, "x", "The column of eastings."),
      textParameter(reading::y, "y", "The column of northings."),
      textParameter(reading::z, "z", "The column of heights, or none."),
      choiceParameter(reading::as, "Read as",
                      "Make a grid of points on a lattice, or points of a bare table of numbers."),
      {.signature = reading::size,
       .label = "Size",
       .help = "The cells along x, y and z, for a grid whose file does not say.",
       .min = 1,
       .max = limits::side,
       .parts = {"x", "y", "z"},
       .leastParts = 2},
      textParameter(reading::missingCode, "Missing code",
                    "The number that means no data, or none to keep every number."),
      choiceParameter(reading::decimal, "Decimal mark",
                      "Whether 1,234 is a little over one, or over a thousand."),
      choiceParameter(reading::encoding, "Encoding",
                      "The Windows code page of text that is not Unicode."),
      textParameter(reading::sheet, "Sheet", "The sheet of a workbook."),
      choiceParameter(
          reading::layers, "Layers",
          "Whether a file's layers are the slices of a volume, or variables on one map."),
      {.signature = reading::origin,
       .label = "Origin",
       .help = "Where a grid lies: the centre of its first cell, in the south-west at the bottom.",
       .min = -1e15,
       .max = 1e15,
       .parts = {"x", "y", "z"},
       .leastParts = 2},
      {.signature = reading::cell,
       .label = "Cell size",
       .help = "The size of its cells. One number serves every axis.",
       .min = 1e-12,
       .max = 1e12,
       .parts = {"x", "y", "z"}},
      {.signature = reading::extent,
       .label = "Extent",
       .help = "Or its outer edges, to stretch it between: west, south, east and north.",
       .min = -1e15,
       .max = 1e15,
       .parts = {"west", "south", "east", "north"},
       .leastParts = 4},
      {.signature = reading::crop,
       .label = "Crop",
       .help = "The first column and row to keep, from 0 in the south-west, then how many of each.",
       .min = 0,
       .max = limits::side,
       .parts = {"x", "y", "width", "height"},
       .leastParts = 4},
      {.signature = reading::classes,
       .label = "Classes",
       .help = "Reduce a picture's colours, or a variable's values, to this many classes.",
       .min = 2,
       .max = limits::classes},
      {.signature = reading::resize,
       .label = "Resize",
       .help = "Resample a grid to this many cells, after any cropping.",
       .min = 1,
       .max = limits::side,
       .parts = {"x", "y", "z"},
       .leastParts = 2},
  };
  return parameters;
}

bool placesGrid(const Parameter& choice) {
  return choice.is(reading::origin) || choice.is(reading::cell) || choice.is(reading::extent);
}

ReadOptions readOptionsFrom(const Values& values) {
  const Arguments arguments(readParameters(), values, "Reading a file");
  ReadOptions options{.kind = arguments.choice(reading::as),
                      .column = arguments.text(reading::column),
                      .x = arguments.text(reading::x),
                      .y = arguments.text(reading::y),
                      .z = arguments.text(reading::z),
                      .missing = arguments.text(reading::missingCode),
                      .decimal = arguments.choice(reading::decimal),
                      .encoding = arguments.choice(reading::encoding),
                      .sheet = arguments.text(reading::sheet),
                      .layers = arguments.choice(reading::layers)};
  if (arguments.has(reading::size)) {
    const Numbers& size = arguments.list(reading::size);
    options.size = checkedSize(size[0], size[1], size.size() > 2 ? size[2] : 1);
  }
  if (arguments.has(reading::origin)) {
    const Numbers& n = arguments.list(reading::origin);
    options.origin = Point{n[0], n[1], n.size() > 2 ? n[2] : 0};
  }
  if (arguments.has(reading::cell)) {
    options.cell = arguments.triple(reading::cell);
    if (arguments.list(reading::cell).size() == 2) options.cell->z = 1;
  }
  if (arguments.has(reading::extent)) {
    const Numbers& n = arguments.list(reading::extent);
    options.extent = {{n[0], n[1], 0}, {n[2], n[3], 0}};
  }
  const auto whole = [&](IntegerListKey key) {
    return std::vector<int>(arguments.list(key).begin(), arguments.list(key).end());
  };
  if (arguments.has(reading::crop)) {
    const std::vector<int> n = whole(reading::crop);
    options.crop = Box{{n[0], n[1], 0}, {n[0] + n[2] - 1, n[1] + n[3] - 1, 0}};
  }
  if (arguments.has(reading::classes)) options.classes = arguments.integer(reading::classes);
  if (arguments.has(reading::resize)) {
    const std::vector<int> n = whole(reading::resize);
    options.resize = Int3{n[0], n[1], n.size() > 2 ? n[2] : 0};
  }
  return options;
}

}  // namespace geoloom
