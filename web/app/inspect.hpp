#pragma once

#include "app/app.hpp"

namespace geoloom::app {

/// The app's state and the places of its controls, for tests. It changes nothing.
Bridge::Json inspect(App& app);

}  // namespace geoloom::app
