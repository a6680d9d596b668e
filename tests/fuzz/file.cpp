// Fuzzes readFile. It runs twice: from seeds of text, and from binary ones.

#include "exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
  geoloom::fuzz::exerciseReader({data, size});
  return 0;
}
