#pragma once

#include "catalog/method.hpp"
#include "integration/probabilities.hpp"
#include "integration/samples.hpp"

namespace geoloom {

// What the methods that read or make maps of class probabilities share.

/// "class": the one that the output "probability" is about.
Parameter classParameter();
/// "codes": the values of the classes, which maps of their probabilities do not hold.
Parameter codesParameter();
/// Adds the methods that commonly make maps of probabilities.
InputSpec probabilitiesInput(InputSpec input);

InputSpec truthInput();
OutputSpec truthOutput();
/// "probability", "probabilities" and "likeliest".
std::vector<OutputSpec> probabilityOutputs();

/// The grid of the input `key`, whose layers are maps of probabilities. A lone volume whose slices
/// add up to 1 is a map for each class, as a .npy file gives it.
Geometry gridOfProbabilities(const Output& maps);

/// The sources in that input, each of `each` maps, or one source of them all if that is 0. One map
/// alone is the probability of the higher of two classes. Refuses values beyond 0 to 1.
std::vector<Probabilities> probabilitiesIn(const Job& job, std::string_view key, size_t each = 0);

/// Refuses an input on another grid. One that does not say where it lies need only be as large.
/// Returns whichever of the two says so.
Geometry sharedGrid(const Geometry& grid, std::string_view owner, const Geometry& other,
                    std::string_view key);

/// Classes for some values, with the names and colours that any of the job's inputs gives them.
std::vector<Category> namedClasses(const Job& job, std::span<const float> values);

/// The classes that `count` maps stand for: the given "codes", or else those that fit the inputs.
std::vector<Category> classesOfMaps(const Job& job, const Arguments& arguments, const Output& maps,
                                    int count);

/// The number of the "class". It is recorded in the settings.
int chosenClass(const Arguments& arguments, const std::vector<Category>& classes, Result& result);

/// The number of each point's class. Classes that were read as words are matched by those words.
std::vector<int> labelsOf(const Job& job, std::string_view key,
                          const std::vector<Category>& classes);

/// Points of known class, by cell.
struct LabelledCells {
  /// With `onePerCell`, as for hard data, the nearest to a cell's centre stands for it. Warns of
  /// points that are left out.
  LabelledCells(const Job& job, std::string_view key, const Geometry& grid,
                const std::vector<Category>& classes, bool onePerCell, Result& result);

  void makeCertain(Probabilities& probabilities) const;

  std::vector<int> cells;
  std::vector<int> labels;
};

void addProbabilityOutputs(const Probabilities& probabilities, const Geometry& grid,
                           const std::vector<Category>& classes, int chosen, Result& result);

/// Passes the input "truth" on as an output, if there is one. Returns each cell's class, with -1
/// where it is unknown.
std::vector<int> addTruth(const Job& job, const Geometry& grid,
                          const std::vector<Category>& classes, Result& result);

}  // namespace geoloom
