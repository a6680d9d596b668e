// The Data panel: its table, its charts, and what it does to a dataset.
#include "app/document/inputs.hpp"
#include "app/document/remedies.hpp"
#include "app/exploring/data_chart.hpp"
#include "app/exploring/row_order.hpp"
#include "rig.hpp"
#include "support/jobs.hpp"

namespace geoloom::app {
namespace {

using Rows = std::vector<uint32_t>;

/// Along x, one unit apart.
Dataset tableOfValues(const Numbers& values) {
  Dataset table = emptyTable("wells", "zinc");
  table.id = 1;
  for (size_t row = 0; row < values.size(); ++row) {
    addRow(table, {static_cast<double>(row), 0, 0});
    setCell(table, row, firstVariableColumn, values[row]);
  }
  return table;
}

DataChart dataChartOf(const Dataset& table, const DataChartOptions& options) {
  return {std::make_shared<const Sample>(std::make_shared<const Dataset>(table), 0), options};
}

/// Twelve wells in Fields, with the panel open. Lead rises from row to row, and zinc falls.
void openWells(Rig& rig) {
  std::string csv = "x,y,lead,zinc\n";
  for (int i = 0; i < 12; ++i)
    csv += concat(3 * i, ',', 7 * i % 30, ',', i + 0.5, ',', 200.5 - i * i, '\n');
  rig.click("Fields");
  rig.import("wells.csv", csv);
  rig.click("dismiss");
  rig.click("data panel");
}

const Dataset& wellsIn(Rig& rig) {
  return *rig.workspace().datasetOf("data");
}

size_t ownDatasets(Rig& rig) {
  return std::count_if(rig.project().datasets.begin(), rig.project().datasets.end(),
                       [](const SharedDataset& each) { return each->isOwn(); });
}

std::string stripesFile(const char* name, double low, double high) {
  std::string text = concat("20 16 1\n1\n", name, '\n');
  for (int i = 0; i < 320; ++i) text += concat(i % 20 / 4 % 2 == 0 ? low : high, '\n');
  return text;
}

}  // namespace

TEST_CASE("Rows are sorted with unknown values last, filtered, and follow an edit") {
  Dataset table = tableOfValues({5, NAN, 1, 5, 3});
  RowOrder order;
  CHECK(order.of(table, {}, 0) == Rows{0, 1, 2, 3, 4});
  order.sortedBy = firstVariableColumn;
  CHECK(order.of(table, {}, 0) == Rows{2, 4, 0, 3, 1});
  order.falling = true;
  CHECK(order.of(table, {}, 0) == Rows{0, 3, 4, 2, 1});
  order.filter = {firstVariableColumn, 3, 5};
  CHECK(order.of(table, {}, 0) == Rows{0, 3, 4});
  setCell(table, 2, firstVariableColumn, 4);
  CHECK(order.of(table, {}, 0) == Rows{0, 3, 2, 4});
  order.filter = {0, 2, 3};
  CHECK(order.of(table, {}, 0) == Rows{3, 2});
  order.filter.reset();
  order.onlySelected = true;
  CHECK(order.of(table, {0, 1, 0, 0, 1}, 1) == Rows{4, 1});
  CHECK(order.of(table, {}, 2).empty());
}

TEST_CASE("A selection keeps to its rows when others are deleted, added or brought back") {
  const Dataset whole = tableOfValues({1, 2, 3, 4, 5});
  Dataset table = whole;
  Selection selection;
  selection.select(table, {0, 1, 0, 0, 0});
  selection.select(table, {0, 0, 0, 1, 0}, true);
  keepRows(table, {0, 1, 1, 1, 1});
  CHECK(selection.in(table) == RowFlags{1, 0, 1, 0});
  addRow(table, {});
  CHECK(selection.in(table) == RowFlags{1, 0, 1, 0, 0});
  keepRows(table, {0, 1, 1, 1, 1});
  CHECK(selection.only(table) == 1);
  CHECK(selection.in(whole) == RowFlags{0, 0, 0, 1, 0});
  table.id = 2;
  CHECK(selection.count(table) == 0);
}

TEST_CASE("A box on each chart selects the rows behind its marks") {
  Dataset table = tableOfValues({4, 1, NAN, 2, 9, 7});
  leaveOut(table, {0, 0, 0, 0, 0, 1}, true);
  using Kind = DataChartKind;
  CHECK(dataChartOf(table, {Kind::histogram}).rowsIn({1.2, 2.4, 0, 1}) ==
        RowFlags{0, 1, 0, 1, 0, 0});
  CHECK(dataChartOf(table, {Kind::quantiles}).rowsIn({0, 9, 0, 99}) == RowFlags{1, 0, 0, 0, 1, 0});
  CHECK(dataChartOf(table, {Kind::scatter, 0}).rowsIn({0.5, 9, 0, 8}) ==
        RowFlags{0, 1, 0, 1, 0, 0});
  // The neighbours in use are 4 and 1, and 2 and 9.
  const DataChart lagged = dataChartOf(table, {Kind::laggedScatter, {}, 1});
  CHECK_THAT(lagged.caption(), ContainsSubstring("2 pairs"));
  CHECK(lagged.rowsIn({8, 10, 0, 3}) == RowFlags{0, 0, 0, 1, 1, 0});
  CHECK(dataChartOf(table, {Kind::cloud, {}, 1}).rowsIn({0, 2, 4.4, 4.6}) ==
        RowFlags{1, 1, 0, 0, 0, 0});
}

TEST_CASE("A selection shows in the statistics, the histogram and the dots") {
  const Dataset table = tableOfValues({4, 1, 2, 9});
  const RowFlags selected{1, 0, 0, 1};
  const Figures figures = dataChartOf(table, {DataChartKind::statistics}).with(selected).figures;
  CHECK(figures.rows.at(0).values == Numbers{4, 2});
  CHECK(figures.rows.at(1).values == Numbers{4, 6.5});
  CHECK(dataChartOf(table, {DataChartKind::histogram}).with(selected).series.at(1).y ==
        Numbers{0, 0, 0, 1, 0, 0, 0, 0, 1});
  const Series dots = dataChartOf(table, {DataChartKind::scatter, 0}).with(selected).series.back();
  CHECK((dots.x == Numbers{0, 3} && dots.y == Numbers{4, 9}));
}

TEST_CASE("Filtered rows are left out of the job, put back, edited and deleted") {
  Rig rig;
  openWells(rig);
  const std::vector<Datum> all = rig.data();
  rig.choose("filter", "x");
  rig.type("filter from", "27");
  CHECK((!rig.controls().contains("row 9") && rig.controls().contains("row 10")));
  rig.click("select shown");
  rig.click("leave out");
  CHECK(rig.data() == std::vector(all.begin(), all.begin() + 9));
  CHECK_THAT(join(rig.workspace().resolved().notes), ContainsSubstring("Left out 3 points"));
  rig.reload();
  CHECK(rig.data().size() == 9);
  rig.click("data panel");
  rig.click("put back");
  CHECK(rig.data() == all);

  rig.click("sort x");
  rig.click("sort x");
  rig.click("row 12", {0.2, 0.5});
  rig.type("table cell", "40");
  CHECK(rig.data().back().position.x == 40);
  CHECK(rig.session().selection.only(wellsIn(rig)) == 11);
  rig.click("delete rows");
  CHECK(rig.data() == std::vector(all.begin(), all.end() - 1));
}

TEST_CASE("A box that is dragged on a chart selects rows of the table") {
  Rig rig;
  openWells(rig);
  rig.choose("dataset variable", "lead");
  rig.choose("data chart 1", "Q-Q plot");
  rig.drag("data chart 1 plot", {0.5, 0.01}, {0.99, 0.99});
  CHECK(rig.session().selection.in(wellsIn(rig)) == RowFlags{0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1});
  rig.choose("filter", "Selected rows");
  CHECK((!rig.controls().contains("row 6") && rig.controls().contains("row 7")));
}

TEST_CASE("Reading a file again replaces its dataset, even after a reload") {
  Rig rig;
  openWells(rig);
  rig.choose("dataset variable", "lead");
  rig.type("dataset name", "Survey");
  rig.reload();
  const Id id = wellsIn(rig).id;
  rig.click("data panel");
  rig.click("reread");
  rig.settle();
  rig.choose("import column", "zinc");
  rig.click("import accept");
  CHECK(ownDatasets(rig) == 1);
  CHECK((wellsIn(rig).id == id && wellsIn(rig).name == "Survey"));
  CHECK(rig.data().at(0).value == 200.5);
}

TEST_CASE("A renamed variable is found again in its file") {
  Rig rig;
  openWells(rig);
  rig.choose("dataset variable", "zinc");
  rig.type("variable name", "Zn");
  rig.click("reread");
  rig.settle();
  rig.click("import accept");
  CHECK_FALSE(rig.session().importer.incoming);
  CHECK(rig.workspace().points(Role::data).name == "Zn");
  CHECK(rig.data().at(0).value == 200.5);
}

TEST_CASE("A model that was set for one variable comes back with it") {
  Rig rig;
  openWells(rig);
  rig.set("nugget", 0.3);
  rig.choose("dataset variable", "zinc");
  CHECK_FALSE(rig.workspace().job().parameters.contains("nugget"));
  rig.reload();
  rig.click("data panel");
  rig.choose("dataset variable", "lead");
  CHECK(rig.workspace().valueOf("nugget") == Value(0.3));
}

TEST_CASE("A dataset serves with a measured variable, and not with its row numbers") {
  Dataset table = emptyTable("wells", "column 1");
  table.variables.push_back({"porosity"});
  CHECK(usualVariable({}, table) == 1);
  table.variables.back().name = "column 2";
  CHECK(usualVariable({}, table) == 0);
}

TEST_CASE("A simulation follows its map of probabilities to a new place") {
  Rig rig;
  rig.click("Integrate");
  rig.choose("method", "Classify");
  rig.import("seismic.gslib", stripesFile("impedance", 3.5, 7.25));
  std::string csv = "x,y,facies\n";
  for (int i = 0; i < 16; ++i) csv += concat(i, ',', 3 + i % 9, ',', i % 5 % 2, '\n');
  rig.import("wells.csv", csv);
  rig.click("use in snesim");
  rig.settle();
  const Geometry moved{{20, 16, 1}, {-2, -1, 0}, {2, 2, 1}};
  rig.click("Integrate");
  placeRaster(rig.workspace(), rig.workspace().datasetOf("attributes")->id, moved);
  rig.click("Patterns");
  rig.settle();
  REQUIRE(rig.workspace().isCurrent());
  CHECK(rig.shown().output->geometry == moved);
}

TEST_CASE("The classes of wells are matched to those of a picture") {
  Rig rig;
  rig.import("picture.gslib", stripesFile("grey", 0, 255));
  rig.import("wells.csv", "x,y,facies\n1,1,0\n5,3,1\n13,9,1\n");
  const std::optional<VariableOf> wells = unmatchedPoints(rig.workspace());
  REQUIRE(wells.has_value());
  matchInOrder(rig.session().document, *wells, leadingVariable(rig.workspace()).value());
  rig.settle();
  CHECK(valuesOf(rig.data()) == Numbers{0, 255, 255});
  CHECK(rig.workspace().isCurrent());
  CHECK_FALSE(unmatchedPoints(rig.workspace()));

  rig.click("data panel");
  rig.choose("match class 0",
             leadingVariable(rig.workspace()).value().variable().classes.at(1).name);
  CHECK(valuesOf(rig.data()) == Numbers{255, 0, 0});
  rig.reload();
  CHECK(valuesOf(rig.data()) == Numbers{255, 0, 0});
}

TEST_CASE("Grids without a position are stretched over the wells together") {
  Rig rig;
  rig.click("Fields");
  rig.choose("method", "Attribute kriging");
  std::string csv = "x,y,porosity\n";
  for (int i = 0; i < 20; ++i)
    csv += concat(1000 + 10 * i, ',', 500 + 5 * (7 * i % 16), ',', 0.1 + 0.01 * i, '\n');
  rig.import("wells.csv", csv);
  rig.import("one.gslib", stripesFile("one", 0.5, 1.5));
  rig.import("two.gslib", stripesFile("two", 7.5, 2.5));
  CHECK(misplacedRaster(rig.workspace()) != nullptr);
  rig.click("data panel");
  rig.click("stretch");
  CHECK(misplacedRaster(rig.workspace()) == nullptr);
  REQUIRE(rig.job().layers("attributes")->layerCount() == 2);
  const Geometry grid = rig.job().layers("attributes")->geometry;
  CHECK((grid.origin == Point{1000, 500, 0} && grid.cell.x == 10 && grid.cell.y == 5));
  rig.type("dataset origin x", "995");
  CHECK(rig.job().layers("attributes")->geometry.origin.x == 995);
}

TEST_CASE("A threshold is read off the ensemble that is there") {
  Rig rig;
  rig.open({"gaussian", {{"grid", Numbers{16, 12}}, {"realizations", 5.0}}});
  rig.click("view exceedance");
  for (const double threshold : {0.25, -0.5}) {
    rig.set("threshold", threshold);
    rig.frames();
    REQUIRE_FALSE(rig.page.requests.empty());
    for (; !rig.page.requests.empty(); rig.frames()) {
      CHECK(rig.page.requests.front()["request"]["type"] == "summarize");
      rig.page.answer();
    }
    REQUIRE(rig.workspace().isCurrent());
    const Output& ensemble = rig.shown().result->outputs.front();
    Numbers shares(ensemble.geometry.cells());
    for (size_t i = 0; i < ensemble.values.size(); ++i)
      shares[i % shares.size()] += ensemble.values[i] > threshold ? 0.2 : 0;
    CHECK(largestDifference(rig.shown().values(), shares) < 1e-6);
  }
}

}  // namespace geoloom::app
