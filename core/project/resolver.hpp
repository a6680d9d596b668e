#pragma once

#include "catalog/fingerprint.hpp"
#include "project/project.hpp"

namespace geoloom {

/// A step as the job that its method reads.
struct Resolved {
  /// An earlier step that has all its inputs, and has to be run.
  struct Pending {
    Fingerprint key;
    Job job;
    std::string title;
  };

  Job job;              ///< Without the inputs that are not known yet.
  Fingerprint key;      ///< Of all that the result depends on.
  Fingerprint drawKey;  ///< The same but for the settings that only ask for summaries.
  std::optional<Pending> pending;
  std::string error;               ///< Why the job cannot be made, or "".
  std::vector<std::string> notes;  ///< What was assumed or left out, here and in earlier steps.
};

/// Makes jobs of steps. It keeps each step's result for as long as all that the step depends on
/// stays the same, so that a change reruns only what follows it.
class Resolver {
 public:
  /// The step need not be in the project, but all that it refers to must. `more` stand in for its
  /// inputs of those names.
  Resolved resolve(const Project& project, const Step& step, const Inputs& more = {});

  /// By the step's `drawKey`.
  void keep(Fingerprint key, std::shared_ptr<const Result> result);

  /// As `paletteOf`, but worked out once for each input.
  const std::vector<Category>& classesOf(const Input& input);

  /// The classes that a parameter is about, in rising order. Properties are those of every class
  /// in any of its inputs.
  std::vector<Category> classesOf(const Parameter& parameter, const Job& job);

 private:
  class Pass;

  /// An input lives only while some job holds it. Until then, equal references give the same one.
  Input remembered(Fingerprint key, const std::function<Input()>& make);

  std::map<uint64_t, std::shared_ptr<const Result>> results_;
  std::map<uint64_t, std::pair<std::weak_ptr<const void>, size_t>> inputs_;
  std::map<const void*, std::pair<std::weak_ptr<const void>, std::vector<Category>>> palettes_;
};

/// A training image says what the geology looks like, and lies nowhere.
inline bool liesOnResult(const InputSpec& spec) {
  return spec.kind() != InputKind::points && spec.role != Role::trainingImage &&
         spec.role != Role::candidates;
}

/// An input whose grid says nothing of where it lies, and misses most of the data. Or null.
const InputSpec* misplacedInput(const Job& job);

}  // namespace geoloom
