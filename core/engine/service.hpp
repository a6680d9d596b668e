#pragma once

#include "engine/engine.hpp"
#include "project/json.hpp"

namespace geoloom {

/// Answers one request to the engine; shell/engine/protocol.ts lists them. It never throws: a
/// failure is the answer {"error": {"kind": "input" | "cancelled" | "absent" | "internal",
/// "message": …}}.
Json serve(Engine& engine, const Json& request, const Watcher& watcher);

// Its two halves. In a browser each is a module of its own, so that a first result need not wait
// for the readers and writers. Both open a project.
Json serveRuns(Engine& engine, const Json& request, const Watcher& watcher);
Json serveFiles(const Json& request);

Json openProject(const Json& request);
/// What `work` returns, or the failure that it throws.
Json answered(const std::function<Json()>& work);

}  // namespace geoloom
