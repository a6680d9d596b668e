#pragma once

#include <memory>

#include "model/grid.hpp"

namespace geoloom {

/// A run of a pattern method, which can be looked at step by step.
class Recording {
 public:
  /// What one step did.
  struct Frame {
    Int3 node;
    Int3 origin;  ///< Of the pattern's centre, in the training image.
    Int3 radius;
    int spacing = 1;
    double misfit = 0;
    std::vector<Int3> used;               ///< The offsets of the known nodes that were compared.
    std::shared_ptr<const Grid> event;    ///< Those nodes, in the template's box.
    std::shared_ptr<const Grid> pattern;  ///< The image in that box.
    /// After the step. Lone nodes of a coarse level are drawn as blocks.
    std::shared_ptr<const Grid> state;
  };

  Recording() = default;
  Recording(const Recording&) = delete;
  Recording& operator=(const Recording&) = delete;
  virtual ~Recording() = default;

  virtual int steps() const = 0;
  virtual Frame frameAt(int step) = 0;
  /// Whether the image was neither turned nor scaled.
  virtual bool isOfPlainImage() const = 0;
  /// Whether a step copies only the pattern's centre.
  virtual bool copiesOneCell() const = 0;
};

}  // namespace geoloom
