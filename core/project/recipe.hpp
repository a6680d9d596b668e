#pragma once

#include "project/json.hpp"

namespace geoloom {

/// The project of a lesson's step, from the "project" members of the steps up to it.
///
/// A saved project starts afresh, and so does one that names a method: from nothing, or from the
/// method's example. Any other changes the project before it, key by key, and null removes a key.
/// An input may stand for a generated one, as {"gallery": ID} or {"example": METHOD}. Steps in
/// "before" are added to the chain.
Project projectFromRecipes(const Json& recipes);

}  // namespace geoloom
