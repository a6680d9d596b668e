#include "app/document/history.hpp"

#include <set>

#include "project/chain.hpp"

namespace geoloom::app {
namespace {

constexpr size_t mostSnapshots = 200;
constexpr size_t mostBytes = size_t{400} << 20;

}  // namespace

size_t inputBytes(const std::vector<Job>& jobs) {
  std::set<Input> inputs;
  for (const Job& job : jobs) {
    for (const Job& link : stepsOf(job)) {
      for (const auto& [key, input] : link.inputs) inputs.insert(input);
    }
  }
  size_t bytes = 0;
  for (const Input& input : inputs) {
    if (const auto* points = std::get_if<PointsInput>(&input))
      bytes +=
          (*points)->data.size() * (sizeof(Datum) + (*points)->attributes.size() * sizeof(double));
    if (const auto* grid = std::get_if<GridInput>(&input))
      bytes += (*grid)->values.size() * sizeof(float);
    if (const auto* layers = std::get_if<LayersInput>(&input))
      bytes += (*layers)->values.size() * sizeof(float);
  }
  return bytes;
}

void History::commit(const Job& job) {
  if (job == steps_[current_]) return;
  steps_.resize(current_ + 1);
  steps_.push_back(job);
  while (steps_.size() > 2 && (steps_.size() > mostSnapshots || inputBytes(steps_) > mostBytes)) {
    steps_.erase(steps_.begin());
  }
  current_ = steps_.size() - 1;
}

void History::undo(Job& job) {
  commit(job);
  if (canUndo()) job = steps_[--current_];
}

void History::redo(Job& job) {
  commit(job);
  if (canRedo()) job = steps_[++current_];
}

}  // namespace geoloom::app
