#include "io/formats/xlsx.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <pugixml.hpp>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/formats/table.hpp"
#include "io/formats/zip.hpp"
#include "io/text/lines.hpp"
#include "io/text/numbers.hpp"
#include "io/text/rows.hpp"

namespace geoloom {
namespace {

constexpr double lastSheetRow = 1 << 20;
constexpr size_t mostColumns = 1 << 14;

std::string_view localName(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

std::string attribute(pugi::xml_node node, std::string_view name) {
  for (const pugi::xml_attribute each : node.attributes()) {
    if (localName(each.name()) == name) return each.value();
  }
  return {};
}

/// Calls `visit` on each element of this name. Each is parsed alone, because the tree of a whole
/// large sheet would take ten times its text. Such elements never nest.
template <class Visit>
void forEachElement(std::string_view xml, std::string_view name, Visit visit) {
  constexpr size_t longest = 16 << 20;
  pugi::xml_document element;
  for (size_t start = xml.find('<'); start != std::string_view::npos;
       start = xml.find('<', start + 1)) {
    const std::string_view tag =
        xml.substr(start + 1, 64).substr(0, xml.substr(start + 1, 64).find_first_of(" \t\r\n/>"));
    if (localName(tag) != name) continue;
    size_t end = xml.find('>', start);
    if (end != std::string_view::npos && xml[end - 1] != '/')
      end = xml.find('>', xml.find(concat("</", tag), end));
    if (end == std::string_view::npos || end - start > longest ||
        !element.load_buffer(&xml[start], end + 1 - start, pugi::parse_default,
                             pugi::encoding_utf8)) {
      refuse("The workbook is damaged: one of its ", name,
             " elements is not well formed. Save it again.");
    }
    visit(element.first_child());
    start = end;
  }
}

/// A string's runs of text, joined, without the phonetic guides.
std::string richText(pugi::xml_node node) {
  std::string text;
  for (const pugi::xml_node child : node) {
    if (localName(child.name()) == "t") text += child.child_value();
    for (const pugi::xml_node part : child) {
      if (localName(child.name()) == "r" && localName(part.name()) == "t")
        text += part.child_value();
    }
  }
  return fieldText(text);
}

struct Worksheet {
  std::string name;
  std::string path;
  bool hidden;
};

std::vector<Worksheet> listSheets(ZipArchive& zip) {
  const std::optional<std::string> workbook = zip.read("xl/workbook.xml");
  if (!workbook) {
    refuse(
        zip.read("content.xml")
            ? "This is an OpenDocument file. Save it as .xlsx or CSV."
            : "This is a zip archive, but no Excel workbook. Unpack it, and open the file inside.");
  }
  std::map<std::string, std::string> paths;
  forEachElement(zip.read("xl/_rels/workbook.xml.rels").value_or(""), "Relationship",
                 [&](pugi::xml_node link) {
                   const std::string target = attribute(link, "Target");
                   paths[attribute(link, "Id")] =
                       target.starts_with('/') ? target.substr(1) : "xl/" + target;
                 });
  std::vector<Worksheet> sheets;
  forEachElement(*workbook, "sheet", [&](pugi::xml_node sheet) {
    const std::string state = attribute(sheet, "state");
    if (sheets.size() < 256)
      sheets.push_back({fieldText(attribute(sheet, "name")), paths[attribute(sheet, "id")],
                        !state.empty() && state != "visible"});
  });
  return sheets;
}

/// The column, from 0, of a reference such as "AB12".
size_t columnOf(std::string_view reference, size_t otherwise) {
  size_t column = 0;
  for (const char c : reference.substr(0, 4)) {
    if (c >= 'A' && c <= 'Z') column = 26 * column + (c - 'A' + 1);
  }
  return column > 0 ? column - 1 : otherwise;
}

/// A stored 1.25 as 125e-2. Without its point, it says nothing about the decimal mark of the
/// numbers that were typed as text.
std::string withoutPoint(const std::string& number) {
  const size_t point = number.find('.');
  const size_t end = std::min(number.find_first_of("eE"), number.size());
  if (point >= end || !parseNumber(number)) return number;
  const double exponent = end < number.size() ? parseNumber(number.substr(end + 1)).value_or(0) : 0;
  return concat(number.substr(0, point), number.substr(point + 1, end - point - 1), 'e',
                exponent - static_cast<double>(end - point - 1));
}

/// A cell as a field of a text table.
std::string cellText(pugi::xml_node cell, const std::vector<std::string>& strings) {
  std::string text;
  for (const pugi::xml_node child : cell) {
    if (localName(child.name()) == "v") text = fieldText(child.child_value());
    if (localName(child.name()) == "is") text = richText(child);
  }
  const std::string type = attribute(cell, "t");
  if (type == "e") return "NA";
  if (type == "s" && !text.empty()) {
    const double index = parseNumber(text).value_or(-1);
    if (!(index >= 0 && index < static_cast<double>(strings.size())))
      refuse("The workbook is damaged: a cell refers to a text that it lacks.");
    text = strings[static_cast<size_t>(index)];
  }
  if (type.empty() || type == "n") return withoutPoint(text);
  std::string field = "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return text.empty() ? "" : field + '"';
}

/// The sheet as tab-separated text, with each row on the line of its own number.
std::string sheetText(std::string_view xml, const std::vector<std::string>& strings) {
  struct Row {
    size_t first = mostColumns;  ///< The columns that hold anything.
    size_t last = 0;
    std::string text;
  };
  std::vector<Row> rows;
  Row all;
  double bytes = 0;
  forEachElement(xml, "row", [&](pugi::xml_node node) {
    Row row;
    size_t column = 0;
    for (const pugi::xml_node cell : node) {
      column = std::max(column, columnOf(attribute(cell, "r"), column));
      const std::string text = localName(cell.name()) == "c" ? cellText(cell, strings) : "";
      if (!text.empty() && column < mostColumns) {
        row.text += std::string(row.text.empty() ? 0 : column - row.last, '\t') + text;
        row.first = std::min(row.first, row.last = column);
      }
      ++column;
    }
    if (row.text.empty()) return;
    all = {std::min(all.first, row.first), std::max(all.last, row.last)};
    const double number =
        std::clamp(parseNumber(attribute(node, "r")).value_or(0), 1.0, lastSheetRow);
    rows.resize(std::max(rows.size(), static_cast<size_t>(number) - 1));
    checkFileSize(bytes += static_cast<double>(row.text.size()));
    checkValueCount(static_cast<double>(rows.size() + 1) *
                    static_cast<double>(all.last - all.first + 1));
    rows.push_back(std::move(row));
  });
  std::string text;
  for (const Row& row : rows) {
    if (!row.text.empty())
      text.append(row.first - all.first, '\t').append(row.text).append(all.last - row.last, '\t');
    text += '\n';
  }
  return text;
}

bool hasRowsOfNumbers(std::string_view text) {
  const Dialect dialect = detectDelimiter(Lines(text), DecimalMark::automatic);
  return dialect.numbers >= 2 || (dialect.fields == 1 && dialect.numbers == 1 &&
                                  std::count(text.begin(), text.end(), '\n') > 3);
}

}  // namespace

FileContent readWorkbook(std::string_view bytes, const ReadOptions& options) {
  ZipArchive zip(bytes);
  const std::vector<Worksheet> sheets = listSheets(zip);
  std::vector<std::string> names(sheets.size());
  std::transform(sheets.begin(), sheets.end(), names.begin(),
                 [](const Worksheet& sheet) { return sheet.name; });
  std::vector<std::string> strings;
  forEachElement(zip.read("xl/sharedStrings.xml").value_or(""), "si", [&](pugi::xml_node item) {
    strings.push_back(richText(item));
    checkValueCount(4.0 * static_cast<double>(strings.size()));
  });
  for (const Worksheet& sheet : sheets) {
    if (options.sheet.empty() ? sheet.hidden : lowercase(sheet.name) != lowercase(options.sheet))
      continue;
    const std::string text = sheetText(zip.read(sheet.path).value_or(""), strings);
    if (options.sheet.empty() && !hasRowsOfNumbers(text)) continue;
    try {
      FileContent file = readTable(text, options);
      file.format = "Excel workbook";
      file.sheets = names;
      if (options.sheet.empty() && sheets.size() > 1)
        file.notes.push_back(
            concat("Took the sheet ", inQuotes(sheet.name), ", one of ", sheets.size(), "."));
      return file;
    } catch (const InputError& error) {
      ask({"sheet", sheets.size() > 1 ? names : std::vector<std::string>{}}, "Sheet ",
          inQuotes(sheet.name), ": ", error.what());
    }
  }
  ask({"sheet", names},
      options.sheet.empty() ? "No sheet holds a table of numbers."
                            : concat("There is no sheet ", inQuotes(options.sheet), "."),
      " The sheets are ", join(names), ".");
}

}  // namespace geoloom
