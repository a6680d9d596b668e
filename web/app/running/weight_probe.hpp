#pragma once

#include "app/bridge.hpp"

namespace geoloom::app {

/// Fetches the kriging weights of the place under the pointer, one request at a time.
class WeightProbe {
 public:
  WeightProbe(Bridge& bridge, std::string owner) : bridge_(bridge), owner_(std::move(owner)) {}
  ~WeightProbe() { bridge_.cancel(request_); }
  WeightProbe(const WeightProbe&) = delete;
  WeightProbe& operator=(const WeightProbe&) = delete;

  struct Answer {
    Point place;
    Table weights;
  };

  /// The latest answer for this job, which may be for a place that the pointer has just left.
  const Answer* ask(const Job& job, Point place);

 private:
  Bridge& bridge_;
  std::string owner_;
  int request_ = 0;
  Job job_;
  std::optional<Point> asked_;
  std::optional<Answer> answer_;
};

}  // namespace geoloom::app
