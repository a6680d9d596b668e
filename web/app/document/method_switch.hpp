#pragma once

#include "app/workspace.hpp"

namespace geoloom::app {

/// The same step in another method. Sills are rescaled where one method works in normal scores and
/// the other in the data's units.
Step inMethod(Document& document, Step step, const Method& method);

/// Goes on with the same work in another method. An example leads to the other's example.
void switchMethod(Workspace& workspace, const Method& method);

}  // namespace geoloom::app
