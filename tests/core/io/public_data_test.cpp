#include "io/read.hpp"
#include "io/text/lines.hpp"
#include "io/text/numbers.hpp"
#include "stats/summary.hpp"
#include "support/support.hpp"

namespace geoloom {

TEST_CASE("Every public data file gives the figures that its index states") {
  const std::string index = publicData("README.md");
  int files = 0;
  for (Lines lines(index); const auto line = lines.next();) {
    const std::vector<std::string_view> cells = splitFields(*line, '|');
    if (cells.size() != 13 || !parseNumber(cells[8])) continue;
    const std::string name(cells[1]);
    const std::string column(cells[7].starts_with('`') ? cells[7].substr(1, cells[7].size() - 2)
                                                       : "");
    CAPTURE(name);
    const Import import = readFile(publicData(name), name, {.column = column});
    const Int3 size = import.grid().geometry.size;
    CHECK((import.isGrid() ? concat(size.x, " x ", size.y, " x ", size.z)
                           : concat(import.content.rows(), " rows")) == cells[6]);
    const Summary summary = summarize(import.variable().values);
    CHECK(summary.count == parseNumber(cells[8]));
    // The index has eight digits.
    CHECK_THAT(summary.mean, WithinRel(parseNumber(cells[9]).value(), 1e-7));
    CHECK_THAT(summary.min, WithinRel(parseNumber(cells[10]).value(), 1e-7));
    CHECK_THAT(summary.max, WithinRel(parseNumber(cells[11]).value(), 1e-7));
    ++files;
  }
  CHECK(files >= 34);
}

}  // namespace geoloom
