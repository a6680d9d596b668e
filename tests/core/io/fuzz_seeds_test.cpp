#include <filesystem>

#include "fuzz/exercise.hpp"
#include "support/support.hpp"

namespace geoloom {

TEST_CASE("The fuzzers' seeds, which include all that they ever found, do no harm") {
  int count = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(GEOLOOM_SOURCE_DIR "/tests/fuzz/seeds")) {
    if (!entry.is_regular_file()) continue;
    const std::string name =
        (entry.path().parent_path().filename() / entry.path().filename()).string();
    const std::string bytes = fixture("../fuzz/seeds/" + name);
    CAPTURE(name);
    CHECK_NOTHROW(
        fuzz::exerciseReader(name.starts_with("workbook") ? fuzz::workbookAround(bytes) : bytes));
    CHECK_NOTHROW(fuzz::exerciseProjectLoader(bytes));
    ++count;
  }
  CHECK(count > 10);
}

TEST_CASE("The workbook fuzzer's wrapping reaches the sheet") {
  const Import import =
      readFile(fuzz::workbookAround(fixture("../fuzz/seeds/workbook/sheet.xml")), "");
  CHECK(import.points().data == std::vector<Datum>{{{3, 4}, 5}});
}

}  // namespace geoloom
