#pragma once

#include <memory>

#include "catalog/registry.hpp"
#include "engine/engine.hpp"
#include "io/read.hpp"
#include "model/drawing.hpp"
#include "support/support.hpp"

namespace geoloom {

inline PointsInput pointsOf(std::vector<Datum> data) {
  return std::make_shared<const PointSet>(PointSet{std::move(data), "value"});
}

inline Value word(const char* text) {
  return std::string(text);
}

/// A chain's last step, with its linked inputs filled by running the earlier ones.
Job lastJobOf(const Chain& chain);
/// The same for a method's example.
Job exampleJob(std::string_view method);

/// With some parameters added or replaced.
inline Job with(Job job, const Values& more) {
  for (const auto& [key, value] : more) job.parameters[key] = value;
  return job;
}

/// With those of some parameters that its method takes.
inline Job withKnown(Job job, Values more) {
  std::erase_if(more, [&](const auto& each) {
    return findMethod(job.method).parameter(each.first) == nullptr;
  });
  return with(std::move(job), more);
}

/// With little to do, where a method searches or solves for long.
inline Job shortened(Job job) {
  const Method& method = findMethod(job.method);
  if (method.output("objective") != nullptr) job.parameters["iterations"] = 10.0;
  if (const Grid* rock = job.grid("volume"))
    job.inputs["volume"] = std::make_shared<const Grid>(resizedCanvas(*rock, {30, 30, 30}, 0));
  return withKnown(std::move(job), {{"reports", 2.0}});
}

inline Result runJob(const Job& job) {
  return Engine(threadsUpTo(2)).run(job);
}

/// One Gaussian realization with these parameters.
inline Grid gaussianField(const Values& model) {
  const Output field = runJob({"gaussian", model}).outputs[0];
  return {field.geometry, field.values};
}

template <class A, class B>
double largestDifference(const A& a, const B& b) {
  REQUIRE(a.size() == b.size());
  double largest = 0;
  for (size_t i = 0; i < a.size(); ++i) {
    const double difference = std::abs(static_cast<double>(a[i]) - b[i]);
    if (std::isnan(difference)) return HUGE_VAL;
    largest = std::max(largest, difference);
  }
  return largest;
}

template <class A, class B>
double rootMeanSquareDifference(const A& a, const B& b) {
  REQUIRE(a.size() == b.size());
  double sum = 0;
  for (size_t i = 0; i < a.size(); ++i) sum += std::pow(static_cast<double>(a[i]) - b[i], 2);
  return std::sqrt(sum / a.size());
}

}  // namespace geoloom
