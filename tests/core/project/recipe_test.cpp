#include "project/recipe.hpp"

#include "core/project/documents.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {

TEST_CASE("A recipe changes the one before it, until one names a method") {
  Json recipes = parseJson(R"([
    {"method": "simpat", "example": true, "parameters": {"seed": 4, "levels": 2}},
    {"parameters": {"levels": null}, "view": {"output": "mean"},
     "inputs": {"data": null, "ti": {"gallery": "lenses"}}}])");
  const Project changed = projectFromRecipes(recipes);
  const Job job = resolveShown(changed).job;
  Values expected = resolveShown(exampleProject(findMethod("simpat"))).job.parameters;
  expected["seed"] = 4.0;
  CHECK(job.parameters == expected);
  CHECK(job.inputs.size() == 1);
  CHECK(changed.datasets.size() == 1);
  CHECK(job.grid("ti")->values == galleryImage("lenses").values);
  CHECK(changed.view().output == "mean");

  recipes.push_back(parseJson(R"({"method": "sgs", "inputs": {"data": {"example": "kriging"}}})"));
  const Project fresh = projectFromRecipes(recipes);
  CHECK(fresh.shown().settings.empty());
  CHECK(fresh.view() == View{fresh.shown().id});
  CHECK(resolveShown(fresh).job.points("data").data == exampleJob("kriging").points("data").data);
}

TEST_CASE("A saved project is a recipe for itself") {
  for (const Method& method : catalog()) {
    Project project = exampleProject(method);
    project.view() = {project.view().step, "mean", 1, 2, "sgs"};
    const std::string saved = saveProject(project);
    CHECK(saveProject(projectFromRecipes(Json::array({parseJson(saved)}))) == saved);
  }
}

TEST_CASE("A faulty recipe is refused by its cause") {
  const auto [text, cause] = GENERATE(table<const char*, const char*>({
      {"[]", "must name a \"method\""},
      {R"({"method": "sgs"})", "must be a list"},
      {R"([{"method": "sgs", "format": 4}])", "format 4"},
      {R"([{"method": "sgs", "parameters": [1]}])", "\"parameters\" must be an object"},
      {R"([{"method": "sgs", "paramters": {}}])", "paramters"},
      {R"([{"method": "sgs", "inputs": {"data": {"example": "polyspectra"}}}])", "no input"},
      {R"([{"method": "sgs"}, {"inputs": {"data": 3}}])", "\"data\" cannot be used"},
  }));
  CHECK_THROWS_WITH(projectFromRecipes(parseJson(text)), ContainsSubstring(cause));
}

}  // namespace geoloom
