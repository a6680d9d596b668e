#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/vec3.hpp"

namespace geoloom {

/// Lines and words over a picture, in pixels from its top left corner.
struct Sketch {
  /// With round ends, so that one of no length is a dot.
  struct Stroke {
    Point from;
    Point to;
    double width = 1;
    uint32_t pixel = 0;  ///< As from ColourScale.
  };

  struct Label {
    Point centre;
    std::string text;
  };

  std::vector<Stroke> strokes;
  std::vector<Label> labels;
};

}  // namespace geoloom
