#pragma once

#include "catalog/method.hpp"

namespace geoloom {

// Points that stand for equipment, of two kinds: sources and receivers, or injectors and producers.

InputSpec stationsInput();
InputSpec wellsInput();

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
