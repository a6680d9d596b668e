#pragma once

#include "inverse/tomography.hpp"
#include "methods/patterns/pattern_search.hpp"

namespace geoloom {

// What "tomography" and "history-match" share.

/// The painted input "truth".
InputSpec earthInput(std::string help);
/// "ti" and "data".
std::vector<InputSpec> geologyInputs();

/// "noise", "noiseSeed" and the grid's.
std::vector<Parameter> surveyParameters(std::string noiseHelp);
Parameter alphaParameter(std::string automatic, const Condition& condition);

OutputSpec modelOutput(std::string help);
/// "objective" and "comparison".
std::vector<OutputSpec> inversionTables();
std::vector<StatisticSpec> inversionStatistics(const std::vector<StatisticSpec>& own);

/// The truth's grid, or else one of about `side` cells that covers some places.
Geometry inversionGrid(const Job& job, const Arguments& arguments, const PointSet& places,
                       int side);

/// Adds its own Gaussian error to each observation.
void addNoise(Observations& observations, const Arguments& arguments);

/// The share of the cells that equal the truth's known ones. NaN without a truth of classes.
double agreement(const Job& job, std::span<const float> model);

/// Follows a walk, and returns `describe` of its best model with the table "objective". Each
/// preview is the same for the best model so far, with the present one as the output "current".
Result runInversion(Walk& walk, int steps, const Runtime& runtime,
                    const std::function<Result(std::vector<float>)>& describe,
                    const std::function<void()>& afterStep = {});

/// Adds the table, and makes its first row the statistics.
void addComparison(Table comparison, Result& result);

void warnOfMisfit(const char* advice, Result& result);

}  // namespace geoloom
