#include "app/running/trace_probe.hpp"

#include <utility>

#include "app/running/runner.hpp"

namespace geoloom::app {

void TraceProbe::keepTo(const Job& job) {
  if (job == job_) return;
  bridge_.cancel(std::exchange(request_, 0));
  job_ = {};
  answer_.reset();
  error_.clear();
}

std::shared_ptr<const Result> TraceProbe::ask(const Job& job, int realization,
                                              const std::string& flag) {
  if (job == job_ && realization == realization_) return answer_;
  keepTo({});
  job_ = job;
  realization_ = realization;
  Job sent = forOneRealization(job, realization);
  sent.parameters[flag] = true;
  request_ = bridge_.run(
      sent,
      {.onPreview = [](const Result& /*preview*/) {},
       .onResult =
           [this](Result result) { answer_ = std::make_shared<const Result>(std::move(result)); },
       .onError = [this](const InputError& error) { error_ = error.what(); }},
      {.owner = owner_, .forCharts = false});
  return nullptr;
}

}  // namespace geoloom::app
