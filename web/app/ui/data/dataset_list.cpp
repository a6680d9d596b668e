#include "app/ui/data/dataset_list.hpp"

#include <algorithm>

#include "app/document/steps.hpp"
#include "app/ui/data/dataset_details.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

std::string workLabel(const Project& project, const Step& last) {
  std::vector<std::string> names;
  for (const Id id : project.upstreamOf(last.id)) {
    for (const Reference& reference : project.step(id)->inUse()) {
      const SharedDataset dataset = project.dataset(reference.dataset);
      if (dataset && dataset->isOwn() && std::count(names.begin(), names.end(), dataset->name) == 0)
        names.push_back(dataset->name);
    }
  }
  return concat(last.title(), names.empty() ? "" : ": ", join(names));
}

}  // namespace

std::vector<SharedDataset> listedDatasets(const Workspace& workspace) {
  const Project& project = workspace.document.project();
  Ids inChain;
  for (const Step* step : chainOf(workspace)) {
    for (const Reference& reference : step->all()) inChain.insert(reference.dataset);
  }
  std::vector<SharedDataset> list;
  std::copy_if(
      project.datasets.begin(), project.datasets.end(), std::back_inserter(list),
      [&](const SharedDataset& each) { return each->isOwn() || inChain.contains(each->id); });
  return list;
}

void drawDatasetList(Ui& ui, const Workspace& workspace) {
  const References used = workspace.step().inUse();
  const float width = ImGui::GetContentRegionAvail().x;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 2});
  for (const SharedDataset& dataset : listedDatasets(workspace)) {
    const bool isUsed = std::any_of(used.begin(), used.end(), [&](const Reference& each) {
      return each.dataset == dataset->id;
    });
    const bool isInspected = dataset->id == ui.session.inspected;
    const std::string extent = dataset->isFromExample() ? "example" : dataset->extentText();
    ImGui::PushID(dataset->id);
    if (button(ui, "dataset/" + dataset->name,
               {.tip = concat(dataset->name,
                              isUsed ? ", used by " + workspace.step().title() : ", not used here"),
                .look = isInspected ? Look::selected : Look::plain,
                .width = width}))
      ui.session.inspected = dataset->id;
    ImGui::PopID();
    const ImVec2 left = ImGui::GetItemRectMin() + ImVec2(8, metrics::control / 2);
    drawText(nullptr, left, {0, 0.5F}, isUsed ? ui.theme.accent : ui.theme.series[neutralColour],
             dataset->isTable() ? icon::table : icon::gallery);
    drawText(nullptr, left + ImVec2(22, 0), {0, 0.5F}, ui.theme.text,
             shortened(dataset->name, width - 46 - textWidth(extent, ui.fonts.small)));
    drawText(ui.fonts.small, left + ImVec2(width - 16, 0), {1, 0.5F}, ui.theme.dim, extent);
  }
  ImGui::PopStyleVar();
}

void drawOtherWork(Ui& ui) {
  Session& session = ui.session;
  const Project project = session.document.project();
  Ids seen;
  for (const auto& [tab, view] : project.views) seen.merge(project.chainOf(view.step));
  int count = 0;
  for (auto last = project.steps.rbegin(); last != project.steps.rend(); ++last) {
    if (seen.contains(last->id)) continue;
    const Ids chain = project.chainOf(last->id);
    seen.insert(chain.begin(), chain.end());
    if (count++ == 0) drawSectionTitle(ui, "Work that no tab shows");
    if (listItem(ui, concat("work/", count), workLabel(project, *last),
                 ImGui::GetContentRegionAvail().x - metrics::control - 4)) {
      session.document.showTab(findMethod(last->method).workspace);
      session.showsData = false;
      goToStep(session.workspace(), last->id);
    }
    ImGui::SameLine(0, 4);
    if (!button(ui, concat("remove work ", count),
                {icon::trash, "", "Remove these steps. Their data stay.", Look::plain}))
      continue;
    for (const Id step : chain) session.document.edit().remove(step);
  }
}

}  // namespace geoloom::app
