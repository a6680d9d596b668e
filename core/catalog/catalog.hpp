#pragma once

#include <string>
#include <vector>

#include "catalog/job.hpp"

namespace geoloom {

struct InputSpec {
  std::string key;
  std::string label;
  std::string help;
  bool isGrid = false;
  bool required = false;
};

struct OutputSpec {
  std::string name;
  std::string label;
  std::string help;
};

/// A method as data. It holds no code, so the app can link the catalogue without the algorithms.
struct Method {
  std::string id;
  std::string title;
  std::string workspace;
  std::string summary;
  std::string citation;
  std::vector<InputSpec> inputs;
  std::vector<Parameter> parameters;
  std::vector<OutputSpec> outputs;  ///< The main one first.

  const InputSpec* input(std::string_view key) const;
};

const std::vector<Method>& catalog();

/// Refuses an id that the catalogue lacks.
const Method& findMethod(std::string_view id);

/// A job that runs as it is, and shows the method at its best.
Job exampleJob(std::string_view id);

/// Refuses unknown or bad parameters, and unknown inputs or those of the wrong kind.
Arguments checkJob(const Job& job);

}  // namespace geoloom
