#pragma once

#include "app/ui/data/data_chart_card.hpp"
#include "app/ui/data/point_table.hpp"
#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// The Data panel: the list of datasets and, for one of them, its table, map and charts.
class DataView {
 public:
  /// Fills the current window.
  void draw(Ui& ui, Workspace& workspace);
  /// Lets go of the data, while it is not on show.
  void forget();

 private:
  /// Settles which dataset and variable are on show, and brings what is made from them up to date.
  void follow(Session& session);
  void drawList(Ui& ui, Workspace& workspace, ImVec2 size);
  void drawMap(Ui& ui, const Workspace& workspace);
  /// The result, where the dataset's points lie on it.
  std::optional<MapImage> backdrop(const Workspace& workspace);
  void select(Ui& ui, const MapImage& image, const MapView::Pointer& pointer);

  SharedDataset dataset_;
  size_t variable_ = 0;
  std::map<Id, size_t> lastVariables_;  ///< For a return to a dataset.
  std::shared_ptr<const Sample> sample_;
  MapImage image_;
  PointSet points_;  ///< Of a table, or the wells beside a raster.
  Id backdropFor_ = 0;
  SeenValues backdropSeen_;
  ColourScale backdropScale_;
  bool backdropHoldsAll_ = false;  ///< Else some points would be off the map.

  PointTable table_;
  MapView map_;
  BoxDrag box_;
  int slice_ = 0;
  std::array<DataChartCard, 2> charts_{
      {{"data chart 0", DataChartKind::statistics}, {"data chart 1", DataChartKind::histogram}}};
};

}  // namespace geoloom::app
