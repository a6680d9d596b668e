#include "io/cells.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"

namespace geoloom {

void checkFileSize(double bytes) {
  if (bytes > limits::fileBytes) {
    refuse("The file has ", std::ceil(bytes / 0x1p20), " MB, and the limit is ",
           limits::fileBytes >> 20, " MB.");
  }
}

void checkValueCount(double values) {
  if (values > limits::fileValues) {
    refuse("The file holds more than ", limits::fileValues,
           " values, which is the limit. Save only the columns or the part that you need.");
  }
}

void checkCellCount(Int3 size, size_t values) {
  if (values == cellCount(size)) return;
  refuse("The header gives ", sizeText(size), " = ", cellCount(size), " cells, but the file has ",
         values > cellCount(size)
             ? "more values than that."
             : concat("only ", counted(values, "value"), ". It may have been cut short."));
}

void dropDeclaredCode(std::vector<double>& values, double code) {
  // Huge codes are often written with fewer digits in the header than in the cells.
  const double slack = std::abs(code) * (std::abs(code) > 1e20      ? 1e-5
                                         : code == std::floor(code) ? 0
                                                                    : 1e-7);
  for (double& value : values) {
    if (std::abs(value - code) <= slack) value = NAN;
  }
}

}  // namespace geoloom
