#pragma once

#include "catalog/parameter.hpp"
#include "io/read_options.hpp"

namespace geoloom {

/// The keys of the choices about reading a file.
namespace reading {

constexpr TextKey column{"column"};
constexpr TextKey x{"x"};
constexpr TextKey y{"y"};
constexpr TextKey z{"z"};
constexpr IntegerListKey size{"size"};
constexpr TextKey missingCode{"missing"};
constexpr TextKey sheet{"sheet"};
constexpr ListKey origin{"origin"};
constexpr ListKey cell{"cell"};
constexpr ListKey extent{"extent"};
constexpr IntegerListKey crop{"crop"};
constexpr IntegerKey classes{"classes"};
constexpr IntegerListKey resize{"resize"};

constexpr Option<DataKind> kinds[] = {{DataKind::automatic, "auto", "Automatic"},
                                      {DataKind::grid, "grid", "Grid"},
                                      {DataKind::points, "points", "Points"}};
constexpr ChoiceKey<DataKind> as{"as", kinds};

constexpr Option<DecimalMark> marks[] = {{DecimalMark::automatic, "auto", "Automatic"},
                                         {DecimalMark::point, "point", "Point"},
                                         {DecimalMark::comma, "comma", "Comma"}};
constexpr ChoiceKey<DecimalMark> decimal{"decimal", marks};

constexpr Option<CodePage> codePages[] = {
    {CodePage::automatic, "auto", "Automatic"},
    {CodePage::western, "windows-1252", "Windows 1252"},
    {CodePage::centralEuropean, "windows-1250", "Windows 1250"},
    {CodePage::cyrillic, "windows-1251", "Windows 1251"}};
constexpr ChoiceKey<CodePage> encoding{"encoding", codePages};

constexpr Option<LayerMeaning> meanings[] = {{LayerMeaning::automatic, "auto", "Automatic"},
                                             {LayerMeaning::volume, "volume", "Volume"},
                                             {LayerMeaning::variables, "variables", "Variables"}};
constexpr ChoiceKey<LayerMeaning> layers{"layers", meanings};

}  // namespace reading

/// The choices about a file, declared once for the command line, JavaScript and the app.
const std::vector<Parameter>& readParameters();

/// Whether a choice says where a grid lies. A method may have a parameter of the same name.
bool placesGrid(const Parameter& choice);

/// Refuses an unknown key or a bad value.
ReadOptions readOptionsFrom(const Values& values);

}  // namespace geoloom
