#pragma once

#include "app/session.hpp"

namespace geoloom::app {

// How the user builds a chain of steps, and moves along it.

/// Puts another step on show.
void goToStep(Workspace& workspace, size_t index);

/// The last step decides the tab, so it may go only if the one before belongs there too.
bool canRemoveStep(const Workspace& workspace);

/// Removes the step on show, and the inputs that later steps took from it.
void removeStep(Workspace& workspace);

/// Goes on in another method, with an output of the job on show as its input `key`. If that
/// method's own tab has work in it, the output joins that work. Refuses a chain that grows too
/// long.
void useResult(Session& session, const Method& method, const std::string& key, Link link);

/// Switches the method. A rock of the user's own is measured in a further step, and the way back
/// leads to the step that made it.
void goOnIn(Session& session, const Method& method);

/// The methods that are commonly put before a step, to make this input.
std::vector<const Method*> usualSources(std::string_view key);

/// Puts a new step before the one on show, to make its input `key`, and goes there.
void addSourceStep(Workspace& workspace, const std::string& key, const Method& method);

/// Where an earlier step has replaced an input that others shared with it, they follow.
void shareChangedInputs(const Job& old, Job& job);

}  // namespace geoloom::app
