#include "support/support.hpp"

#include <fstream>
#include <sstream>

#include "base/error.hpp"

namespace geoloom {
namespace {

std::string contentOf(const std::ifstream& file) {
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

}  // namespace

std::string refusal(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string fixture(const std::string& name) {
  const std::ifstream file(GEOLOOM_SOURCE_DIR "/tests/fixtures/" + name, std::ios::binary);
  REQUIRE(file.is_open());
  return contentOf(file);
}

std::string publicData(const std::string& name) {
  const std::ifstream file(GEOLOOM_SOURCE_DIR "/../shared/data/" + name, std::ios::binary);
  if (!file.is_open()) SKIP("../shared/data/" << name << " is absent");
  return contentOf(file);
}

}  // namespace geoloom
