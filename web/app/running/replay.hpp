#pragma once

#include <memory>
#include <vector>

#include "catalog/job.hpp"

namespace geoloom::app {

/// A run of a pattern method, rebuilt step by step from its tables "steps" and "copies".
class Replay {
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
    std::shared_ptr<const Grid>
        state;  ///< After the step. Lone nodes of a coarse level are drawn as blocks.
  };

  /// `byCell` for a method that copies only the centre.
  Replay(std::shared_ptr<const Result> run, Int3 imageSize, bool byCell);

  const std::shared_ptr<const Result>& run() const { return run_; }
  /// Whether the image was neither turned nor scaled.
  bool isOfPlainImage() const {
    return atlas_.geometry.size == imageSize_ && run_->settings.at("rotation") == Value(0.0);
  }

  int steps() const { return static_cast<int>(steps_.rows()); }
  int position() const { return position_; }

  /// There must be a step.
  const Frame& frame() const { return frame_; }
  void seek(int step);

  bool isPlaying() const { return playing_; }

  /// From the start if it is at the end.
  void play();
  void pause() { playing_ = false; }

  /// It starts slowly enough to follow, and then speeds up, so that any run takes under a minute.
  void advance(double seconds);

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
  int position_ = -1;
  Frame frame_;
  bool playing_ = false;
  double exact_ = 0;  ///< The position while playing.
};

}  // namespace geoloom::app
