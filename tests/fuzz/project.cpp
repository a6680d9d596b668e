// Fuzzes the project loader.

#include "exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
  geoloom::fuzz::exerciseProjectLoader({data, size});
  return 0;
}
