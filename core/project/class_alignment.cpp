#include "project/class_alignment.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "model/class_match.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

const Output* mapsOfClasses(const Input& input) {
  const auto* stack = std::get_if<LayersInput>(&input);
  return stack != nullptr && (*stack)->layers.kind() == AxisKind::category ? stack->get() : nullptr;
}

std::vector<Category> inRisingOrder(std::vector<Category> classes) {
  std::sort(classes.begin(), classes.end(),
            [](const Category& a, const Category& b) { return a.value < b.value; });
  return classes;
}

Input reordered(const Output& maps, const std::vector<Category>& aligned) {
  const std::vector<Category> sorted = inRisingOrder(aligned);
  Output result{maps.name, maps.geometry, Layers::ofClasses(sorted)};
  for (const Category& category : sorted) {
    const std::span<const float> map = maps.layer(classIndex(aligned, category.value));
    result.values.insert(result.values.end(), map.begin(), map.end());
  }
  return std::make_shared<const Output>(std::move(result));
}

/// For a class that has no number yet: the neutral one, or one step on from the last.
double nextProperty(const Parameter& parameter, const Numbers& known) {
  const auto [low, high] = std::minmax_element(known.begin(), known.end());
  const double ratio = *low > 0 && *high > *low
                           ? std::pow(*high / *low, 1.0 / static_cast<double>(known.size() - 1))
                           : 2;
  return parameter.neutral.value_or(
      std::clamp(toDigits(*high * std::min(ratio, 2.0), 3), parameter.min, parameter.max));
}

}  // namespace

const InputSpec* leadingInput(const Job& job) {
  for (const Role role : {Role::trainingImage, Role::truth, Role::data}) {
    const InputSpec* spec = findMethod(job.method).input(role);
    if (spec != nullptr && job.has(spec->key)) return spec;
  }
  return nullptr;
}

std::vector<Category> namedClassesOf(const Input& input) {
  const Output* maps = mapsOfClasses(input);
  if (maps == nullptr) return std::visit([](const auto& data) { return data->classes; }, input);
  std::vector<Category> classes;
  for (size_t k = 0; k < maps->layerCount(); ++k) {
    const std::vector<Category> own = maps->layers.classesAt(k);
    if (own.size() != 1 || classIndex(classes, own[0].value) >= 0) return {};
    classes.push_back(own[0]);
  }
  return classes;
}

std::vector<Category> paletteOf(const Input& input) {
  if (const auto* grid = std::get_if<GridInput>(&input)) return paletteOf(**grid);
  if (mapsOfClasses(input) != nullptr) return namedClassesOf(input);
  const auto* points = std::get_if<PointsInput>(&input);
  if (points != nullptr)
    return paletteOf(Variable{"", Array((*points)->values()), (*points)->classes});
  const Output& stack = *std::get<LayersInput>(input);
  const std::optional<std::vector<float>> values = distinctValues(stack.values);
  return values ? paletteOf(Grid{{}, *values, "", stack.classes}) : std::vector<Category>{};
}

bool needsAlignment(const InputSpec& spec, const Input& input, std::span<const Category> leading) {
  if (!spec.sharesClasses() && spec.role != Role::ensemble && spec.role != Role::candidates &&
      spec.role != Role::probabilities)
    return false;
  const std::vector<Category> own = namedClassesOf(input);
  return shareIdentity(own, leading) && alignedClasses(own, leading) != own;
}

Input alignedInput(const Input& input, std::span<const Category> leading) {
  const std::vector<Category> own = namedClassesOf(input);
  const std::vector<Category> aligned = alignedClasses(own, leading);
  if (const Output* maps = mapsOfClasses(input)) return reordered(*maps, aligned);
  const auto recode = [&](auto& value) {
    if (const int index = classIndex(own, static_cast<float>(value)); index >= 0)
      value = aligned[index].value;
  };
  return std::visit(
      [&]<class Data>(const std::shared_ptr<const Data>& data) -> Input {
        Data copy = *data;
        copy.classes = inRisingOrder(aligned);
        if constexpr (std::is_same_v<Data, PointSet>) {
          for (Datum& datum : copy.data) recode(datum.value);
        } else {
          for (float& value : copy.values) recode(value);
        }
        return std::make_shared<const Data>(std::move(copy));
      },
      input);
}

std::optional<Value> valueForClasses(const Parameter& parameter, const Setting& setting,
                                     std::span<const Category> classes) {
  const auto* one = std::get_if<double>(&setting.value);
  if (parameter.classUse == ClassUse::one) {
    const int index = one != nullptr ? classIndex(setting.classes, static_cast<float>(*one)) : -1;
    if (index < 0) return setting.value;
    const int match = matchClasses(setting.classes, classes)[index];
    return match < 0 ? std::nullopt : std::optional<Value>(1.0 * classes[match].value);
  }
  const auto* list = std::get_if<Numbers>(&setting.value);
  // A list of the wrong length is for the method to explain.
  if (list == nullptr || (list->size() != setting.classes.size() && !parameter.neutral))
    return setting.value;
  const std::vector<int> matches = matchClasses(classes, setting.classes);
  const size_t lacking = std::count(matches.begin(), matches.end(), -1);
  if (lacking == classes.size() ||
      (parameter.classUse == ClassUse::shares && (lacking > 0 || classes.size() != list->size())))
    return std::nullopt;
  Numbers known = *list;
  Numbers carried;
  for (const int match : matches)
    carried.push_back(match >= 0 && match < list->size()
                          ? (*list)[match]
                          : known.emplace_back(nextProperty(parameter, known)));
  return carried;
}

std::string namesOf(std::span<const Category> classes) {
  std::vector<std::string> names;
  for (const Category& category : classes) names.push_back(category.name);
  return join(names);
}

}  // namespace geoloom
