#pragma once

#include "catalog/catalog.hpp"
#include "engine/cache.hpp"

namespace geoloom {

// A job may be one step of a chain, in which inputs are results of earlier steps.

constexpr size_t mostSteps = 32;

/// All steps in order, each without the others. The job itself is number `job.before.size()`.
std::vector<Job> stepsOf(const Job& job);

/// One of those steps as the job.
Job stepAt(std::vector<Job> steps, size_t index);

/// The wanted name, with a number if one of the job's steps has it.
std::string freeName(const Job& job, const std::string& wanted);

/// Puts `source`, and the steps before it, among those before `job`. One that is there already is
/// not added again, and a name that is taken gets a number. Returns the name of `source`.
std::string addEarlierSteps(Job& job, const Job& source);

/// The output of a method that best serves as this input.
std::string usualOutput(const Method& method, std::string_view key);

/// Cuts the link of each input that has been given another value than the link delivered.
void cutOverriddenLinks(Job& job);

/// Removes an input, whether it is linked or not.
void removeInput(Job& job, std::string_view key);

/// The results of the steps that a job draws on, for as long as those steps stay the same.
class Feeds {
 public:
  /// A step that has all its inputs, and has to be run.
  struct Due {
    Fingerprint key;
    Job job;
  };

  /// Gives the job's linked inputs their values, and takes away those that are not known yet.
  /// Returns what to run next, unless all are there. Refuses a link that leads nowhere.
  std::optional<Due> fill(Job& job);

  void add(Fingerprint key, std::shared_ptr<const Result> result);
  /// The result of the job itself, which later steps may want.
  void addOwn(const Job& job, std::shared_ptr<const Result> result);

  /// Those of the steps before the job, each with the name of its step.
  std::vector<std::string> warnings(const Job& job) const;

 private:
  struct Entry {
    Fingerprint key;
    std::shared_ptr<const Result> result;
    std::vector<std::pair<Fingerprint, Input>> inputs;  ///< Made of it, so that they stay the same.
  };
  class Filling;

  const Entry* find(Fingerprint key) const;

  std::vector<Entry> entries_;
};

}  // namespace geoloom
