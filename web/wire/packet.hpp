#pragma once

#include "project/json.hpp"

/// How a message crosses between C++ and JavaScript: as JSON text, with each binary value lifted
/// out into a numbered blob and left as {"$blob": n}. shell/packet.ts is the other side.
namespace geoloom::packet {

/// The message that JavaScript has just written.
Json receive();

/// Holds a message for JavaScript to read.
void send(Json message);

}  // namespace geoloom::packet
