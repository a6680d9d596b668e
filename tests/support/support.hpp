#pragma once

#include <cmath>
#include <functional>
#include <string>

#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <catch2/matchers/catch_matchers_string.hpp>

#include "base/vec3.hpp"

template <class T>
struct Catch::StringMaker<geoloom::Vec3<T>> {
  static std::string convert(const geoloom::Vec3<T>& v) {
    return geoloom::concat('(', v.x, ", ", v.y, ", ", v.z, ')');
  }
};

namespace geoloom {

using Catch::Matchers::ContainsSubstring;
using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;

/// The message of the InputError that `work` throws, or "accepted".
std::string refusal(const std::function<void()>& work);

/// As many as are wanted, or one where the build has no threads.
constexpr int threadsUpTo([[maybe_unused]] int wanted) {
#ifdef __EMSCRIPTEN__
  return 1;
#else
  return wanted;
#endif
}

std::string fixture(const std::string& name);

/// A public data file from ../shared/data. Skips the test where that folder is absent.
std::string publicData(const std::string& name);

}  // namespace geoloom

#define CHECK_REFUSED(expression, words) \
  CHECK_THAT(refusal([&] { static_cast<void>(expression); }), ContainsSubstring(words))
