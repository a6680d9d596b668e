#pragma once

#include "catalog/job.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {

/// A part of a river plain that is like the gallery's channels, and is none of them.
inline GridInput hiddenEarth(Int3 corner, Int3 size, Point cell) {
  const Grid plain = galleryImage("channels", 2);
  Grid earth{{size, {cell.x / 2, cell.y / 2, 0}, cell}, {}, plain.name, plain.classes};
  Box::of(size).forEach([&](Int3 each) { earth.values.push_back(plain.at(corner + each)); });
  return std::make_shared<const Grid>(std::move(earth));
}

inline Job inversionExample(const char* method, const GridInput& earth, const char* key,
                            PointSet instruments) {
  return {method,
          {},
          {{"truth", earth},
           {"ti", std::make_shared<const Grid>(galleryImage("channels"))},
           {key, std::make_shared<const PointSet>(std::move(instruments))}}};
}

}  // namespace geoloom
