#pragma once

#include "app/ui/maps/point_editor.hpp"
#include "app/ui/panels/replay_panel.hpp"
#include "app/ui/volume/volume_view.hpp"
#include "catalog/presentation/chart.hpp"

namespace geoloom::app {

/// The result's map, with the choice of output and the data on top, and a compared method's beside
/// it.
class ResultPanel {
 public:
  /// A new point takes the value `paint` if there is one, and else the value under the pointer.
  void draw(Ui& ui, Workspace& workspace, std::optional<float> paint);

  /// The same view of the method that is compared with: same place, zoom, slice and colours.
  void drawCompared(Ui& ui, Workspace& workspace);

  void drawReplayWindow(Ui& ui, const Workspace& workspace, bool isPattern) {
    replay_.drawWindow(ui, workspace, isPattern);
  }

  /// The cell of the training image that the one under the pointer came from.
  std::optional<Int3> hoveredOrigin() const { return origin_; }

  const std::vector<Chart>& charts() const { return own_.charts; }
  const std::vector<Chart>& comparedCharts() const { return compared_.charts; }

 private:
  /// One method's map. All but the view is made from `shown`, and only when that changes.
  struct Side {
    void refresh(const Workspace& workspace, const Runner& runner, const Job& job);

    MapView map;
    VolumeView volume;
    Shown shown;
    std::string variable;
    OutputKind kind = OutputKind::variable;
    ColourScale scale;
    ColourScale dataScale;
    std::vector<Chart> charts;
    std::optional<Point> pointer;
  };

  void drawMap(Ui& ui, Workspace& workspace, const MapImage& image, std::optional<float> paint);
  /// Returns the area of the picture.
  Rect drawVolume(Ui& ui, Workspace& workspace, Side& side, const Job& job, const MapImage& image);
  void drawData(Ui& ui, Workspace& workspace, const MapImage& image,
                const MapView::Pointer& pointer, std::optional<float> paint);
  void editInstruments(Ui& ui, Workspace& workspace, const MapImage& image,
                       const MapView::Pointer& pointer);
  /// Without a result the data can still be edited, since more of them may be what it needs.
  void drawBareData(Ui& ui, Workspace& workspace);
  ColourScale pointScale(const Workspace& workspace) const;

  Side own_;
  Side compared_;
  PointEditor points_;
  ReplayPanel replay_;
  std::optional<Int3> origin_;
  Geometry lastGrid_;
  Fingerprint bareKey_;
  Summary bareSummary_;              ///< Of the data, while there is no result.
  std::optional<int> diagramSlice_;  ///< Unless it is the middle one, where the lag is 0.
  float headerHeight_ = 0;           ///< So that the two maps line up.
};

}  // namespace geoloom::app
