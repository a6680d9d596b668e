#include "project/recipe.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "project/binding.hpp"
#include "project/json/migration.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {
namespace {

References generatedInput(Project& project, const InputSpec& spec, const Json& input) {
  if (const std::string id = textField(input, "gallery"); !id.empty()) {
    if (spec.kind() == InputKind::points)
      refuse('"', spec.key, "\" must be points, but is a grid.");
    return {{project.add(galleryDataset(id, galleryImage(id)))}};
  }
  const std::string method = textField(input, "example");
  if (method.empty()) return {};
  const Inputs inputs = exampleOf(findMethod(method)).steps.back().job.inputs;
  if (!inputs.contains(spec.key))
    refuse("The example of ", method, " has no input ", inQuotes(spec.key), ".");
  return addInput(project, spec, inputs.at(spec.key), {Origin::Kind::example});
}

bool startsAfresh(const Json& recipe) {
  return !field(recipe, "method").is_null() ||
         (recipe.contains("format") && recipe.contains("steps"));
}

void changeView(View& view, const Json& changes) {
  Json json = toJson(view);
  for (const auto& [key, value] : changes.items()) json[key] = value;
  view = viewFromJson(json, view.step);
}

void applyRecipe(const Json& recipe, Project& project) {
  // A saved project may have more, but in what is typed a strange key is a slip.
  constexpr std::array known{"method", "example", "parameters", "inputs", "view", "before"};
  for (const auto& item : recipe.items()) {
    if (!recipe.contains("format") && std::count(known.begin(), known.end(), item.key()) == 0)
      refuse("The project has ", inQuotes(item.key()),
             ", and takes: ", join({known.begin(), known.end()}), ".");
  }
  for (const char* part : {"parameters", "inputs", "view"}) {
    if (!field(recipe, part).is_null() && !field(recipe, part).is_object())
      refuse('"', part, "\" must be an object.");
  }
  addStepsBefore(project, field(recipe, "before"), generatedInput);
  const References before = project.shown().all();
  changeStep(project, project.view().step, recipe, generatedInput);
  changeView(project.view(), field(recipe, "view"));
  if (recipe.contains("parameters") || recipe.contains("inputs")) project.shown().isExample = false;
  // What a recipe has replaced was nobody's work.
  for (const Reference& old : before) {
    const auto usesIt = [&](const Step& step) {
      const References all = step.all();
      return std::any_of(all.begin(), all.end(),
                         [&](const Reference& each) { return each.dataset == old.dataset; });
    };
    if (old.dataset != 0 && std::none_of(project.steps.begin(), project.steps.end(), usesIt))
      project.remove(old.dataset);
  }
}

Project startOf(const Json& recipe) {
  const bool isExample = field(recipe, "example") == true;
  if (recipe.contains("format")) {
    checkFormat(recipe);
    if (recipe["format"] >= 3) return runnableProjectFromJson(recipe);
    if (!isExample) return migratedProject(recipe, generatedInput);
  }
  const Method& method = findMethod(textField(recipe, "method"));
  Project project = isExample ? exampleProject(method) : projectOf(method);
  applyRecipe(recipe, project);
  return project;
}

}  // namespace

Project projectFromRecipes(const Json& recipes) {
  if (!recipes.is_array()) refuse("The recipes must be a list.");
  size_t start = recipes.size();
  for (size_t i = 0; i < recipes.size(); ++i) {
    if (startsAfresh(recipes[i])) start = i;
  }
  if (start == recipes.size()) refuse(R"(The first "project" must name a "method".)");
  Project project = startOf(recipes[start]);
  for (size_t i = start + 1; i < recipes.size(); ++i) applyRecipe(recipes[i], project);
  return project;
}

}  // namespace geoloom
