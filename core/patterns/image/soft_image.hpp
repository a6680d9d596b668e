#pragma once

#include <span>

#include "base/context.hpp"
#include "model/grid.hpp"

namespace geoloom {

// The soft training image: what the instrument that gave the soft data would see of the training
// image. Unknown cells stay unknown, and count for nothing in their neighbours.

/// The mean of the known cells in a window with odd sides round each cell.
Grid movingAverage(const Grid& image, Int3 window);

/// Reflection coefficients down each trace, convolved with a Ricker wavelet that is the window's
/// height long, and averaged over the window's width, which stands for the Fresnel zone. Traces run
/// along z in a volume, and along y in a section.
Grid syntheticSeismic(const Grid& impedance, Int3 window);

/// Gives each cell the value that has its rank among the known `wanted` values.
Grid matchHistogram(Grid image, std::span<const float> wanted);

/// Arpat's TRANSPAT: rebuilds the image from windows of the soft data that resemble it, so that it
/// takes on their texture as well as their histogram.
Grid transpat(const Grid& image, const Grid& soft, Int3 window, const Context& context = {});

}  // namespace geoloom
