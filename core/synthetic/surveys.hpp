#pragma once

#include <vector>

#include "model/points.hpp"

namespace geoloom {

// Generated data for the examples of the Fields workspace. Another seed gives another survey.

/// Ore grades over 0 to 127 in x and y: skewed, most continuous at azimuth 60, sampled on a loose
/// lattice and then again round the richest samples.
PointSet oreSamples(uint64_t seed = 2);

/// `count` cells of a grid, at random.
PointSet sampleCells(const Grid& grid, int count, uint64_t seed = 1);

/// A domed reservoir, what a seismic survey shows of it, and wells that keep to its crest.
struct SeismicSurvey {
  Grid porosity;
  std::vector<Grid> attributes;
  PointSet wells;
};

SeismicSurvey seismicSurvey(uint64_t seed = 6);

}  // namespace geoloom
