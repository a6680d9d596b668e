#pragma once

#include "app/session.hpp"

namespace geoloom::app {

// How the user builds a chain of steps, and moves along it.

/// The steps that links join to the one on show, in their order.
std::vector<const Step*> chainOf(const Workspace& workspace);

/// Puts another step on show.
void goToStep(Workspace& workspace, Id step);

/// Shows a method's example, at its last step or its first. The user's own work stays in the
/// project.
void showExample(Workspace& workspace, const Method& method, bool fromStart = false);

/// A tab keeps at least one step of its own methods.
bool canRemoveStep(const Workspace& workspace);
/// Removes the step on show, and the inputs that later steps took from it.
void removeStep(Workspace& workspace);

/// Goes on in another method, with an output of the step on show as its input. A step that does
/// just that already is shown again, and if the method's own tab has work in it, the output joins
/// that work. Refuses a project that grows too long.
void useResult(Session& session, const Method& method, const InputSpec& input, Reference link);

/// Switches the method. Work in a method that leads on to that one is carried there by a further
/// step, and the way back leads to the step that made it.
void goOnIn(Session& session, const Method& method);

/// The steps whose results the one on show could take: those of its chain, and any of the user's.
std::vector<const Step*> possibleSources(const Workspace& workspace);
void linkInput(Document& document, Id step, const InputSpec& input, Reference link);

/// Puts a new step before the one on show, to make an input, and goes there.
void addSourceStep(Workspace& workspace, const InputSpec& input, const Method& method);

}  // namespace geoloom::app
