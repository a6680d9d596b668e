#include "app/ui/data/dataset_details.hpp"

#include <algorithm>

#include "app/document/inputs.hpp"
#include "app/document/remedies.hpp"
#include "app/document/settings.hpp"
#include "app/ui/maps/map_view.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

constexpr float captionWidth = 72;

/// Returns the width that is left on its line.
float caption(const Ui& ui, std::string_view text) {
  label(text, ui.theme.text, nullptr, captionWidth);
  ImGui::SameLine(0, 4);
  return ImGui::GetContentRegionAvail().x;
}

std::string originText(const Origin& origin) {
  constexpr std::array texts{
      "From an earlier project", "From an example", "From the gallery", "Drawn here", "From ",
      "A copy of a realization"};
  return concat(texts[static_cast<int>(origin.kind)],
                origin.kind == Origin::Kind::file ? origin.name : "",
                origin.edited && origin.kind != Origin::Kind::painted ? ", edited." : ".");
}

void change(Workspace& workspace, Id id, const std::function<void(Dataset&)>& edit) {
  Dataset dataset = *workspace.document.project().dataset(id);
  edit(dataset);
  workspace.document.replace(std::move(dataset));
}

void drawNames(Ui& ui, Workspace& workspace, const Dataset& dataset, size_t& variable) {
  const auto cleaned = [](const std::string& text) {
    return std::string(firstCharacters(trim(text), 100));
  };
  if (const auto typed = textField(ui, "dataset name", dataset.name, caption(ui, "Name"));
      typed && !trim(*typed).empty())
    change(workspace, dataset.id, [&](Dataset& edited) { edited.name = cleaned(*typed); });
  std::vector<std::string> names;
  for (const Variable& each : dataset.variables)
    names.push_back(each.name.empty() ? "value" : each.name);
  if (const auto chosen =
          dropDown(ui, "dataset variable", names[variable], names, caption(ui, "Variable"))) {
    variable = *chosen;
    const Step before = workspace.step();
    chooseVariable(workspace, dataset.id, static_cast<int>(variable));
    if (!describeDropped(before, workspace.step()).empty())
      ui.session.notify("What you set for the other variable is kept for a return to it.");
  }
  if (const auto typed =
          textField(ui, "variable name", dataset.variables[variable].name, caption(ui, "Its name"));
      typed && !trim(*typed).empty())
    change(workspace, dataset.id,
           [&](Dataset& edited) { edited.variables[variable].name = cleaned(*typed); });
  if (const auto typed =
          textField(ui, "variable unit", dataset.variables[variable].unit, caption(ui, "Its unit")))
    change(workspace, dataset.id,
           [&](Dataset& edited) { edited.variables[variable].unit = cleaned(*typed); });
}

void drawUse(Ui& ui, Workspace& workspace, const Dataset& dataset, size_t variable) {
  std::vector<const InputSpec*> inputs;
  std::vector<std::string> labels;
  std::vector<std::string> current;
  for (const InputSpec& spec : workspace.method().inputs) {
    if (!canFill(spec, dataset)) continue;
    inputs.push_back(&spec);
    labels.push_back(spec.label);
    const References& used = workspace.step().input(spec.key);
    if (std::any_of(used.begin(), used.end(),
                    [&](const Reference& each) { return each.dataset == dataset.id; }))
      current.push_back(spec.label);
  }
  if (inputs.empty())
    return paragraph(
        concat(workspace.method().title, " takes no ", dataset.isTable() ? "points." : "grid."),
        ui.theme.dim, ui.fonts.small);
  labels.emplace_back("Nothing");
  const auto chosen = dropDown(ui, "dataset use", current.empty() ? labels.back() : join(current),
                               labels, caption(ui, "Serves as"));
  tooltip("Its part in " + workspace.step().title());
  if (!chosen) return;
  if (*chosen == inputs.size())
    return workspace.editStep().dropReferences(
        [&](const std::string&, const Reference& each) { return each.dataset == dataset.id; });
  const InputSpec& spec = *inputs[*chosen];
  ui.session.attempt(
      [&] { ui.session.use(spec, referenceTo(spec, dataset.id, static_cast<int>(variable))); });
}

