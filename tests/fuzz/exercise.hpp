#pragma once

// What the fuzzers do with an input, and the tests with each input that once failed. Anything but
// a result or an InputError is a fault.

#include <cmath>
#include <stdexcept>
#include <string_view>

#include "base/error.hpp"
#include "io/write.hpp"
#include "project/imported.hpp"
#include "project/project_file.hpp"
#include "project/recipe.hpp"
#include "project/resolver.hpp"

namespace geoloom::fuzz {

inline void expect(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

/// The choices follow from the length, so that an input is also a plain file.
inline ReadOptions optionsFor(size_t length) {
  switch (length % 12) {
    case 0: return {.kind = DataKind::grid};
    case 1: return {.kind = DataKind::points, .decimal = DecimalMark::comma};
    case 2: return {.column = "2", .missing = "0", .layers = LayerMeaning::variables};
    case 3: return {.size = Int3{5, 3, 1}, .layers = LayerMeaning::volume};
    case 4: return {.crop = Box{{0, 0, 0}, {1, 1, 0}}, .classes = 3, .resize = Int3{3, 2, 0}};
    default: return {};
  }
}

inline void exerciseReader(std::string_view bytes) {
  try {
    const Import import = readFile(bytes, "", optionsFor(bytes.size()));
    for (const Column& column : import.content.columns) {
      expect(column.values.size() == import.content.rows(), "All columns are equally long.");
    }
    expect(!import.isGrid() || import.grid().geometry.cells() == import.content.rows(),
           "A grid has a value for each cell.");
    if (import.content.rows() * import.content.columns.size() > 2000) return;
    for (const Datum& datum : import.points().data)
      expect(std::isfinite(datum.value), "Points are finite.");
    const auto [dataset, chosen] = importedFrom(import, false);
    expect(chosen < dataset.variables.size(), "A dataset has the chosen variable.");
    for (const Variable& variable : dataset.variables)
      expect(variable.values.size() == dataset.rows(), "All variables are equally long.");
    writeFile(import, true, "a.csv");
    writeFile(import, true, "a.gslib");
  } catch (const InputError& error) {
    expect(*error.what() != '\0', "A refusal gives a reason.");
  }
}

inline void exerciseProjectLoader(std::string_view bytes) {
  try {
    projectFromRecipes(parseJson(bytes));
  } catch (const InputError&) {  // A refusal is a right answer.
  }
  Project project;
  try {
    project = loadProject(bytes, "");
  } catch (const InputError&) {
    return;
  }
  Resolver resolver;
  for (const Step& step : project.steps) resolver.resolve(project, step);
  const std::string saved = saveProject(project);
  expect(saveProject(loadProject(saved, "")) == saved, "What was saved loads as it was.");
}

/// A workbook, stored without compression, whose sheet and shared strings are the two parts of
/// `xml` around its first zero byte. Mutating a real archive would only break its checksums.
inline std::string workbookAround(std::string_view xml) {
  const size_t split = std::min(xml.find('\0'), xml.size());
  const std::pair<std::string_view, std::string_view> members[] = {
      {"xl/workbook.xml", R"(<sheet name="s" r:id="1"/>)"},
      {"xl/_rels/workbook.xml.rels", R"(<Relationship Id="1" Target="s.xml"/>)"},
      {"xl/s.xml", xml.substr(0, split)},
      {"xl/sharedStrings.xml", xml.substr(split)}};
  const auto little = [](size_t value, int count) {
    std::string bytes;
    for (int i = 0; i < count; ++i, value >>= 8) bytes += static_cast<char>(value & 0xFF);
    return bytes;
  };
  std::string archive;
  std::string directory;
  for (const auto& [name, content] : members) {
    uint32_t crc = ~0U;
    for (const char byte : content) {
      crc ^= static_cast<uint8_t>(byte);
      for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
    }
    const std::string size = little(content.size(), 4);
    const std::string shared =
        concat(little(20, 10), little(~crc, 4), size, size, little(name.size(), 4));
    directory +=
        concat("PK\x01\x02", little(20, 2), shared, little(0, 10), little(archive.size(), 4), name);
    archive += concat("PK\x03\x04", shared, name, content);
  }
  return concat(archive, directory, "PK\x05\x06", little(0, 4), little(4, 2), little(4, 2),
                little(directory.size(), 4), little(archive.size(), 6));
}

}  // namespace geoloom::fuzz
