#pragma once

#include "catalog/registry.hpp"
#include "engine/runtime.hpp"

namespace geoloom {

// The built-in methods. all.cpp gives each its place in the catalogue.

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

}  // namespace geoloom
