#pragma once

#include "catalog/method.hpp"

namespace geoloom {

/// Whether a refusal names one of the parameters or inputs that were varied, or a known consequence
/// of varying it.
bool explains(std::string_view refusal, const Method& method,
              const std::vector<std::string>& varied);

/// What is wrong with a result, or "".
std::string faultOf(const Job& job, const Result& result);

}  // namespace geoloom
