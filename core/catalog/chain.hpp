#pragma once

#include "catalog/job.hpp"

namespace geoloom {

/// An output of an earlier step of a chain, as an input.
struct Link {
  std::string step;
  std::string output;
  /// One layer of a map, or one variable of a table of points. Without it, the first or, for an
  /// input of layers, all.
  std::optional<int> layer;
};

struct ChainStep {
  Job job;
  /// An input of layers may have several.
  std::map<std::string, std::vector<Link>> links;
  std::string name;
  std::string note;  ///< For the reader of a guided example.
};

/// A method's example, as its file writes it down: one job, or several that draw on each other.
struct Chain {
  Chain(Job job) : steps{{std::move(job)}} {}
  explicit Chain(std::vector<ChainStep> all) : steps(std::move(all)) {}

  std::vector<ChainStep> steps;  ///< The last is the method's own.
};

}  // namespace geoloom
