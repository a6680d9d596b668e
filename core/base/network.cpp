#include "base/network.hpp"

#include "base/disjoint_sets.hpp"
#include "base/eigen.hpp"

// After base/eigen.hpp, which prepares Eigen for WebAssembly.
#include <Eigen/IterativeLinearSolvers>
#include <Eigen/SparseCholesky>

namespace geoloom {
namespace {

using Sparse = Eigen::SparseMatrix<double>;

/// Eigen's iteration cannot be watched, but it calls its preconditioner once in each pass.
struct WatchedPreconditioner
    : Eigen::IncompleteCholesky<double, Eigen::Lower, Eigen::NaturalOrdering<int>> {
  Eigen::VectorXd solve(const Eigen::VectorXd& residual) const {
    // The number of passes is not known, so each takes a share of what is left.
    context.advance(left / 100);
    left -= left / 100;
    return IncompleteCholesky::solve(residual);
  }

  Context context;
  mutable double left = 1;
};

}  // namespace

struct Network::System {
  Sparse matrix;  ///< Its lower triangle.
  Eigen::VectorXd sources;
  std::vector<int> entries;  ///< Where each edge's value is stored.
  Eigen::SimplicialLDLT<Sparse> cholesky;

  double& diagonal(int node) { return matrix.valuePtr()[matrix.outerIndexPtr()[node]]; }
};

Network::Network(int nodes, std::vector<Edge> edges, Solver solver)
    : edges_(std::move(edges)), solver_(solver), system_(std::make_unique<System>()) {
  std::vector<Eigen::Triplet<double>> pattern;
  pattern.reserve(nodes + edges_.size());
  for (int node = 0; node < nodes; ++node) pattern.emplace_back(node, node, 1);
  for (const auto [from, to] : edges_) pattern.emplace_back(to, from, 1);
  Sparse& matrix = system_->matrix;
  matrix.resize(nodes, nodes);
  matrix.setFromTriplets(pattern.begin(), pattern.end());
  for (const auto [from, to] : edges_)
    system_->entries.push_back(static_cast<int>(&matrix.coeffRef(to, from) - matrix.valuePtr()));
  if (solver == Solver::cholesky) system_->cholesky.analyzePattern(matrix);
}

Network::~Network() = default;

void Network::assemble(std::span<const double> conductances, std::span<const Tie> ties) {
  System& system = *system_;
  const auto nodes = static_cast<int>(system.matrix.rows());
  system.matrix.coeffs().setZero();
  system.sources.setZero(nodes);
  DisjointSets parts(nodes + 1);  // Number 0 stands for all fixed potentials.
  for (size_t i = 0; i < edges_.size(); ++i) {
    const auto [from, to] = edges_[i];
    system.matrix.valuePtr()[system.entries[i]] = -conductances[i];
    system.diagonal(from) += conductances[i];
    system.diagonal(to) += conductances[i];
    if (conductances[i] > 0) parts.join(from + 1, to + 1);
  }
  for (const auto [node, conductance, potential] : ties) {
    system.diagonal(node) += conductance;
    system.sources[node] += conductance * potential;
    if (conductance > 0) parts.join(0, node + 1);
  }
  // A part that floats would make the matrix singular.
  for (int node = 0; node < nodes; ++node) {
    double& diagonal = system.diagonal(node);
    if (parts.root(node + 1) != 0) diagonal = diagonal > 0 ? 2 * diagonal : 1;
  }
}

bool Network::solve(std::span<const double> conductances, std::span<const Tie> ties,
                    std::vector<double>& potentials, const Context& context) {
  assemble(conductances, ties);
  System& system = *system_;
  potentials.resize(system.matrix.rows());
  Eigen::Map<Eigen::VectorXd> solution(potentials.data(), system.matrix.rows());
  if (solver_ == Solver::cholesky) {
    system.cholesky.factorize(system.matrix);
    const bool succeeded = system.cholesky.info() == Eigen::Success;
    if (succeeded) solution = system.cholesky.solve(system.sources);
    context.advance(1);
    return succeeded;
  }
  Eigen::ConjugateGradient<Sparse, Eigen::Lower, WatchedPreconditioner> iteration;
  iteration.preconditioner().context = context;
  iteration.setTolerance(1e-9).setMaxIterations(10'000).compute(system.matrix);
  solution = iteration.solveWithGuess(system.sources, Eigen::VectorXd(solution));
  context.advance(iteration.preconditioner().left);
  return iteration.info() == Eigen::Success;
}

}  // namespace geoloom
