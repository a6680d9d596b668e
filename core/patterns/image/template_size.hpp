#pragma once

#include "patterns/image/coded_image.hpp"

namespace geoloom {

/// How the template of each level is sized.
enum class TemplateRule {
  fixed,    ///< The same on all levels.
  unique,   ///< Arpat's: the largest in which some pattern still repeats.
  entropy,  ///< The smallest beyond which the patterns' entropy gains little.
};

/// How varied the patterns of one template are.
struct PatternVariety {
  size_t patterns = 0;
  size_t distinct = 0;
  double entropy = 0;  ///< In bits.
};

/// A continuous image is first reduced to four equally common classes.
PatternVariety patternVariety(const CodedImage& image, Int3 nodes, int spacing);

/// A template of at least three nodes a side and at most `largest`, whose proportions it keeps.
Int3 selectTemplate(const CodedImage& image, TemplateRule rule, Int3 largest, int spacing);

}  // namespace geoloom
