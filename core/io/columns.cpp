#include "io/columns.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "io/text/column_names.hpp"
#include "io/text/lines.hpp"
#include "io/text/numbers.hpp"

namespace geoloom {
namespace {

template <class Test>
std::vector<int> columnsWhere(const FileContent& file, Test test) {
  std::vector<int> found;
  for (int i = 0; i < file.columns.size(); ++i) {
    if (test(file.columns[i], i)) found.push_back(i);
  }
  return found;
}

std::string listed(const FileContent& file, const std::vector<int>& columns) {
  constexpr size_t most = 20;
  std::vector<std::string> names;
  for (size_t i = 0; i < std::min(columns.size(), most); ++i) {
    names.push_back(inQuotes(columnLabel(file, columns[i])));
  }
  return join(names) + (columns.size() > most ? ", …" : "");
}

/// By its name; else in any case; else by its number; else by the words it starts with.
int findColumn(const FileContent& file, const std::string& wanted) {
  const std::vector<std::string> start = wordsOf(wanted);
  const auto matches = [&](int rule, int i) {
    const std::string name = columnLabel(file, i);
    if (rule == 0) return name == wanted;
    if (rule == 1) return lowercase(name) == lowercase(trim(wanted));
    if (rule == 2) return parseNumber(wanted) == i + 1;
    const std::vector<std::string> words = wordsOf(name);
    return !start.empty() && words.size() >= start.size() &&
           std::equal(start.begin(), start.end(), words.begin());
  };
  for (int rule = 0; rule < 4; ++rule) {
    const std::vector<int> found =
        columnsWhere(file, [&](const Column&, int i) { return matches(rule, i); });
    if (found.size() == 1) return found[0];
    if (found.size() > 1) {
      refuse(inQuotes(wanted), " could be any of the columns ", listed(file, found),
             ". Give its whole name or its number.");
    }
  }
  refuse("There is no column ", inQuotes(wanted), ". The columns are ",
         listed(file, columnsWhere(file, [](const Column&, int) { return true; })), ".");
}

bool isNumeric(const Column& column) {
  const size_t numbers = std::count_if(column.values.begin(), column.values.end(),
                                       [](double v) { return !std::isnan(v); });
  return column.labels.empty() && numbers > column.words;
}

/// Named like a row label, or unnamed beside named columns, as pandas writes its index.
bool isIdentifier(const FileContent& file, const Column& column) {
  return namesIdentifier(column.name) && !(column.name.empty() && file.columns.back().name.empty());
}

void findNamedAxes(const FileContent& file, const ReadOptions& options, Roles& roles) {
  const std::array<const std::string*, 3> chosen{&options.x, &options.y, &options.z};
  for (int axis = 0; axis < 3; ++axis) {
    if (axis == 2 && lowercase(options.z) == "none") continue;
    if (!chosen[axis]->empty()) roles.axes[axis] = findColumn(file, *chosen[axis]);
  }
  for (int axis = 0; axis < 3; ++axis) {
    if (!chosen[axis]->empty()) continue;
    std::vector<int> named = columnsWhere(file, [&](const Column& column, int i) {
      return axisOfName(column.name) == axis && !roles.isAxis(i) && (axis < 2 || i != roles.value);
    });
    // Beside projected coordinates, degrees are the poorer choice.
    std::stable_partition(named.begin(), named.end(), [&](int i) {
      const std::string name = lowercase(file.columns[i].name);
      return !namesDegrees(name) && name.find("lon") == std::string::npos;
    });
    if (!named.empty()) roles.axes[axis] = named[0];
  }
}

void findAxes(FileContent& file, const ReadOptions& options, Roles& roles) {
  findNamedAxes(file, options, roles);
  if (roles.located() || file.geometry || options.size) return;
  if (!file.coordinatesComeFirst && options.kind != DataKind::points) return;

  const std::vector<int> free = columnsWhere(file, [&](const Column& column, int i) {
    return isNumeric(column) && !isIdentifier(file, column) && !roles.isAxis(i) && i != roles.value;
  });
  const size_t needed = (roles.axes[0] < 0 ? 1 : 0) + (roles.axes[1] < 0 ? 1 : 0);
  if (free.size() < needed || file.columns.size() < 3) return;
  auto next = free.begin();
  for (int axis = 0; axis < 2; ++axis) {
    if (roles.axes[axis] < 0) roles.axes[axis] = *next++;
  }
  const bool fourUnnamed = file.columns.size() == 4 && file.columns[2].name.empty();
  if (fourUnnamed && options.z.empty() && next != free.end() && *next == 2) roles.axes[2] = 2;
  file.notes.push_back(concat("No columns are named as coordinates, so ",
                              columnLabel(file, roles.axes[0]), " was taken as x and ",
                              columnLabel(file, roles.axes[1]), " as y",
                              roles.axes[2] == 2 && fourUnnamed ? ", and column 3 as z." : "."));
}

void findValue(FileContent& file, const ReadOptions& options, Roles& roles) {
  const auto candidates = [&](auto test) {
    return columnsWhere(
        file, [&](const Column& column, int i) { return !roles.isAxis(i) && test(column); });
  };
  std::vector<int> found =
      candidates([&](const Column& c) { return isNumeric(c) && !isIdentifier(file, c); });
  if (found.empty()) found = candidates([&](const Column& c) { return !isIdentifier(file, c); });
  if (found.empty() && roles.axes[2] >= 0 && options.z.empty()) {
    // In x, y, z alone, z is what was measured.
    found = {std::exchange(roles.axes[2], -1)};
  }
  if (found.empty()) found = candidates([](const Column&) { return true; });
  if (found.empty()) refuse("The file has coordinates, but no column of values beside them.");
  roles.value = found[0];
  if (found.size() > 1) {
    file.notes.push_back(concat("Took ", inQuotes(columnLabel(file, found[0])), ", the first of ",
                                found.size(), " variables."));
  }
}

bool isUnmistakableCode(double value) {
  return std::abs(value) >= 1e21 || value == -9966699 || value == -997799;
}

/// The lowest value, if it is a customary code and stands apart from the rest.
std::optional<double> likelyCode(FileContent& file, int index) {
  double lowest = HUGE_VAL;
  double second = HUGE_VAL;
  double highest = -HUGE_VAL;
  for (const double value : file.columns[index].values) {
    if (value < lowest) second = std::exchange(lowest, value);
    if (value > lowest && value < second) second = value;
    highest = std::fmax(highest, value);
  }
  constexpr double codes[] = {-99,    -999,   -9999,   -99999,  -999999, -999.25,
                              -99.99, -999.9, -999.99, -9999.9, -32768};
  if (std::count(std::begin(codes), std::end(codes), lowest) == 0) return std::nullopt;
  if (second >= 0 || second - lowest > highest - second) return lowest;
  file.notes.push_back(concat("Kept ", lowest, " as a value in ",
                              inQuotes(columnLabel(file, index)),
                              ". If it means no data, set \"missing\" to it."));
  return std::nullopt;
}

}  // namespace

std::string columnLabel(const FileContent& file, int column) {
  const std::string& name = file.columns[column].name;
  return !name.empty() ? name : file.columns.size() == 1 ? "value" : concat("column ", column + 1);
}

Roles assignRoles(FileContent& file, const ReadOptions& options) {
  Roles roles;
  if (!options.column.empty()) roles.value = findColumn(file, options.column);
  findAxes(file, options, roles);
  if (!roles.located()) roles.axes = {-1, -1, -1};
  if (roles.located() && roles.axes[0] == roles.axes[1]) {
    refuse("The column ", inQuotes(columnLabel(file, roles.axes[0])), " cannot be both x and y.");
  }
  if (roles.value < 0) findValue(file, options, roles);
  for (const int index : {roles.axes[0], roles.axes[1], roles.axes[2], roles.value}) {
    if (index < 0) continue;
    const Column& column = file.columns[index];
    if (column.words > 0 || (!column.labels.empty() && roles.isAxis(index))) {
      refuse("Line ", column.firstWordLine, " has ", inQuotes(column.firstWord), " in ",
             inQuotes(columnLabel(file, index)), ", where a number should be. Correct it, ",
             "write NA, or choose another column.");
    }
  }
  return roles;
}

void applyMissingCodes(FileContent& file, int column, const ReadOptions& options) {
  if (lowercase(options.missing) == "none") return;
  const auto drop = [&](auto isCode) {
    size_t count = 0;
    double code = 0;
    for (double& value : file.columns[column].values) {
      if (!isCode(value)) continue;
      code = std::exchange(value, NAN);
      ++count;
    }
    if (count == 0) return;
    file.notes.push_back(concat("Took ", code, " to mean no data, ", counted(count, "time"), " in ",
                                inQuotes(columnLabel(file, column)), "."));
  };
  drop(isUnmistakableCode);
  std::optional<double> code = parseNumber(options.missing, DecimalMark::automatic);
  if (!code && !options.missing.empty()) {
    refuse("\"missing\" is ", inQuotes(options.missing), ", but must be a number or \"none\".");
  }
  if (!code && file.mayHoldMissingCodes) code = likelyCode(file, column);
  if (code)
    drop([&](double value) { return value == *code || value == static_cast<float>(*code); });
}

}  // namespace geoloom
