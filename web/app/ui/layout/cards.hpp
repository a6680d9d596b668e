#pragma once

#include "app/ui/charts/chart_card.hpp"
#include "app/ui/panels/attribute_panel.hpp"
#include "app/ui/panels/candidate_panel.hpp"
#include "app/ui/panels/image_panel.hpp"
#include "app/ui/panels/input_panel.hpp"
#include "app/ui/panels/overlay_panel.hpp"
#include "app/ui/panels/result_panel.hpp"

namespace geoloom::app {

constexpr float gutter = 10;

/// Whether a grid that the method works from has a card of its own.
bool showsInput(const Workspace& workspace);

/// The maps and charts of a workspace, for a layout to place. Each is drawn at the cursor.
class Cards {
 public:
  void drawInput(Ui& ui, Workspace& workspace, ImVec2 size);
  void drawResult(Ui& ui, Workspace& workspace, ImVec2 size);
  void drawCompared(Ui& ui, Workspace& workspace, ImVec2 size);

  /// Of two. In a comparison, the second has the other method's chart of the first one's name.
  void drawChart(Ui& ui, Workspace& workspace, size_t index, ImVec2 size);
  void chooseChart(size_t index, const std::string& name) { charts_[index].chosen = name; }

  const std::vector<Chart>& charts() const { return result_.charts(); }

 private:
  ImagePanel image_;
  OverlayPanel overlay_;
  CandidatePanel candidates_;
  AttributePanel attributes_;
  InputPanel inputs_;
  ResultPanel result_;
  std::array<ChartCard, 2> charts_;
  ChartCard comparedChart_;
  std::string followed_;  ///< The chart that the other method's was last set to match.
};

}  // namespace geoloom::app
