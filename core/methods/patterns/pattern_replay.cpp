#include "methods/patterns/pattern_replay.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "methods/patterns/keys.hpp"
#include "patterns/search/neighbourhood.hpp"

namespace geoloom {
namespace {

/// Empty cells take the nearest node of this level or, failing that, of the one before.
Grid withNodesAsBlocks(const Grid& state, int spacing) {
  const Int3 size = state.geometry.size;
  Grid blocks = state;
  for (const int apart : {spacing, 2 * spacing}) {
    Box::of(size).forEach([&](Int3 cell) {
      if (!std::isnan(blocks.at(cell))) return;
      Int3 node;
      for (int axis = 0; axis < 3; ++axis)
        node[axis] = std::min(cell[axis] + apart / 2, size[axis] - 1) / apart * apart;
      blocks.at(cell) = state.at(node);
    });
  }
  return blocks;
}

class Replay : public Recording {
 public:
  Replay(std::shared_ptr<const Result> run, Int3 imageSize, bool byCell)
      : run_(std::move(run)),
        steps_(*run_->table("steps")),
        copies_(*run_->table("copies")),
        atlas_(*run_->find("atlas")),
        imageSize_(imageSize),
        byCell_(byCell),
        state_{run_->outputs.front().geometry} {
    state_.values.assign(state_.geometry.cells(), missing);
  }

  int steps() const override { return static_cast<int>(steps_.rows()); }
  Frame frameAt(int step) override;
  bool copiesOneCell() const override { return byCell_; }
  bool isOfPlainImage() const override {
    return atlas_.geometry.size == imageSize_ && run_->settings.get(param::rotation) == 0;
  }

 private:
  Int3 triple(int step, std::string_view x, std::string_view y, std::string_view z) const;
  void copyUpTo(size_t row);
  void describe(int step);
  /// Of the coarsest level that has the node of the frame.
  int levelSpacing() const;

  std::shared_ptr<const Result> run_;
  const Table& steps_;
  const Table& copies_;
  const Output& atlas_;
  Int3 imageSize_;
  bool byCell_;
  Grid state_;
  size_t copied_ = 0;
  Frame frame_;
};

Int3 Replay::triple(int step, std::string_view x, std::string_view y, std::string_view z) const {
  const auto at = [&](std::string_view column) {
    return static_cast<int>(steps_.at(step, column));
  };
  return {at(x), at(y), at(z)};
}

void Replay::copyUpTo(size_t row) {
  if (row < copied_) {
    std::fill(state_.values.begin(), state_.values.end(), missing);
    copied_ = 0;
  }
  for (; copied_ < row; ++copied_) {
    const double* copy = &copies_.values[3 * copied_];
    const auto cell = static_cast<int>(copy[0]);
    const auto from = static_cast<int>(copy[2]);
    for (int i = 0; i < copy[1]; ++i)
      state_.values[cell + i] = from < 0 ? missing : atlas_.values[from + i];
  }
}

void Replay::describe(int step) {
  frame_ = {.node = triple(step, "x", "y", "z"),
            .origin = cellAt(imageSize_, std::max(0, static_cast<int>(steps_.at(step, "origin")))),
            .radius = triple(step, "radiusX", "radiusY", "radiusZ"),
            .spacing = static_cast<int>(steps_.at(step, "spacing")),
            .misfit = steps_.at(step, "misfit")};
  const Int3 radius = frame_.radius;
  Grid event = filledGrid(radius * 2 + Int3{1, 1, 1}, missing);
  event.geometry.origin = event.geometry.lag(radius * -1);
  Grid pattern = event;
  const Int3 source = triple(step, "fromX", "fromY", "fromZ");
  Box::around({}, radius).forEach([&](Int3 offset) {
    if (contains(atlas_.geometry.size, source + offset))
      pattern.at(offset + radius) = atlas_.values[flatIndex(atlas_.geometry.size, source + offset)];
  });
  const int spacing = frame_.spacing;
  const auto used = static_cast<size_t>(steps_.at(step, "used"));
  for (const Int3 node :
       nearestOffsets({radius.x / spacing, radius.y / spacing, radius.z / spacing})) {
    const Int3 cell = frame_.node + node * spacing;
    if (frame_.used.size() == used) break;
    if (!contains(state_.geometry.size, cell) || std::isnan(state_.at(cell))) continue;
    frame_.used.push_back(node * spacing);
    event.at(node * spacing + radius) = state_.at(cell);
  }
  frame_.event = std::make_shared<const Grid>(std::move(event));
  frame_.pattern = std::make_shared<const Grid>(std::move(pattern));
}

int Replay::levelSpacing() const {
  const int coarsest = 1 << (static_cast<int>(run_->settings.get(param::levels).value_or(1)) - 1);
  return 1 << std::countr_zero(
             static_cast<unsigned>(frame_.node.x | frame_.node.y | frame_.node.z | coarsest));
}

Recording::Frame Replay::frameAt(int step) {
  const auto copiesAfter = [&](int row) {
    return row < 0 ? 0 : static_cast<size_t>(steps_.at(row, "copies"));
  };
  // Before it copies its one cell, such a method may have placed data.
  copyUpTo(byCell_ ? copiesAfter(step) - 1 : copiesAfter(step - 1));
  describe(step);
  copyUpTo(copiesAfter(step));
  frame_.state =
      std::make_shared<const Grid>(byCell_ ? withNodesAsBlocks(state_, levelSpacing()) : state_);
  return frame_;
}

}  // namespace

std::unique_ptr<Recording> recordPatterns(std::shared_ptr<const Result> run, Int3 image) {
  return std::make_unique<Replay>(std::move(run), image, false);
}

std::unique_ptr<Recording> recordCells(std::shared_ptr<const Result> run, Int3 image) {
  return std::make_unique<Replay>(std::move(run), image, true);
}

}  // namespace geoloom
