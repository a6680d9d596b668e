// The WebAssembly engine's entry points, called from shell/engine/worker.ts.

#include <memory>

#include <emscripten/emscripten.h>

#include "engine/service.hpp"
#include "wire/packet.hpp"

// clang-format off
EM_JS(int, reportProgress, (double fraction), { return Module.onProgress(fraction) ? 1 : 0; });
EM_JS(void, reportPreview, (), { Module.onPreview(); });
// clang-format on

extern "C" {

EMSCRIPTEN_KEEPALIVE geoloom::Engine* engineCreate(int threads) {
  return std::make_unique<geoloom::Engine>(threads, geoloom::GEOLOOM_METHODS()).release();
}

/// Answers the packet that was just written with a packet to be read.
EMSCRIPTEN_KEEPALIVE void engineServe(geoloom::Engine* engine) {
  using namespace geoloom;
  const Json request = packet::receive();
  Watcher watcher{[](double fraction) { return reportProgress(fraction) != 0; }};
  if (field(request, "previews") == true) {
    watcher.preview = [](const Result& preview) {
      packet::send(toJson(preview));
      reportPreview();
    };
  }
  packet::send(serveRuns(*engine, request, watcher));
}
}
