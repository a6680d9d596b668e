#include "model/class_match.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

int indexOfIdentity(std::span<const Category> classes, const std::string& id) {
  for (size_t i = 0; i < classes.size() && !id.empty(); ++i) {
    if (classes[i].id == id) return static_cast<int>(i);
  }
  return -1;
}

}  // namespace

std::vector<Category> identifiedByName(std::vector<Category> classes) {
  for (Category& category : classes) {
    const std::string id = lowercase(trim(category.name));
    if (category.id.empty() && !id.starts_with("class ") && indexOfIdentity(classes, id) < 0)
      category.id = id;
  }
  return classes;
}

std::vector<int> matchClasses(std::span<const Category> own, std::span<const Category> others) {
  std::vector<int> matches;
  for (const Category& category : own) matches.push_back(indexOfIdentity(others, category.id));
  for (size_t i = 0; i < own.size(); ++i) {
    const int same = classIndex(others, own[i].value);
    const bool isFree = same >= 0 && std::count(matches.begin(), matches.end(), same) == 0;
    if (matches[i] < 0 && isFree && (own[i].id.empty() || others[same].id.empty()))
      matches[i] = same;
  }
  return matches;
}

bool shareIdentity(std::span<const Category> own, std::span<const Category> others) {
  return std::any_of(own.begin(), own.end(),
                     [&](const Category& each) { return indexOfIdentity(others, each.id) >= 0; });
}

std::vector<Category> alignedClasses(std::span<const Category> own,
                                     std::span<const Category> leading) {
  std::vector<Category> aligned(own.begin(), own.end());
  float free = std::max(freeClassValue(own), freeClassValue(leading));
  const std::vector<int> matches = matchClasses(own, leading);
  for (size_t i = 0; i < own.size(); ++i) {
    if (matches[i] >= 0) {
      aligned[i] = leading[matches[i]];
    } else if (classIndex(leading, own[i].value) >= 0) {
      aligned[i].value = free++;
    }
  }
  return aligned;
}

float freeClassValue(std::span<const Category> classes) {
  float free = 0;
  for (const Category& category : classes) free = std::max(free, std::floor(category.value) + 1);
  return free;
}

}  // namespace geoloom
