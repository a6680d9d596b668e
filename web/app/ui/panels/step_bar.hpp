#pragma once

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// The steps of a chain, and a line about the one on show.
void drawSteps(Ui& ui, Workspace& workspace);

/// The button, and its menu, that makes the result on show the input of another method.
class ResultUse {
 public:
  void draw(Ui& ui, const Workspace& workspace);

 private:
  void drawMenu(Ui& ui, const Workspace& workspace, const Shown& shown);

  const Method* method_ = nullptr;
  std::string key_;
};

}  // namespace geoloom::app
