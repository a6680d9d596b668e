#include "app/document/candidates.hpp"

#include "catalog/grid_parameters.hpp"
#include "methods/common/attributes.hpp"

namespace geoloom::app {

std::vector<std::string> candidateNames(const Job& job) {
  const Output* stack = job.layers("candidates");
  std::vector<std::string> names =
      stack != nullptr ? stack->layers.names() : std::vector<std::string>{};
  if (job.grid("ti") != nullptr) names.emplace_back("training image");
  return names;
}

void addCandidate(Job& job, const Grid& image, const std::string& name) {
  const Output* stack = job.layers("candidates");
  job.inputs["candidates"] = std::make_shared<const Output>(
      stackedAs("candidates", stack != nullptr ? *stack : Output{}, outputOf(name, image)));
}

void removeCandidate(Job& job, size_t index) {
  const Output* stack = job.layers("candidates");
  if (stack == nullptr || index == stack->layerCount()) {
    job.inputs.erase("ti");
    return;
  }
  removeLayer(job, "candidates", index);
}

void simulateWith(Workspace& workspace, size_t index, double rotation, double scale) {
  Job& job = workspace.project.job;
  const Output* stack = job.layers("candidates");
  if (stack != nullptr && index < stack->layerCount()) {
    const Grid image = candidatesOf(job)[index];
    // An image that is the user's own stays among the candidates.
    if (const Grid* own = job.grid("ti"); own != nullptr && workspace.hasOwn("ti"))
      addCandidate(job, *own, "earlier image");
    workspace.setImage(image);
  }
  recordGeometry(workspace.geometry(), job.parameters);
  workspace.switchMethod(findMethod("simpat"));
  workspace.set("rotation", rotation);
  workspace.set("scale", Numbers{scale});
}

}  // namespace geoloom::app
