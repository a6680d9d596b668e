#pragma once

#include "app/document/document.hpp"

namespace geoloom::app {

// What an example lends to the user's work, and how it is put away.

/// Whether any of these steps refers to data of the user's.
bool hasOwnData(const Project& project, const Ids& steps);

/// Takes the example's data, settings and earlier steps out of a step's chain. Its training images
/// stay, since they suit any data. Points that the user has added to its own go only `forFile`.
void leaveExample(Document& document, Id step, bool forFile);

/// Gives a step the training image that it cannot do without: one from its chain, else the one in
/// another tab, else its example's.
void lendImage(Document& document, Id step);

/// Lays out instruments to suit the truth, unless the user has placed some on it.
void layOutInstruments(Document& document, Id step);

/// Marks the data and settings of an older project that are an example's, which it could not say.
void recogniseExamples(Document& document, Project& project);

}  // namespace geoloom::app