void drawPlace(Ui& ui, Workspace& workspace, const Dataset& raster) {
  const Geometry& old = raster.domain.geometry;
  Geometry grid = old;
  drawSectionTitle(ui, grid.isVolume() ? "Place along x, y and z" : "Place along x and y");
  const int axes = grid.isVolume() ? 3 : 2;
  for (const bool isOrigin : {true, false}) {
    const float width = std::floor((caption(ui, isOrigin ? "Origin" : "Cell size") + 4) /
                                   static_cast<float>(axes)) -
                        4;
    Point& triple = isOrigin ? grid.origin : grid.cell;
    for (int axis = 0; axis < axes; ++axis) {
      if (axis > 0) ImGui::SameLine(0, 4);
      triple[axis] =
          numberField(ui, concat(isOrigin ? "dataset origin " : "dataset cell ", "xyz"[axis]),
                      triple[axis], width)
              .value_or(triple[axis]);
      tooltip(
          concat(isOrigin ? "The centre of the south-west cell, along " : "Along ", "xyz"[axis]));
    }
  }
  const SharedDataset wells = wellsOf(workspace);
  if (button(ui, "stretch",
             {nullptr, "Stretch it over the wells",
              wells ? concat("The outermost points of ", inQuotes(wells->name),
                             " come to lie in its outermost cells")
                    : "",
              Look::quiet, wells != nullptr, 0, ImGui::GetContentRegionAvail().x}))
    grid = stretchedOver(grid, *wells);
  if (grid != old) ui.session.attempt([&] { placeRaster(workspace, raster.id, grid); });
}

/// The classes of a variable, and which class of the step's leading input each is.
void drawClasses(Ui& ui, Workspace& workspace, const VariableOf& own) {
  const std::optional<VariableOf> leading = leadingVariable(workspace);
  if (!leading || leading->dataset == own.dataset || own.dataset->axis == AxisKind::category ||
      own.dataset->rows() > 2'000'000)
    return;
  const std::vector<Category> classes = paletteOf(own.variable());
  const std::vector<Category> others = classes.empty() ? classes : paletteOf(leading->variable());
  if (others.empty()) return;
  drawSectionTitle(ui, "Classes");
  paragraph(concat("Which class of ", inQuotes(leading->dataset->name), " each one is."),
            ui.theme.dim, ui.fonts.small);
  std::vector<int> matches = matchesBetween(own, *leading);
  std::vector<std::string> names = classNames(others);
  names.emplace_back("None");
  for (size_t i = 0; i < classes.size(); ++i) {
    const auto chosen =
        dropDown(ui, concat("match class ", i), matches[i] < 0 ? names.back() : names[matches[i]],
                 names, caption(ui, classes[i].name));
    if (!chosen) continue;
    const int match = *chosen < others.size() ? static_cast<int>(*chosen) : -1;
    // The class that had it takes this one's in exchange.
    const int former = matches[i];
    if (match >= 0) std::replace(matches.begin(), matches.end(), match, former);
    matches[i] = match;
    setMatches(workspace.document, own, *leading, matches);
  }
}

void drawDatasetButtons(Ui& ui, Workspace& workspace, const Dataset& dataset) {
  const ButtonSpec remove{icon::trash, "Remove",
                          "Remove it from the project, and so from every step"};
  if (dataset.origin.kind == Origin::Kind::file) {
    if (button(ui, "reread",
               {icon::open, "Reading choices",
                "Read the file again, with other columns, codes or classes", Look::quiet, true, 0,
                ImGui::GetContentRegionAvail().x - widthOf(remove) - 4})) {
      if (dataset.origin.handle.empty())
        ui.session.notify("This project does not hold the file itself. Open the file again.", true);
      if (!dataset.origin.handle.empty()) ui.session.importer.reopen(dataset.id);
    }
    ImGui::SameLine(0, 4);
  }
  if (!button(ui, "remove dataset", remove)) return;
  if (dataset.isOwn()) ui.session.keepEarlierWork();
  removeDataset(workspace.document, dataset.id);
}

}  // namespace

void drawSectionTitle(const Ui& ui, std::string_view title) {
  ImGui::Dummy({1, 22});
  drawText(ui.fonts.bold, {ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y}, {0, 1},
           ui.theme.text, title);
}

std::optional<size_t> variableInUse(const Workspace& workspace, Id dataset) {
  for (const InputSpec& spec : workspace.method().inputs) {
    const References& used = workspace.step().input(spec.key);
    if (used.size() == 1 && used[0].dataset == dataset &&
        (used[0].variable || spec.kind() != InputKind::layers))
      return used[0].variable.value_or(0);
  }
  return std::nullopt;
}

void drawDatasetDetails(Ui& ui, Workspace& workspace, const SharedDataset& dataset,
                        size_t& variable) {
  ImGui::PushID(dataset->id);
  drawSectionTitle(ui, "This dataset");
  paragraph(concat(dataset->extentText(), ", ", counted(dataset->variables.size(), "variable"),
                   ". ", originText(dataset->origin)),
            ui.theme.dim, ui.fonts.small);
  drawNames(ui, workspace, *dataset, variable);
  drawUse(ui, workspace, *dataset, variable);
  if (const std::string error = workspace.runner.errorOf(workspace.resolved()); !error.empty())
    paragraph(concat(workspace.step().title(), ": ", error), ui.theme.error, ui.fonts.small,
              icon::error);
  if (!dataset->isTable()) drawPlace(ui, workspace, *dataset);
  drawClasses(ui, workspace, {dataset, variable});
  ImGui::Dummy({1, 2});
  drawDatasetButtons(ui, workspace, *dataset);
  ImGui::PopID();
}

}  // namespace geoloom::app
