#include "io/view.hpp"

#include "io/numbers.hpp"

namespace geoloom {

void Layer::appendTo(std::string& text, size_t cell, std::string_view ifMissing) const {
  if (!std::isfinite((*this)[cell])) {
    text += ifMissing;
  } else {
    std::visit([&](auto span) { appendNumber(text, span[cell]); }, values);
  }
}

}  // namespace geoloom
