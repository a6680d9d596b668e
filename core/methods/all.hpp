#pragma once

#include <vector>

#include "catalog/catalog.hpp"
#include "engine/runtime.hpp"

namespace geoloom {

// To add a method, declare it here, add it to a list below, and define it in this folder.

#define GEOLOOM_METHOD(Name)                                                               \
  struct Name {                                                                            \
    static Method describe();                                                              \
    static Job example();                                                                  \
    static Cost cost(const Job& job, const Arguments& arguments);                          \
    static Result run(const Job& job, const Arguments& arguments, const Runtime& runtime); \
  }

GEOLOOM_METHOD(SimpatMethod);
GEOLOOM_METHOD(SnesimMethod);
GEOLOOM_METHOD(DirectSamplingMethod);
GEOLOOM_METHOD(BispectrumMethod);
GEOLOOM_METHOD(ThresholdedGaussianMethod);
GEOLOOM_METHOD(PolyspectraMethod);
GEOLOOM_METHOD(RankImagesMethod);
GEOLOOM_METHOD(GaussianMethod);
GEOLOOM_METHOD(VariogramMethod);
GEOLOOM_METHOD(KrigingMethod);
GEOLOOM_METHOD(SgsMethod);
GEOLOOM_METHOD(SisMethod);
GEOLOOM_METHOD(FourierIntegralMethod);
GEOLOOM_METHOD(PowerSpectrumMethod);
GEOLOOM_METHOD(SparseSpectrumMethod);
GEOLOOM_METHOD(AttributeKrigingMethod);
GEOLOOM_METHOD(MergeProbabilitiesMethod);
GEOLOOM_METHOD(ClassifyMethod);
GEOLOOM_METHOD(EnsembleSearchMethod);
GEOLOOM_METHOD(PFieldMethod);
GEOLOOM_METHOD(SyntheticSeismicMethod);
GEOLOOM_METHOD(FlattenMethod);
GEOLOOM_METHOD(UnflattenMethod);
GEOLOOM_METHOD(FrequencyMatchingMethod);
GEOLOOM_METHOD(TomographyMethod);
GEOLOOM_METHOD(FlowMethod);
GEOLOOM_METHOD(HistoryMatchMethod);
GEOLOOM_METHOD(RockMethod);
GEOLOOM_METHOD(RockPropertiesMethod);

#undef GEOLOOM_METHOD

/// Picks one thing from each of the methods that a page starts with. Only what is picked gets
/// linked.
template <class Item, class Pick>
std::vector<Item> collectFromBasicMethods(Pick pick) {
  return {pick(SimpatMethod{}),
          pick(SnesimMethod{}),
          pick(DirectSamplingMethod{}),
          pick(BispectrumMethod{}),
          pick(ThresholdedGaussianMethod{}),
          pick(PolyspectraMethod{}),
          pick(RankImagesMethod{}),
          pick(GaussianMethod{}),
          pick(VariogramMethod{}),
          pick(KrigingMethod{}),
          pick(SgsMethod{}),
          pick(SisMethod{}),
          pick(FourierIntegralMethod{}),
          pick(PowerSpectrumMethod{}),
          pick(SparseSpectrumMethod{}),
          pick(AttributeKrigingMethod{})};
}

/// The same from all methods, in the catalogue's order. The basic ones come first.
template <class Item, class Pick>
std::vector<Item> collectFromMethods(Pick pick) {
  std::vector<Item> all = collectFromBasicMethods<Item>(pick);
  all.insert(
      all.end(),
      {pick(FrequencyMatchingMethod{}), pick(MergeProbabilitiesMethod{}), pick(ClassifyMethod{}),
       pick(EnsembleSearchMethod{}), pick(PFieldMethod{}), pick(SyntheticSeismicMethod{}),
       pick(FlattenMethod{}), pick(UnflattenMethod{}), pick(TomographyMethod{}), pick(FlowMethod{}),
       pick(HistoryMatchMethod{}), pick(RockMethod{}), pick(RockPropertiesMethod{})});
  return all;
}

}  // namespace geoloom
