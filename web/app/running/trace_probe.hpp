#pragma once

#include <memory>

#include "app/bridge.hpp"

namespace geoloom::app {

/// Runs one realization again, for the outputs that one flag asks for. The ordinary run is thus
/// spared their time and memory.
class TraceProbe {
 public:
  TraceProbe(Bridge& bridge, std::string owner) : bridge_(bridge), owner_(std::move(owner)) {}
  ~TraceProbe() { bridge_.cancel(request_); }
  TraceProbe(const TraceProbe&) = delete;
  TraceProbe& operator=(const TraceProbe&) = delete;

  /// Null until the answer has come.
  std::shared_ptr<const Result> ask(const Job& job, int realization, const std::string& flag);

  /// Forgets an answer, and stops a run, of any other job.
  void keepTo(const Job& job);

  /// Why there will be no answer, or "".
  const std::string& error() const { return error_; }

 private:
  Bridge& bridge_;
  std::string owner_;
  int request_ = 0;
  Job job_;
  int realization_ = 0;
  std::shared_ptr<const Result> answer_;
  std::string error_;
};

}  // namespace geoloom::app
