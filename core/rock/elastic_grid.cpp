#include "rock/elastic_grid.hpp"

#include <numeric>

namespace geoloom {
namespace {

float* lanesOf(Complexes<float>& field) {
  return reinterpret_cast<float*>(field.data());
}

/// The shear modulus on an edge, by how many of its four cells are pores. Two of them are a layer,
/// which takes the harmonic mean. Beside one, the grains still hold all four faces together.
std::array<float, 5> edgeShears(Moduli grain, Moduli pore) {
  std::array<float, 5> shears{};
  for (int count = 0; count <= 4; ++count) {
    const Mixture cells{grain, pore, count / 4.0};
    shears[count] =
        static_cast<float>((count == 2 || count == 3 ? cells.reuss() : cells.voigt()).shear);
  }
  return shears;
}

void addDifferences(float* row, const float* to, const float* from, int count,
                    float factor) noexcept {
  for (int i = 0; i < count; ++i) row[i] += factor * (to[i] - from[i]);
}

/// Without the library's checks for infinities, which cost more than the product.
std::complex<float> product(std::complex<float> a, std::complex<float> b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// exp(iθ) - 1: what a forward difference does to each wave along an axis.
Complexes<float> differenceSymbols(int length) {
  Complexes<float> symbols(length);
  for (int k = 0; k < length; ++k) symbols[k] = std::polar(1.0, 360 * degree * k / length) - 1.0;
  return symbols;
}

}  // namespace

ElasticGrid::ElasticGrid(const PoreSpace& rock, Moduli grain, Moduli pore)
    : size_(rock.size), reference_(Mixture{grain, pore}.stiffest()) {
  const std::array<float, 5> shears = edgeShears(grain, pore);
  Box::of(size_).forEach([&](Int3 cell) {
    const int index = flatIndex(size_, cell);
    const Moduli own = rock.pores[index] == 1 ? pore : grain;
    lambdas_.insert(lambdas_.end(), 2, static_cast<float>(own.lambda()));
    mus_.insert(mus_.end(), 2, static_cast<float>(own.shear));
    Int3 back;
    for (int a = 0; a < 3; ++a) back[a] = rock.stride(a) * (cell[a] > 0 ? -1 : size_[a] - 1);
    for (int edge = 0; edge < 3; ++edge) {
      const int a = back[(edge + 1) % 3];
      const int b = back[(edge + 2) % 3];
      const uint8_t* at = &rock.pores[index];
      edgeMus_[edge].insert(edgeMus_[edge].end(), 2, shears[at[0] + at[a] + at[b] + at[a + b]]);
    }
  });
  for (Complexes<float>& stress : stresses_) stress.resize(cellCount(size_));
}

FieldPair ElasticGrid::zeros() const {
  const Complexes<float> component(cellCount(size_));
  return {component, component, component};
}

double ElasticGrid::energy(const Strain& strain) const {
  const auto mean = [](const std::vector<float>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  };
  const Point normal{strain[0], strain[1], strain[2]};
  double sum =
      mean(lambdas_) * std::pow(dot(normal, {1, 1, 1}), 2) + 2 * mean(mus_) * dot(normal, normal);
  for (int edge = 0; edge < 3; ++edge) sum += mean(edgeMus_[edge]) * std::pow(strain[3 + edge], 2);
  return sum;
}

void ElasticGrid::addDifference(float* row, const Complexes<float>& field, int line, int axis,
                                int step, float factor) const noexcept {
  const int width = 2 * size_.x;
  const auto* here = reinterpret_cast<const float*>(field.data()) + ptrdiff_t{width} * line;
  if (axis > 0) {
    const int place = axis == 1 ? line % size_.y : line / size_.y;
    const ptrdiff_t lines = ((place + step + size_[axis]) % size_[axis] - place);
    return addDifferences(row, here + lines * width * (axis == 1 ? 1 : size_.y), here, width,
                          factor);
  }
  // The cell at one end of the row has its neighbour at the other.
  const int first = step > 0 ? 0 : 2;
  const int last = step > 0 ? width - 2 : 0;
  addDifferences(row + first, here + 2 - first, here + first, width - 2, factor);
  addDifferences(row + last, here + width - 2 - last, here + last, 2, factor);
}

void ElasticGrid::stressRow(const FieldPair& u, const std::array<Strain, 2>& uniform,
                            int line) noexcept {
  const int width = 2 * size_.x;
  const ptrdiff_t start = ptrdiff_t{width} * line;
  std::array<float*, 6> rows{};
  for (int k = 0; k < 6; ++k) {
    std::fill_n(&stresses_[k][start / 2], size_.x,
                std::complex<float>(std::complex(uniform[0][k], uniform[1][k])));
    rows[k] = lanesOf(stresses_[k]) + start;
  }
  for (int a = 0; a < 3; ++a) {
    addDifference(rows[a], u[a], line, a, 1, 1);
    float* shear = rows[3 + a];
    addDifference(shear, u[(a + 1) % 3], line, (a + 2) % 3, -1, -1);
    addDifference(shear, u[(a + 2) % 3], line, (a + 1) % 3, -1, -1);
    const float* mu = &edgeMus_[a][start];
    for (int i = 0; i < width; ++i) shear[i] *= mu[i];
  }
  float* __restrict xx = rows[0];
  float* __restrict yy = rows[1];
  float* __restrict zz = rows[2];
  const float* lambda = &lambdas_[start];
  const float* mu = &mus_[start];
  for (int i = 0; i < width; ++i) {
    const float pressure = lambda[i] * (xx[i] + yy[i] + zz[i]);
    const float twice = 2 * mu[i];
    xx[i] = pressure + twice * xx[i];
    yy[i] = pressure + twice * yy[i];
    zz[i] = pressure + twice * zz[i];
  }
}

void ElasticGrid::forces(const FieldPair& u, const std::array<Strain, 2>& uniform,
                         FieldPair& result, const Context& context) {
  const int grain = 16'384 / size_.x;
  context.parallelRuns(size_.y * size_.z, grain, [&](int begin, int end) {
    for (int line = begin; line < end; ++line) stressRow(u, uniform, line);
  });
  context.parallelRuns(size_.y * size_.z, grain, [&](int begin, int end) {
    for (int line = begin; line < end; ++line) {
      for (int a = 0; a < 3; ++a) {
        float* row = lanesOf(result[a]) + ptrdiff_t{2} * size_.x * line;
        std::fill_n(row, 2 * size_.x, 0.F);
        addDifference(row, stresses_[a], line, a, -1, 1);
        addDifference(row, stresses_[3 + (a + 2) % 3], line, (a + 1) % 3, 1, -1);
        addDifference(row, stresses_[3 + (a + 1) % 3], line, (a + 2) % 3, 1, -1);
      }
    }
  });
}

void ElasticGrid::displace(FieldPair& field, const Context& context) const {
  for (Complexes<float>& component : field) transform(size_, component, Sense::forward, context);
  const std::array symbols{differenceSymbols(size_.x), differenceSymbols(size_.y),
                           differenceSymbols(size_.z)};
  const double lambda = reference_.lambda();
  const auto share =
      static_cast<float>((lambda + reference_.shear) / (lambda + 2 * reference_.shear));
  const auto scale = static_cast<float>(1 / (reference_.shear * volume(size_)));
  // u = (f - D* (D · f) (λ + μ) / ((λ + 2μ) |D|²)) / (μ |D|²), where |D|² = -2 Σ Re D.
  context.parallelRuns(size_.y * size_.z, 16'384 / size_.x, [&](int begin, int end) {
    for (int line = begin; line < end; ++line) {
      std::array<std::complex<float>, 3> d{0, symbols[1][line % size_.y],
                                           symbols[2][line / size_.y]};
      for (int x = 0, i = line * size_.x; x < size_.x; ++x, ++i) {
        d[0] = symbols[0][x];
        const float inverse = i == 0 ? 0 : -0.5F / (d[0].real() + d[1].real() + d[2].real());
        const std::complex<float> along =
            (product(d[0], field[0][i]) + product(d[1], field[1][i]) + product(d[2], field[2][i])) *
            (share * inverse);
        for (int a = 0; a < 3; ++a)
          field[a][i] = (field[a][i] - product(std::conj(d[a]), along)) * (scale * inverse);
      }
    }
  });
  for (Complexes<float>& component : field) transform(size_, component, Sense::inverse, context);
}

}  // namespace geoloom
