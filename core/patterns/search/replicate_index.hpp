#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "patterns/search/neighbourhood.hpp"

namespace geoloom {

/// Counts the replicates of a data event in an image of classes, as SNESIM's search tree does.
///
/// For each node of the template and each class, one bit for each cell says whether the cell has
/// that class at that offset. The replicates of an event are the AND of its bits. Cells are sorted
/// by their own class and then by their nearest neighbours', so whole words soon drop out.
class ReplicateIndex {
 public:
  /// `cells` index the padded image, whose margin must hold the offsets.
  ReplicateIndex(const PaddedCodes& image, std::vector<int> cells, std::span<const Int3> offsets,
                 int classes);

  const std::vector<int>& cells() const { return cells_; }

  /// The cells that agree with a growing event. For one thread.
  class Replicates {
   public:
    /// Starts again from all cells of an index.
    void reset(const ReplicateIndex& index);

    /// Keeps those with this class at this node, and returns true, unless fewer than `least` would
    /// be left.
    bool narrow(int node, int code, int least) noexcept;

    bool areOfOneClass() const;
    uint8_t firstClass() const { return index_->classOfWord_[numbers_[0]]; }

    /// Calls visit(code, slot) for each of them. A slot is a position in `cells`.
    template <class Visit>
    void forEach(Visit visit) const {
      for (int i = 0; i < size_; ++i) {
        const int code = index_->classOfWord_[numbers_[i]];
        for (uint64_t bits = bits_[i]; bits != 0; bits &= bits - 1)
          visit(code, 64 * numbers_[i] + std::countr_zero(bits));
      }
    }

    void countByClass(std::span<double> counts) const;

    /// The n-th of those of a class, as a cell of the padded image.
    int cell(int code, int n) const;

   private:
    /// The words that are not zero, and their numbers.
    struct Words {
      std::vector<uint64_t> bits;
      std::vector<int> numbers;
    };

    const ReplicateIndex* index_ = nullptr;
    Words buffers_[2];
    int spare_ = 0;
    const uint64_t* bits_ = nullptr;
    const int* numbers_ = nullptr;
    int size_ = 0;
  };

 private:
  void arrange(const PaddedCodes& image, std::vector<int> cells, std::span<const Int3> offsets);

  int classes_;
  std::vector<int> cells_;  ///< 64 for each word. Each class starts a new word.
  std::vector<uint8_t> classOfWord_;
  std::vector<uint64_t> all_;
  std::vector<int> wordNumbers_;
  std::vector<uint64_t> planes_;  ///< [node][class][word]
};

}  // namespace geoloom
