#include "base/fft.hpp"

#include <algorithm>
#include <cassert>
#include <memory>
#include <tuple>

#include "base/dft.hpp"
#include "base/simd.hpp"

namespace geoloom {
namespace {

using simd::F32;

void transposeBlock(const Complex4* from, Complex4* to) noexcept {
  // In registers: WebAssembly would copy the block through a call.
  for (const auto part : {&Complex4::r, &Complex4::i}) {
    F32 a = from[0].*part;
    F32 b = from[1].*part;
    F32 c = from[2].*part;
    F32 d = from[3].*part;
    simd::transpose(a, b, c, d);
    std::tie(to[0].*part, to[1].*part, to[2].*part, to[3].*part) = std::tie(a, b, c, d);
  }
}

/// Turns four rows, one after another, into one line of four lanes, as RealLaneFft takes it.
void interleave(const float* rows, int length, Complex4* line) noexcept {
  for (const float* end = rows + length; rows != end; rows += 4, line += 2) {
    F32 a = simd::load<F32>(rows);
    F32 b = simd::load<F32>(rows + length);
    F32 c = simd::load<F32>(rows + 2 * length);
    F32 d = simd::load<F32>(rows + 3 * length);
    simd::transpose(a, b, c, d);
    std::tie(line[0].r, line[0].i, line[1].r, line[1].i) = std::tie(a, b, c, d);
  }
}

void deinterleave(const Complex4* line, int length, float* rows) noexcept {
  for (const float* end = rows + length; rows != end; rows += 4, line += 2) {
    F32 a = line[0].r;
    F32 b = line[0].i;
    F32 c = line[1].r;
    F32 d = line[1].i;
    simd::transpose(a, b, c, d);
    simd::store(rows, a);
    simd::store(rows + length, b);
    simd::store(rows + 2 * length, c);
    simd::store(rows + 3 * length, d);
  }
}

bool isZero(std::span<const float> rows) noexcept {
  for (size_t i = 0; i < rows.size(); i += 4) {
    if (simd::any(simd::load<F32>(&rows[i]) != 0)) return false;
  }
  return true;
}

void multiply(Complex4* line, const float* gain, int length) noexcept {
  for (int k = 0; k < length; ++k, gain += 4) {
    const F32 factor = simd::load<F32>(gain);
    line[k].r *= factor;
    line[k].i *= factor;
  }
}

}  // namespace

/// Half a spectrum, indexed [z][y / 4][kx] with the lanes along y, and the passes over its axes.
class CyclicFilter::Workspace {
 public:
  explicit Workspace(const CyclicFilter& filter)
      : filter_(filter),
        size_(filter.size_),
        width_(4 * filter.columnGroups_),
        rowGroups_(size_.y / 4),
        data_(new Complex4[static_cast<size_t>(width_) * rowGroups_ * size_.z]) {}

  void forwardX(const RowSource& source, const Context& context) {
    context.parallelRuns(rowGroups_ * size_.z, grain(size_.x), [&](int begin, int end) {
      std::vector<float> rows(4 * size_.x);
      std::vector<Complex4> line(size_.x / 2);
      for (int group = begin; group < end; ++group) {
        for (int row = 0; row < 4; ++row) {
          source(4 * (group % rowGroups_) + row, group / rowGroups_,
                 std::span(rows).subspan(row * size_.x, size_.x));
        }
        Complex4* half = at(group % rowGroups_, group / rowGroups_);
        // Most rows of a covariance lie beyond its range.
        const bool isEmpty = isZero(rows);
        std::fill(half + (isEmpty ? 0 : size_.x / 2), half + width_, Complex4{});
        if (isEmpty) continue;
        interleave(rows.data(), size_.x, line.data());
        filter_.alongX_.forward(line.data(), half);
      }
    });
  }

