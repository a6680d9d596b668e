#pragma once

#include "catalog/method.hpp"
#include "catalog/presentation/chart.hpp"
#include "catalog/presentation/presentation.hpp"
#include "rock/pore_space.hpp"
#include "rock/segmentation.hpp"

// What "rock" and "rock-properties" share.
namespace geoloom {

constexpr const char* rockThesis =
    "M. Elahi Naraghi, PhD dissertation on higher-order spectra in reservoir modelling, appendix B";
constexpr const char* pictureGroup = "Picture";

/// "threshold", "pores" and "voxel".
std::vector<Parameter> pictureParameters();

/// The tables "autocorrelation" and "connectivity".
std::vector<OutputSpec> lagOutputs();

Segmentation segmentationOf(const Grid& picture, const Arguments& arguments);

/// A picture as zeros and ones, in cells of "voxel" µm. The choices are recorded in the settings.
Grid binaryRock(const Grid& picture, const Arguments& arguments, Result& result);

/// With a column for the mean along x and y of any `section`.
void addLagTables(const PoreSpace& rock, const PoreSpace* section, Result& result);

/// The charts of any pore space follow a method's own.
Presentation rockPresentation(std::vector<ChartMaker> charts);

}  // namespace geoloom
