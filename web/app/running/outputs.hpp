#pragma once

#include "app/workspace.hpp"

namespace geoloom::app {

// Which outputs of a result can be shown, and which one is.

/// Whether an output has a layer for each realization. An empty name is the main output.
bool isOfOneRealization(const Method& method, std::string_view output);

/// A view's output or, until that is computed, the main one. Empty before the first result.
std::optional<Shown> shownOf(const Method& method, const Runner& runner, const View& view);
/// The main output: the realization on show or, while another output is, the first.
std::optional<Shown> mainOf(const Method& method, const Runner& runner, const View& view);

// The same of a tab's own method.
std::optional<Shown> shownOutput(const Workspace& workspace);
std::optional<Shown> shownRealization(const Workspace& workspace);

int realizationCount(const Workspace& workspace);
/// The realization that the view asks for, or none if it asks for another output.
std::optional<int> viewedRealization(const Workspace& workspace);

/// The map that an empty view stands for.
const OutputSpec& mainOutput(const Workspace& workspace);
/// The view's.
const OutputSpec& viewedOutput(const Workspace& workspace);

/// Whether an output means anything here. The mean of three or more class codes does not.
bool suits(const Workspace& workspace, const OutputSpec& output);
/// Whether the view may ask for it. A summary takes more than one realization.
bool offers(const Workspace& workspace, const OutputSpec& output);

/// Takes the view back to the main output if its own is not on offer.
void settleView(const Workspace& workspace);

/// The name and the unit of what is mapped.
std::string variableLabel(const Workspace& workspace);
/// The most telling first.
std::vector<Chart> chartsOf(const Job& job, const Shown& main, const std::string& variable);

}  // namespace geoloom::app
