// How a file becomes a dataset, and how a table is edited.

#include "core/project/documents.hpp"
#include "project/imported.hpp"
#include "project/table_edit.hpp"

using namespace geoloom;

namespace {

Imported importText(std::string_view text, ReadOptions options = {}, bool asTable = false) {
  options.allColumns = true;
  return importedFrom(readFile(text, "", options), asTable);
}

std::string variableNames(const Dataset& dataset) {
  std::vector<std::string> names;
  names.reserve(dataset.variables.size());
  for (const Variable& variable : dataset.variables) names.push_back(variable.name);
  return join(names);
}

}  // namespace

TEST_CASE("A file of points keeps every variable, each with its own gaps") {
  const auto [table, chosen] = importText(
      "x,y,zinc,rock,lead\n1,2,10,Sand,0.1\n3,5,,Shale,<0.5\n,7,30,Sand,3\n8,1,40,,4\n9,9,50,Sand,"
      "5\n",
      {.column = "rock"});
  REQUIRE(variableNames(table) == "zinc, rock, lead");
  CHECK(chosen == 1);
  CHECK(table.rowIds.toDoubles() == Numbers{1, 2, 4, 5});
  CHECK(pointsOf(table, 0).data == std::vector<Datum>{{{1, 2}, 10}, {{8, 1}, 40}, {{9, 9}, 50}});
  CHECK(pointsOf(table, 1).values() == Numbers{0, 1, 0});
  CHECK(table.variables[1].classes.at(1).id == "shale");
  CHECK(pointsOf(table, 2).values() == Numbers{0.1, 4, 5});
  CHECK_THAT(table.variables[2].note, ContainsSubstring("\"<0.5\""));
}

TEST_CASE("A variable of a dataset is what reading that column alone gives") {
  const std::string text =
      "x,y,a,b,rock\n1,2,-999,3,Sand\n3,5,7,-999,Shale\n8,1,9,4,Coal\n2,9,1,NA,Sand\n";
  const Dataset table = importText(text, {.column = GENERATE("a", "b", "rock")}).dataset;
  REQUIRE(table.variables.size() == 3);
  for (size_t i = 0; i < 3; ++i)
    CHECK(pointsOf(table, i).data ==
          readFile(text, "", {.column = table.variables[i].name}).points().data);
}

TEST_CASE("A file of a grid is a raster of all its variables, or a table of its cells") {
  const char* text = "2 2 1\n2\nfacies\nporosity\n0 0.25\n1 0.5\n1 0.75\n0 1\n";
  const ReadOptions placed{.origin = Point{10, 20, 0}, .cell = Point{5, 5, 1}};
  const Dataset raster = importText(text, placed).dataset;
  REQUIRE((!raster.isTable() && variableNames(raster) == "facies, porosity"));
  CHECK(raster.domain.geometry == Geometry{{2, 2, 1}, {10, 20, 0}, {5, 5, 1}});
  CHECK(gridOf(raster, 1).values == std::vector{0.25F, 0.5F, 0.75F, 1.F});
  CHECK(pointsOf(importText(text, placed, true).dataset, 1).data.at(2) == Datum{{10, 25}, 0.75});
}

TEST_CASE("An edit of a cell copies its column alone, and leaves the original") {
  const SharedDataset original = storedProject().dataset(stored::wells);
  Dataset table = *original;
  table.origin.edited = false;
  setCell(table, 0, firstVariableColumn + 1, 120);
  CHECK_FALSE(table.origin.edited);
  setCell(table, 1, firstVariableColumn + 1, 0.1);
  setCell(table, 1, 0, 105);
  CHECK(table.origin.edited);
  CHECK(pointsOf(table, 1).data.at(1) == Datum{{105, 202}, 0.1});
  CHECK(std::isnan(original->variables[1].values[1]));
  CHECK(table.variables[0].values == original->variables[0].values);
  CHECK(table.positions[1] == original->positions[1]);
}

TEST_CASE("Rows keep their ids and their marks when others come and go") {
  Dataset table = *storedProject().dataset(stored::wells);
  keepRows(table, {0, 1, 0, 0, 1, 1});
  addRow(table, {1, 2, 3});
  CHECK(table.rowIds.toDoubles() == Numbers{2, 8, 9, 10});
  CHECK(table.leftOut.toDoubles() == Numbers{0, 1, 0, 0});
  CHECK(table.position(3) == Point{1, 2, 3});
  CHECK(pointsOf(table, 0).values() == Numbers{72, 76});
}

TEST_CASE("Rows that are left out reach no method, until they are put back") {
  Dataset table = *storedProject().dataset(stored::wells);
  leaveOut(table, {1, 1, 0, 0, 0, 0}, true);
  CHECK(pointsOf(table, 0).values() == Numbers{73, 74, 76});
  CHECK(pointsOf(table, 0, true).attributes.at(0).values == Numbers{340.5, 210, 180});
  leaveOut(table, RowFlags(6, 1), false);
  CHECK(table.leftOut.empty());
  CHECK(pointsOf(table, 0).data.size() == 6);
}

TEST_CASE("A table may be empty, be saved so, and grow again") {
  Project project = storedProject();
  editDataset(project, stored::wells, [](Dataset& table) { keepRows(table, RowFlags(6)); });
  const Id fresh = project.add(emptyTable("Wells", "value"));
  CHECK(project.dataset(fresh)->name == "Wells 2");
  project = loadProject(saveProject(project), "");
  CHECK(mainValuesOf(project).size() == 30);
  Dataset table = *project.dataset(GENERATE(false, true) ? fresh : stored::wells);
  addRow(table, {4, 5, 0});
  setCell(table, 0, firstVariableColumn, 6);
  CHECK(pointsOf(table, 0).data == std::vector<Datum>{{{4, 5}, 6}});
}