  void inverseX(Int3 keep, const RowSink& sink, const Context& context) {
    const int groups = (keep.y + 3) / 4;
    context.parallelRuns(groups * keep.z, grain(size_.x), [&](int begin, int end) {
      std::vector<float> rows(4 * size_.x);
      std::vector<Complex4> line(size_.x / 2);
      for (int group = begin; group < end; ++group) {
        const int y = 4 * (group % groups);
        filter_.alongX_.inverse(at(y / 4, group / groups), line.data());
        deinterleave(line.data(), size_.x, rows.data());
        for (int row = 0; row < std::min(4, keep.y - y); ++row) {
          sink(y + row, group / groups, std::span(rows).subspan(row * size_.x, size_.x));
        }
      }
    });
  }

  void transformZ(bool inverse, const Context& context) {
    if (size_.z == 1) return context.advance(1);
    const int plane = width_ * rowGroups_;
    context.parallelRuns(plane, grain(size_.z), [&](int begin, int end) {
      std::vector<Complex4> line(size_.z);
      for (int i = begin; i < end; ++i) {
        for (int z = 0; z < size_.z; ++z) line[z] = data_[z * plane + i];
        inverse ? filter_.alongZ_.inverse(line.data()) : filter_.alongZ_.forward(line.data());
        for (int z = 0; z < size_.z; ++z) data_[z * plane + i] = line[z];
      }
    });
  }

  /// Transforms along y, with the lanes now along kx, and hands each line to `use` with its offset
  /// in a spectrum. With `andBack`, the line is transformed back while it is still in the cache.
  template <class Use>
  void transformY(bool andBack, const Context& context, Use use) {
    const int groups = width_ / 4;
    context.parallelRuns(groups * size_.z, grain(size_.y), [&](int begin, int end) {
      std::vector<Complex4> line(size_.y);
      for (int group = begin; group < end; ++group) {
        Complex4* column = at(0, group / groups) + 4 * (group % groups);
        for (int g = 0; g < rowGroups_; ++g) transposeBlock(&column[g * width_], &line[4 * g]);
        filter_.alongY_.forward(line.data());
        use(line.data(), static_cast<size_t>(group) * 4 * size_.y);
        if (!andBack) continue;
        filter_.alongY_.inverse(line.data());
        for (int g = 0; g < rowGroups_; ++g) transposeBlock(&line[4 * g], &column[g * width_]);
      }
    });
  }

 private:
  static int grain(int length) { return valuesPerRun / (4 * length); }
  Complex4* at(int rowGroup, int z) { return &data_[(z * rowGroups_ + rowGroup) * width_]; }

  const CyclicFilter& filter_;
  Int3 size_;
  int width_;
  int rowGroups_;
  std::unique_ptr<Complex4[]> data_;
};

Int3 CyclicFilter::fastSize(Int3 least) {
  return {4 * smoothNumber((least.x + 3) / 4), 4 * smoothNumber((least.y + 3) / 4),
          smoothNumber(least.z)};
}

CyclicFilter::CyclicFilter(Int3 size)
    : size_(size),
      columnGroups_(size.x / 8 + 1),
      alongX_(size.x),
      alongY_(size.y),
      alongZ_(size.z) {
  assert(size.x % 4 == 0 && size.y % 4 == 0);
}

std::vector<float> CyclicFilter::spectrum(const RowSource& kernel, const Context& context) const {
  std::vector<float> result(cellCount({4 * columnGroups_, size_.y, size_.z}));
  Workspace work(*this);
  work.forwardX(kernel, context.part(0.5));
  work.transformZ(false, context.part(0.1));
  work.transformY(false, context.part(0.4), [&](const Complex4* line, size_t offset) {
    for (int k = 0; k < size_.y; ++k) simd::store(&result[offset + 4 * k], line[k].r);
  });
  return result;
}

void CyclicFilter::apply(const RowSource& input, std::span<const float> gain, Int3 keep,
                         const RowSink& output, const Context& context) const {
  Workspace work(*this);
  work.forwardX(input, context.part(0.35));
  work.transformZ(false, context.part(0.05));
  work.transformY(true, context.part(0.35),
                  [&](Complex4* line, size_t offset) { multiply(line, &gain[offset], size_.y); });
  work.transformZ(true, context.part(0.05));
  work.inverseX(keep, output, context.part(0.2));
}

}  // namespace geoloom
