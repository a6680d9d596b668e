#pragma once

#include <vector>

#include "catalog/catalog.hpp"
#include "catalog/runtime.hpp"

namespace geoloom {

// To add a method, declare it here, add it to the list below, and define it in this folder.

struct SimpatMethod {
  static Method describe();
  static Job example();
  static Cost cost(const Job& job, const Arguments& arguments);
  static Result run(const Job& job, const Arguments& arguments, const Runtime& runtime);
};

struct GaussianMethod {
  static Method describe();
  static Job example();
  static Cost cost(const Job& job, const Arguments& arguments);
  static Result run(const Job& job, const Arguments& arguments, const Runtime& runtime);
};

/// Picks one thing from each method, in the catalogue's order. Only what is picked gets linked.
template <class Item, class Pick>
std::vector<Item> collectFromMethods(Pick pick) {
  return {pick(SimpatMethod{}), pick(GaussianMethod{})};
}

}  // namespace geoloom
