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

bool Job::operator==(const Job& other) const {
  const auto ownOf = [](const Job& job) {
    Inputs own = job.inputs;
    std::erase_if(own, [&](const auto& input) { return job.links.contains(input.first); });
    return own;
  };
  return method == other.method && parameters == other.parameters && links == other.links &&
         (inputs == other.inputs || (!links.empty() && ownOf(*this) == ownOf(other))) &&
         name == other.name && note == other.note && before == other.before && after == other.after;
}

std::string stepLabel(const Job& step) {
  return "Step " + inQuotes(step.name);
}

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
