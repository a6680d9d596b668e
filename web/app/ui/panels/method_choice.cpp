#include "app/ui/panels/method_choice.hpp"

#include <algorithm>

#include "app/document/steps.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

/// Returns the newly chosen method, or null for `none`, which heads the list unless it is empty.
std::optional<const Method*> chooseMethod(Ui& ui, const std::string& name,
                                          std::vector<const Method*> methods,
                                          const std::string& current, const std::string& none,
                                          float width) {
  if (!none.empty()) methods.insert(methods.begin(), nullptr);
  std::vector<std::string> titles(methods.size());
  std::transform(methods.begin(), methods.end(), titles.begin(),
                 [&](const Method* each) { return each != nullptr ? each->title : none; });
  const std::optional<size_t> chosen =
      dropDown(ui, name, current.empty() ? none : findMethod(current).title, titles, width);
  return chosen ? std::optional(methods[*chosen]) : std::nullopt;
}

}  // namespace

void drawMethodChoice(Ui& ui, Workspace& workspace, float width) {
  std::vector<const Method*> methods;
  for (const Method& each : catalog()) {
    if (each.workspace == workspace.method().workspace) methods.push_back(&each);
  }
  const auto chosen = chooseMethod(ui, "method", methods, workspace.method().id, "", width);
  if (chosen && *chosen != &workspace.method())
    ui.session.attempt([&] { goOnIn(ui.session, **chosen); });
}

void drawComparison(Ui& ui, Workspace& workspace) {
  const std::vector<const Method*> others = comparableWith(workspace.method());
  if (others.empty()) return;
  label("Compare", ui.theme.text, nullptr, 84);
  tooltip("Show another method beside this one, on the same data and grid");
  ImGui::SameLine(0, 4);
  std::string& compare = workspace.view().compare;
  if (const auto chosen = chooseMethod(ui, "compare", others, compare, "With nothing",
                                       ImGui::GetContentRegionAvail().x))
    compare = *chosen != nullptr ? (*chosen)->id : "";
}

}  // namespace geoloom::app
