#pragma once

#include <span>
#include <string_view>

#include "base/matrix.hpp"
#include "catalog/job.hpp"
#include "catalog/stack.hpp"
#include "io/read.hpp"

namespace geoloom {

Parameter useParameter();
Parameter coordinatesParameter(bool byDefault);
/// The attributes that "use" lists, by name or by number from 1, between commas. Empty takes all.
std::vector<size_t> usedAttributes(const std::vector<std::string>& names, std::string_view use);

/// The attributes of any cell of a stack: some of its layers, and perhaps the coordinates.
class AttributeReader {
 public:
  AttributeReader(const Output& stack, std::string_view use, bool coordinates);

  /// Where all the attributes are known.
  bool knows(int cell) const;

  /// One row for each cell.
  Matrix at(std::span<const int> cells) const;

  const std::vector<std::string>& names() const { return names_; }

 private:
  const Output& stack_;
  std::vector<size_t> layers_;
  std::vector<int> axes_;
  std::vector<std::string> names_;
};

}  // namespace geoloom
