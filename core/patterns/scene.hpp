#pragma once

#include <memory>
#include <vector>

#include "model/points.hpp"
#include "patterns/image/atlas.hpp"

namespace geoloom {

/// What every pattern method starts from: the images, the grid and the hard data.
struct Scene {
  /// `hardData` holds at most one datum a cell. Refuses a class that the training image lacks, and
  /// a grid with more dimensions than the image.
  Scene(std::shared_ptr<const Atlas> images, Int3 size, std::vector<CellDatum> hardData = {},
        Band zoneOfCell = {});

  const CodedImage& image() const { return atlas->image(); }
  int zoneAt(int cell) const { return zones.empty() ? 0 : zones[cell]; }
  uint8_t datumAt(int cell) const { return data.empty() ? CodedImage::unknown : dataCodes[cell]; }

  /// Writes the data into their cells.
  void stamp(std::span<float> realization) const;

  std::shared_ptr<const Atlas> atlas;
  Int3 grid;
  std::vector<CellDatum> data;
  Band zones;      ///< Which part of the atlas each cell copies from. Empty if there is one.
  Band dataCodes;  ///< On the grid. Empty without data.
};

}  // namespace geoloom
