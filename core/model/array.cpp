#include "model/array.hpp"

#include <algorithm>
#include <cstring>

#include "base/random.hpp"

namespace geoloom {

Array::Array(std::vector<float> values)
    : storage_(std::make_shared<const Storage>(Storage{std::move(values)})) {}

Array::Array(std::vector<double> values)
    : storage_(std::make_shared<const Storage>(Storage{{}, std::move(values)})) {}

std::span<const float> Array::singles() const {
  return storage_ ? std::span(storage_->singles) : std::span<const float>();
}

std::span<const double> Array::doubles() const {
  return storage_ ? std::span(storage_->doubles) : std::span<const double>();
}

std::vector<double> Array::toDoubles() const {
  if (isSingle()) return {singles().begin(), singles().end()};
  return {doubles().begin(), doubles().end()};
}

uint64_t Array::hash() const {
  if (empty()) return 0;
  if (storage_->hash == 0)
    storage_->hash = isSingle() ? hashBytes(1, singles().data(), bytes())
                                : hashBytes(2, doubles().data(), bytes());
  return storage_->hash;
}

uint64_t hashBytes(uint64_t hash, const void* data, size_t size) {
  const auto* bytes = static_cast<const char*>(data);
  hash = mix64(hash + size + 1);
  uint64_t word = 0;
  size_t at = 0;
  for (; at + sizeof word <= size; at += sizeof word) {
    std::memcpy(&word, bytes + at, sizeof word);
    hash = mix64(hash ^ word);
  }
  if (at == size) return hash;
  word = 0;
  std::memcpy(&word, bytes + at, size - at);
  return mix64(hash ^ word);
}

}  // namespace geoloom
