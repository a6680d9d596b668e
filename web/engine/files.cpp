// The module that reads and writes files. It has the engine's entry points, so that the same worker
// runs it.

#include <emscripten.h>

#include "engine/service.hpp"
#include "wire/packet.hpp"

extern "C" {

EMSCRIPTEN_KEEPALIVE void* engineCreate(int /*threads*/) {
  return nullptr;
}

EMSCRIPTEN_KEEPALIVE void engineServe(void* /*engine*/) {
  geoloom::packet::send(geoloom::serveFiles(geoloom::packet::receive()));
}
}
