#include "catalog/job.hpp"

namespace geoloom {
namespace {

template <class Pointer>
auto inputAs(const Job& job, std::string_view key) {
  const auto found = job.inputs.find(key);
  const Pointer* pointer =
      found == job.inputs.end() ? nullptr : std::get_if<Pointer>(&found->second);
  return pointer != nullptr ? pointer->get() : nullptr;
}

}  // namespace

const Grid* Job::grid(std::string_view key) const {
  return inputAs<GridInput>(*this, key);
}

const Output* Job::layers(std::string_view key) const {
  return inputAs<LayersInput>(*this, key);
}

const PointSet& Job::points(std::string_view key) const {
  static const PointSet none;
  const PointSet* found = inputAs<PointsInput>(*this, key);
  return found != nullptr ? *found : none;
}

const Table* Result::table(std::string_view name) const {
  for (const Table& each : tables) {
    if (each.name == name) return &each;
  }
  return nullptr;
}

const Output* Result::find(std::string_view name) const {
  for (const Output& output : outputs) {
    if (output.name == name) return &output;
  }
  return nullptr;
}

}  // namespace geoloom
