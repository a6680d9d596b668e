#include "app/document/candidates.hpp"

#include "app/document/inputs.hpp"
#include "app/document/method_switch.hpp"
#include "app/document/settings.hpp"
#include "catalog/stack.hpp"
#include "project/binding.hpp"

namespace geoloom::app {

References candidatesOf(const Workspace& workspace) {
  References list;
  for (const Role role : {Role::candidates, Role::trainingImage}) {
    const std::string& key = workspace.method().input(role)->key;
    for (const Reference& each :
         workspace.job().has(key) ? workspace.step().input(key) : References{}) {
      const SharedDataset dataset = workspace.document.project().dataset(each.dataset);
      const bool isOne = !dataset || each.variable || role == Role::trainingImage;
      for (int k = 0; k < (isOne ? 1 : dataset->variables.size()); ++k)
        list.push_back({each.dataset, each.step, each.output, isOne ? each.variable : k});
    }
  }
  return list;
}

std::vector<Grid> candidateImages(const Workspace& workspace) {
  const Output* stack = workspace.job().layers(workspace.method().input(Role::candidates)->key);
  std::vector<Grid> images = stack != nullptr ? withoutPadding(*stack) : std::vector<Grid>{};
  if (const Grid* own = workspace.job().grid(workspace.method().input(Role::trainingImage)->key))
    images.emplace_back(*own).name = "training image";
  return images;
}

void removeCandidate(Workspace& workspace, size_t index) {
  const std::string& key = workspace.method().input(Role::candidates)->key;
  const std::string& image = workspace.method().input(Role::trainingImage)->key;
  const Output* stack = workspace.job().layers(key);
  // An image that is among them would otherwise come back as one more.
  if (!workspace.job().has(image) || stack == nullptr || index == stack->layerCount())
    workspace.editStep().inputs.erase(image);
  if (stack == nullptr || index == stack->layerCount()) return;
  workspace.step().isLinked(key) ? removeInput(workspace, key) : removeLayer(workspace, key, index);
}

void simulateWith(Workspace& workspace, size_t index, const Values& settings) {
  const Method& method = workspace.method();
  const std::string& key = method.input(Role::candidates)->key;
  const std::string& image = method.input(Role::trainingImage)->key;
  Reference chosen{.variable = static_cast<int>(index)};
  if (workspace.step().isLinked(key)) {
    chosen = addInput(workspace.document.edit(), *method.input(image),
                      std::make_shared<const Grid>(candidateImages(workspace)[index]),
                      {Origin::Kind::painted})[0];
  } else {
    chosen = candidatesOf(workspace)[index];
  }
  pinGrid(workspace);
  // An image of the user's that is not yet among the candidates joins them.
  const SharedDataset own = workspace.job().has(image) ? workspace.datasetOf(image) : nullptr;
  if (own && own->isOwn() && !workspace.step().isLinked(key))
    workspace.editStep().inputs[key].push_back(
        {.dataset = own->id, .variable = static_cast<int>(workspace.variableOf(image))});
  workspace.editStep().inputs[image] = {chosen};
  dropSettingsChosenFor(workspace.editStep(), image);
  switchMethod(workspace, findMethod(workspace.presentation().simulator));
  for (const auto& [name, value] : settings) setParameter(workspace, name, value);
}

}  // namespace geoloom::app
