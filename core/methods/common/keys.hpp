#pragma once

#include "catalog/keys.hpp"
#include "patterns/image/coded_image.hpp"

namespace geoloom {

// The keys of parameters that several files of different folders use.

enum class Transform { automatic, none, normalScore };
enum class SourceChoice { automatic, image, data };

namespace param {

constexpr IntegerKey neighbours{"neighbours"};
constexpr ListKey proportions{"proportions"};
constexpr NumberKey tau{"tau"};
constexpr IntegerListKey templateSize{"template"};
constexpr IntegerKey iterations{"iterations"};
constexpr FlagKey correct{"correct"};
constexpr ListKey impedances{"impedances"};
constexpr IntegerKey components{"components"};
constexpr NumberKey noise{"noise"};
constexpr TextKey use{"use"};
constexpr FlagKey coordinates{"coordinates"};
constexpr FlagKey decluster{"decluster"};
constexpr FlagKey snap{"snap"};
constexpr NumberKey porosity{"porosity"};
constexpr NumberKey mean{"mean"};

constexpr Option<VariableKind> variableOptions[] = {
    {VariableKind::automatic, "auto", "Automatic"},
    {VariableKind::categorical, "categorical", "Categorical"},
    {VariableKind::continuous, "continuous", "Continuous"}};
constexpr ChoiceKey<VariableKind> variable{"variable", variableOptions};

constexpr Option<Transform> transformOptions[] = {
    {Transform::automatic, "auto", "Automatic"},
    {Transform::none, "none", "None"},
    {Transform::normalScore, "normal-score", "Normal score"}};
constexpr ChoiceKey<Transform> transform{"transform", transformOptions};

constexpr Option<SourceChoice> sourceOptions[] = {{SourceChoice::automatic, "auto", "Automatic"},
                                                  {SourceChoice::image, "image", "Image"},
                                                  {SourceChoice::data, "data", "Data"}};
constexpr ChoiceKey<SourceChoice> source{"source", sourceOptions};

}  // namespace param

}  // namespace geoloom
