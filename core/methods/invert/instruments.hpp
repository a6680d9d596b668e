#pragma once

#include "catalog/catalog.hpp"

namespace geoloom {

// Points that stand for equipment, of two kinds: sources and receivers, or injectors and producers.

InputSpec stationsInput();
InputSpec wellsInput();

/// The input of a method that holds them, or null.
const InputSpec* instrumentsOf(const Method& method);

/// With the value 1 for a source or an injector, and else 0. In a file those are the positive
/// numbers, or the words that start with s, t or i.
PointSet standardInstruments(const PointSet& points);

/// Two boreholes at the sides of a section, each with 12 sources and 48 receivers.
PointSet crosshole(const Geometry& section);

/// An injector in the middle, and eight producers round the edge.
PointSet nineSpot(const Geometry& grid);

/// The value of a table of points and its attributes, as columns in their order.
std::vector<Attribute> measurementsOf(const PointSet& table);

/// Takes out the first column that has one of these words in its name. Empty if there is none.
std::vector<double> takeColumn(std::vector<Attribute>& columns,
                               std::initializer_list<std::string_view> words);

}  // namespace geoloom
