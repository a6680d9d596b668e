#include "io/view.hpp"

#include "io/text/numbers.hpp"

namespace geoloom {

void Layer::appendTo(std::string& text, size_t cell, std::string_view ifMissing) const {
  if (!std::isfinite((*this)[cell])) {
    text += ifMissing;
  } else {
    std::visit([&](auto span) { appendNumber(text, span[cell]); }, values);
  }
}

ColourScale scaleFor(const GridView& grid) {
  ColourScale scale{grid.classes, HUGE_VAL, -HUGE_VAL};
  for (const Layer& layer : grid.layers) {
    for (size_t i = 0; i < grid.geometry.cells(); ++i) {
      scale.low = std::fmin(scale.low, layer[i]);
      scale.high = std::fmax(scale.high, layer[i]);
    }
  }
  return scale;
}

}  // namespace geoloom
