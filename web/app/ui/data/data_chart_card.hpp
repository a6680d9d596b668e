#pragma once

#include "app/exploring/data_chart.hpp"
#include "app/ui/widgets/box_drag.hpp"

namespace geoloom::app {

/// One of the charts of a dataset. A box that is dragged over it selects rows.
class DataChartCard {
 public:
  DataChartCard(std::string name, DataChartKind kind) : name_(std::move(name)), options_{kind} {}

  void draw(Ui& ui, const std::shared_ptr<const Sample>& sample);
  /// Lets go of the data.
  void forget();

 private:
  void drawOptions(Ui& ui, const Sample& sample);
  void drawOther(Ui& ui, const Sample& sample);
  void drawMarks(Ui& ui, const Dataset& dataset, const DataChart& marks);

  std::string name_;
  DataChartOptions options_;
  Id dataset_ = 0;  ///< That the options were chosen for.

  // Made from the sample and the options, and again only when those or the selection change.
  std::shared_ptr<const Sample> sample_;
  DataChartOptions madeFor_;
  std::optional<DataChart> marks_;
  Chart chart_;
  int selection_ = -1;
  BoxDrag box_;
};

}  // namespace geoloom::app
