#pragma once

#include "app/workspace.hpp"

namespace geoloom::app {

// Which data fill which input of the step on show. What comes of several changes here does not
// depend on their order.

bool canFill(const InputSpec& spec, const Dataset& dataset);

/// The input that a new dataset is meant for: the one that the user has turned to, else one that is
/// still needed. Null if the method takes nothing of its kind.
const InputSpec* inputFor(const Workspace& workspace, const Dataset& dataset);

/// Makes a dataset an input, or one more layer of it. The example goes, and so do the settings that
/// were chosen for the old data. Refuses a layer that does not fit the others, and changes nothing.
void useDataset(Workspace& workspace, const InputSpec& spec, const Reference& reference);
/// Whether that would take data of the user's out of the step.
bool wouldReplaceOwnData(const Workspace& workspace, const InputSpec& spec);

/// The step takes another variable of a dataset, wherever it takes just one. The steps of its chain
/// that shared it follow.
void chooseVariable(Workspace& workspace, Id dataset, int variable);

/// Forgets the settings that were chosen for an input's old values, and suggests new ones.
void inputChanged(Document& document, Id step, const InputSpec& spec);

/// Forgets those settings, and suggests nothing in their place.
void dropSettingsChosenFor(Step& step, const std::string& key);

void removeInput(Workspace& workspace, const std::string& key);
/// One layer of an input of layers, counted over all its datasets.
void removeLayer(Workspace& workspace, const std::string& key, size_t layer);
/// From the project, and so from every step.
void removeDataset(Document& document, Id dataset);

/// Whether a dataset can stand beside an image of these classes. Measurements cannot.
bool suitsClasses(const Variable& variable, const std::vector<Category>& classes);

/// The variable that a step last took of a dataset, or else its first that is no row label.
int usualVariable(const Project& project, const Dataset& dataset);
/// To that variable or, for an input that stacks them, to all.
Reference referenceTo(const InputSpec& spec, Id dataset, int variable);

}  // namespace geoloom::app
