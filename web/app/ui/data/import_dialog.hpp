#pragma once

#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// Shows what was understood of a file, and lets the user change it before anything is replaced.
class ImportDialog {
 public:
  void draw(Ui& ui);

 private:
  void drawContent(Ui& ui, PendingImport& incoming);
  void refresh(const Session& session, const Opened& opened, size_t target);
  void drawPreview(Ui& ui, ImVec2 size);

  MapView map_;

  // All made from these two, and only when they change.
  SharedDataset data_;
  size_t target_ = 0;
  MapImage image_;
  PointSet points_;
  std::string facts_;
};

}  // namespace geoloom::app
