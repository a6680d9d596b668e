#include "project/recipe.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {
namespace {

Json spelledOut(const Json& input, const std::string& key) {
  if (const std::string id = textField(input, "gallery"); !id.empty())
    return toJson(galleryImage(id), Arrays::binary);
  const std::string method = textField(input, "example");
  if (method.empty()) return input;
  const Inputs inputs = exampleJob(method).inputs;
  if (!inputs.contains(key))
    refuse("The example of ", method, " has no input ", inQuotes(key), ".");
  return toJson(inputs.at(key), Arrays::binary);
}

Json spelledOutStep(Json step) {
  if (!step.contains("inputs")) return step;
  for (const auto& [key, value] : step["inputs"].items()) value = spelledOut(value, key);
  return step;
}

Json startOf(const Json& recipe) {
  const std::string method = textField(recipe, "method");
  Json document = toJson(
      Project{field(recipe, "example") == true ? exampleJob(method) : Job{method}}, Arrays::binary);
  if (recipe.contains("format")) document["format"] = recipe["format"];
  return document;
}

void applyRecipe(const Json& recipe, Json& document) {
  // A saved project may have more, but in what is typed a strange key is a slip.
  constexpr std::array known{"method", "example", "parameters", "inputs", "view", "before"};
  for (const auto& item : recipe.items()) {
    if (!recipe.contains("format") && std::count(known.begin(), known.end(), item.key()) == 0)
      refuse("The project has ", inQuotes(item.key()),
             ", and takes: ", join({known.begin(), known.end()}), ".");
  }
  if (recipe.contains("format") && recipe.contains("method")) {
    for (const char* key : {"name", "note", "after"}) document[key] = field(recipe, key);
  }
  for (const Json& step : field(recipe, "before"))
    document["before"].push_back(spelledOutStep(step));
  for (const std::string part : {"parameters", "inputs", "view"}) {
    const Json& changes = field(recipe, part.c_str());
    if (!changes.is_null() && !changes.is_object()) refuse('"', part, "\" must be an object.");
    for (const auto& [key, value] : changes.items()) {
      Json& target = document[part];
      if (!value.is_null()) {
        target[key] = part == "inputs" ? spelledOut(value, key) : value;
      } else if (target.is_object()) {
        target.erase(key);
      }
    }
  }
}

}  // namespace

Project projectFromRecipes(const Json& recipes) {
  if (!recipes.is_array()) refuse("The recipes must be a list.");
  size_t start = recipes.size();
  for (size_t i = 0; i < recipes.size(); ++i) {
    if (!field(recipes[i], "method").is_null()) start = i;
  }
  if (start == recipes.size()) refuse(R"(The first "project" must name a "method".)");
  Json document = startOf(recipes[start]);
  for (size_t i = start; i < recipes.size(); ++i) applyRecipe(recipes[i], document);
  return projectFromJson(document);
}

}  // namespace geoloom
