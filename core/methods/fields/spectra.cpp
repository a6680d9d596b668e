#include "methods/fields/spectra.hpp"

#include "spectral/orientation.hpp"

namespace geoloom {

std::vector<StatisticSpec> shapeStatistics() {
  return {
      {"azimuth", "Bodies' azimuth",
       "The long axis of the region where the correlation is above 0.4."},
      {"length", "Length", "That region's length."},
      {"width", "Width", "Its width."},
      {"thickness", "Thickness", "Its thickness, in a volume."},
      {"bandAzimuth", "", "The source's azimuth, across the frequencies with 90% of the power."},
      {"bandLength", "", "The source's length: one over their bandwidth along it."},
      {"bandWidth", "", "The source's width, likewise."}};
}

void addShapes(const Spectrum& spectrum, const Geometry& geometry, Result& result) {
  const BodyShape shape = shapeFromCorrelation(spectrum, geometry.cell);
  const BodyShape source = shapeFromBandwidth(spectrum, geometry.cell);
  result.statistics.insert({{"azimuth", shape.azimuth},
                            {"length", shape.length},
                            {"width", shape.width},
                            {"thickness", shape.thickness},
                            {"bandAzimuth", source.azimuth},
                            {"bandLength", source.length},
                            {"bandWidth", source.width}});
  const std::vector<double> covariance = spectrum.covariance();
  const Int3 size = geometry.size;
  result.outputs.push_back(outputOf(
      "correlation",
      centredMap(spectrum.torus, {size.x / 3, size.y / 3, size.z / 3}, geometry.cell,
                 [&](int i) { return covariance[0] > 0 ? covariance[i] / covariance[0] : 0; })));
}

}  // namespace geoloom
