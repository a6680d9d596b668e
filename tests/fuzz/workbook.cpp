// Fuzzes the reader of a workbook's XML.

#include "exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
  geoloom::fuzz::exerciseReader(geoloom::fuzz::workbookAround({data, size}));
  return 0;
}
