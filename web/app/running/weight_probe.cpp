#include "app/running/weight_probe.hpp"

#include <utility>

namespace geoloom::app {

const WeightProbe::Answer* WeightProbe::ask(const Job& job, Point place) {
  if (job != job_) {
    bridge_.cancel(std::exchange(request_, 0));
    job_ = job;
    asked_.reset();
    answer_.reset();
  }
  if (request_ == 0 && asked_ != place) {
    asked_ = place;
    Job sent = job;
    sent.parameters.set(param::weightsAt, {place.x, place.y, place.z});
    const std::vector<OutputSpec>& outputs = findMethod(job.method).outputs;
    const auto table = std::find_if(outputs.begin(), outputs.end(), [](const OutputSpec& each) {
      return each.needs == param::weightsAt.name;
    });
    request_ = bridge_.run(sent,
                           {.onResult =
                                [this, place](Result result) {
                                  request_ = 0;
                                  answer_ = {place, std::move(result.tables.at(0))};
                                },
                            .onError = [this](const InputError& /*error*/) { request_ = 0; }},
                           {owner_, table->name});
  }
  return answer_ ? &*answer_ : nullptr;
}

}  // namespace geoloom::app
