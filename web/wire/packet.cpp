#include "wire/packet.hpp"

#include <utility>
#include <vector>

#include <emscripten/emscripten.h>

namespace geoloom::packet {
namespace {

/// The message in transit. Its last blob is the JSON text.
std::vector<Json::binary_t>& blobs() {
  static std::vector<Json::binary_t> list;
  return list;
}

void liftBlobs(Json& json) {
  if (json.is_binary()) {
    blobs().push_back(std::move(json.get_binary()));
    json = {{"$blob", blobs().size() - 1}};
  } else if (json.is_structured()) {
    for (Json& member : json) liftBlobs(member);
  }
}

void restoreBlobs(Json& json) {
  if (const Json& number = field(json, "$blob"); number.is_number_unsigned()) {
    Json::binary_t& blob = blobs().at(number.get<size_t>());
    json = Json::binary({});
    json.get_binary() = std::move(blob);
  } else if (json.is_structured()) {
    for (Json& member : json) restoreBlobs(member);
  }
}

}  // namespace

Json receive() {
  const Json::binary_t& text = blobs().back();
  Json message =
      Json::parse(std::string_view(reinterpret_cast<const char*>(text.data()), text.size()));
  restoreBlobs(message);
  blobs().clear();
  return message;
}

void send(Json message) {
  blobs().clear();
  liftBlobs(message);
  blobs().push_back(bytesToJson(dumpJson(message)).get_binary());
}

extern "C" {

/// Appends a blob for JavaScript to fill. Null if memory ran out.
EMSCRIPTEN_KEEPALIVE uint8_t* packetAdd(size_t size, uint8_t type) {
  try {
    std::vector<uint8_t> bytes;
    bytes.reserve(size + 1);
    bytes.resize(size);
    return blobs().emplace_back(std::move(bytes), type).data();
  } catch (const std::bad_alloc&) {
    blobs().clear();
    return nullptr;
  }
}

EMSCRIPTEN_KEEPALIVE size_t packetCount() {
  return blobs().size();
}

EMSCRIPTEN_KEEPALIVE const uint8_t* packetData(size_t blob) {
  return blobs()[blob].data();
}

EMSCRIPTEN_KEEPALIVE size_t packetSize(size_t blob) {
  return blobs()[blob].size();
}

EMSCRIPTEN_KEEPALIVE int packetType(size_t blob) {
  return static_cast<int>(blobs()[blob].subtype());
}

EMSCRIPTEN_KEEPALIVE void packetClear() {
  blobs().clear();
}
}

}  // namespace geoloom::packet
