#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/context.hpp"

namespace geoloom {

/// Kirchhoff's equations: at each node the currents g Δp add up to zero. The edges stay, and their
/// conductances may change from one solve to the next. For one thread.
class Network {
 public:
  /// At most one for a pair of nodes, and from the lower to the higher.
  struct Edge {
    int from;
    int to;
  };

  /// A conductance between a node and a fixed potential.
  struct Tie {
    int node;
    double conductance;
    double potential;

    double inflow(std::span<const double> potentials) const {
      return conductance * (potential - potentials[node]);
    }
  };

  /// A factorization is exact, and quicker for maps. In a large volume it fills in too much.
  enum class Solver { cholesky, conjugateGradients };

  Network(int nodes, std::vector<Edge> edges, Solver solver);
  ~Network();
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;

  const std::vector<Edge>& edges() const { return edges_; }

  /// `potentials` holds a first guess. A node with no path to a tie gets 0. Returns whether the
  /// solver converged.
  bool solve(std::span<const double> conductances, std::span<const Tie> ties,
             std::vector<double>& potentials, const Context& context = {});

 private:
  struct System;

  void assemble(std::span<const double> conductances, std::span<const Tie> ties);

  std::vector<Edge> edges_;
  Solver solver_;
  std::unique_ptr<System> system_;
};

}  // namespace geoloom
