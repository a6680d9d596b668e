#pragma once

#include "catalog/keys.hpp"
#include "kriging/kriging.hpp"

namespace geoloom {

// The keys of parameters that several files of this folder use.

enum class FitTo { automatic, values, scores };

namespace param {

constexpr FlagKey pad{"pad"};

constexpr Option<KrigingType> krigingTypeOptions[] = {
    {KrigingType::simple, "simple", "Simple"},
    {KrigingType::ordinary, "ordinary", "Ordinary"},
    {KrigingType::universal, "universal", "Universal"}};
constexpr ChoiceKey<KrigingType> krigingType{"type", krigingTypeOptions};

constexpr Option<FitTo> fitToOptions[] = {{FitTo::automatic, "auto", "Automatic"},
                                          {FitTo::values, "values", "Values"},
                                          {FitTo::scores, "scores", "Scores"}};
constexpr ChoiceKey<FitTo> fitTo{"fitTo", fitToOptions};

}  // namespace param

}  // namespace geoloom
