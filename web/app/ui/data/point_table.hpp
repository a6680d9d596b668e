#pragma once

#include "app/exploring/row_order.hpp"
#include "app/ui/ui.hpp"

namespace geoloom::app {

/// x, y, z, and then the variables with their units.
std::vector<std::string> columnNames(const Dataset& dataset);

/// The rows of a table, to sort, filter, select and edit. Only those in sight are drawn.
class PointTable {
 public:
  /// Fills the rest of the window. `variable` comes first among the values.
  void draw(Ui& ui, const SharedDataset& table, size_t variable);

 private:
  void study(const SharedDataset& table, size_t variable);
  void drawFilter(Ui& ui, const Dataset& table);
  void drawActions(Ui& ui, const Dataset& table, const std::vector<uint32_t>& rows);
  void drawRows(Ui& ui, const Dataset& table, const std::vector<uint32_t>& rows);
  void drawHeadings(Ui& ui, const Dataset& table, ImVec2 corner);
  void drawRow(Ui& ui, const Dataset& table, const std::vector<uint32_t>& rows, size_t place,
               ImVec2 corner);
  void drawEditor(Ui& ui, const Dataset& table, size_t row, size_t column) const;
  void click(Ui& ui, const Dataset& table, const std::vector<uint32_t>& rows, size_t place,
             size_t column);

  RowOrder order_;
  std::weak_ptr<const Dataset> studied_;
  Id table_ = 0;
  size_t variable_ = 0;
  std::vector<size_t> columns_;  ///< Those on show. A flat table has no z.
  float columnWidth_ = 0;
  std::optional<std::pair<double, size_t>> cursor_;  ///< The id of a row, and a column.
  size_t anchor_ = 0;  ///< The place that a click with Shift selects from.
  int selection_ = 0;  ///< Its revision, when the table last followed it.
};

}  // namespace geoloom::app
