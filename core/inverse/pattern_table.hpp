#pragma once

#include <memory>
#include <optional>
#include <unordered_map>

#include "base/random.hpp"
#include "patterns/search/replicate_index.hpp"

namespace geoloom {

/// The different patterns of a training image, and how often each occurs where the template fits.
///
/// A pattern's key is the sum of a 64-bit hash for each node and its class, so that a change to one
/// cell updates a key in one step. Two of a million patterns share a key with a chance of 10⁻⁷.
class PatternTable {
 public:
  /// The template has odd sides, and its nodes are `spacing` apart in the image. Refuses one that
  /// fits nowhere.
  PatternTable(Int3 size, const Band& codes, int classes, Int3 sides, int spacing = 1,
               const Context& context = {});

  /// The centre first, and then the nearest.
  const std::vector<Int3>& nodes() const { return nodes_; }
  Int3 radius() const { return radius_; }
  int spacing() const { return spacing_; }
  int classes() const { return classes_; }

  uint64_t keyOf(int node, int code) const { return hashes_[node * classes_ + code]; }

  /// A pattern's slot, or -1 if the image lacks it.
  int find(uint64_t key) const {
    const auto found = slots_.find(key);
    return found != slots_.end() ? found->second : -1;
  }

  /// By slot. Some slots are empty.
  const std::vector<double>& counts() const { return counts_; }
  double total() const { return total_; }
  const ReplicateIndex& index() const { return *index_; }

 private:
  Int3 radius_;
  int spacing_;
  int classes_;
  std::vector<Int3> nodes_;
  std::vector<uint64_t> hashes_;
  std::unordered_map<uint64_t, int> slots_;
  std::vector<double> counts_;
  double total_ = 0;
  std::unique_ptr<const ReplicateIndex> index_;
};

/// Lange's rule for a square template: the mean entropy of the classes in a window rises with its
/// width, steeply and then slowly. The elbow is where two levels fit those rises best.
int widthByEntropy(const CodedImage& image, int widest, const Context& context = {});

}  // namespace geoloom
