#include "base/fft.hpp"

#include <algorithm>
#include <cassert>
#include <memory>
#include <tuple>

#include "base/dft.hpp"
#include "base/kiss_plan.hpp"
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

/// Turns four rows, one after another, into one line of four lanes.
void interleave(const float* rows, int length, F32* line) noexcept {
  for (int x = 0; x < length; x += 4, line += 4) {
    for (int row = 0; row < 4; ++row) line[row] = simd::load<F32>(&rows[row * length + x]);
    simd::transpose(line[0], line[1], line[2], line[3]);
  }
}

void deinterleave(F32* line, int length, float* rows) noexcept {
  for (int x = 0; x < length; x += 4, line += 4) {
    simd::transpose(line[0], line[1], line[2], line[3]);
    for (int row = 0; row < 4; ++row) simd::store(&rows[row * length + x], line[row]);
  }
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
      : size_(filter.size_),
        width_(4 * filter.columnGroups_),
        rowGroups_(size_.y / 4),
        data_(new Complex4[static_cast<size_t>(width_) * rowGroups_ * size_.z]) {}

  void forwardX(const RowSource& source, const Context& context) {
    context.parallelRuns(rowGroups_ * size_.z, grain(size_.x), [&](int begin, int end) {
      const auto plan = realPlan(size_.x, false);
      std::vector<float> rows(4 * size_.x);
      std::vector<F32> line(size_.x);
      for (int group = begin; group < end; ++group) {
        for (int row = 0; row < 4; ++row) {
          source(4 * (group % rowGroups_) + row, group / rowGroups_,
                 std::span(rows).subspan(row * size_.x, size_.x));
        }
        Complex4* half = at(group % rowGroups_, group / rowGroups_);
        // Most rows of a covariance lie beyond its range.
        const bool isEmpty =
            std::all_of(rows.begin(), rows.end(), [](float value) { return value == 0; });
        std::fill(half + (isEmpty ? 0 : size_.x / 2), half + width_, Complex4{});
        if (isEmpty) continue;
        interleave(rows.data(), size_.x, line.data());
        kiss_fftr(plan.get(), reinterpret_cast<__m128*>(line.data()), half);
      }
    });
  }

  void inverseX(Int3 keep, const RowSink& sink, const Context& context) {
    const int groups = (keep.y + 3) / 4;
    context.parallelRuns(groups * keep.z, grain(size_.x), [&](int begin, int end) {
      const auto plan = realPlan(size_.x, true);
      std::vector<float> rows(4 * size_.x);
      std::vector<F32> line(size_.x);
      for (int group = begin; group < end; ++group) {
        const int y = 4 * (group % groups);
        kiss_fftri(plan.get(), at(y / 4, group / groups), reinterpret_cast<__m128*>(line.data()));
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
      const auto plan = complexPlan(size_.z, inverse);
      std::vector<Complex4> line(size_.z);
      for (int i = begin; i < end; ++i) {
        kiss_fft_stride(plan.get(), &data_[i], line.data(), plane);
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
      const auto forward = complexPlan(size_.y, false);
      const auto inverse = andBack ? complexPlan(size_.y, true) : nullptr;
      std::vector<Complex4> line(size_.y);
      std::vector<Complex4> transform(size_.y);
      for (int group = begin; group < end; ++group) {
        Complex4* column = at(0, group / groups) + 4 * (group % groups);
        for (int g = 0; g < rowGroups_; ++g) transposeBlock(&column[g * width_], &line[4 * g]);
        kiss_fft(forward.get(), line.data(), transform.data());
        use(transform.data(), static_cast<size_t>(group) * 4 * size_.y);
        if (!andBack) continue;
        kiss_fft(inverse.get(), transform.data(), line.data());
        for (int g = 0; g < rowGroups_; ++g) transposeBlock(&line[4 * g], &column[g * width_]);
      }
    });
  }

 private:
  static int grain(int length) { return valuesPerRun / (4 * length); }
  Complex4* at(int rowGroup, int z) { return &data_[(z * rowGroups_ + rowGroup) * width_]; }

  Int3 size_;
  int width_;
  int rowGroups_;
  std::unique_ptr<Complex4[]> data_;
};

Int3 CyclicFilter::fastSize(Int3 least) {
  return {4 * smoothNumber((least.x + 3) / 4), 4 * smoothNumber((least.y + 3) / 4),
          smoothNumber(least.z)};
}

CyclicFilter::CyclicFilter(Int3 size) : size_(size), columnGroups_(size.x / 8 + 1) {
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
