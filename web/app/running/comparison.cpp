#include "app/running/comparison.hpp"

#include <algorithm>

#include "app/document/method_switch.hpp"
#include "catalog/grid_parameters.hpp"

namespace geoloom::app {

std::vector<const Method*> comparableWith(const Method& method) {
  std::vector<const Method*> others;
  for (const Method& each : catalog()) {
    if (&each != &method && each.workspace == method.workspace && presentationOf(each).comparable &&
        presentationOf(method).comparable)
      others.push_back(&each);
  }
  return others;
}

Comparison::Comparison(Bridge& bridge, Document& document, const std::string& tab)
    : runner(bridge, tab, [&document](Fingerprint key, std::shared_ptr<const Result> result) {
        document.keepResult(key, std::move(result));
      }) {
  runner.keepsOwnResult = false;
}

void Comparison::settle(const Workspace& workspace) {
  Document& document = workspace.document;
  std::string& compared = workspace.view().compare;
  const std::vector<const Method*> others =
      compared.empty() ? std::vector<const Method*>{} : comparableWith(workspace.method());
  if (std::none_of(others.begin(), others.end(),
                   [&](const Method* each) { return each->id == compared; }))
    compared.clear();
  runner.keepTo(compared);
  if (compared.empty()) resolved_ = {};
  if (compared.empty() || (resolved_.job.method == compared &&
                           settledAt_ == std::pair(document.revision(), workspace.step().id)))
    return;
  const Method& other = findMethod(compared);
  Values grid;
  if (other.takes(param::origin)) recordGeometry(workspace.geometry(), grid);
  Step step = inMethod(document, workspace.step(), other);
  step.set(grid);
  resolved_ = document.resolve(step);
  settledAt_ = {document.revision(), step.id};
}

}  // namespace geoloom::app
