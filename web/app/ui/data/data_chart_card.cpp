#include "app/ui/data/data_chart_card.hpp"

#include <utility>

#include "app/ui/charts/figure_table.hpp"
#include "app/ui/charts/plot.hpp"
#include "app/ui/data/point_table.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {

void DataChartCard::forget() {
  sample_.reset();
  marks_.reset();
}

void DataChartCard::drawOther(Ui& ui, const Sample& sample) {
  const bool isScatter = options_.kind == DataChartKind::scatter;
  const std::vector<std::string> names = columnNames(*sample.dataset);
  const size_t own = firstVariableColumn + sample.column;
  const size_t first = isScatter && sample.dataset->isTable() ? 0 : firstVariableColumn;
  if (options_.other < first || options_.other >= names.size()) options_.other.reset();
  if (isScatter && !options_.other)
    options_.other = own + 1 < names.size() ? own + 1 : own > firstVariableColumn ? own - 1 : first;
  std::vector<std::string> items(names.begin() + static_cast<ptrdiff_t>(first), names.end());
  if (!isScatter) items.emplace_back("Normal");
  ImGui::SameLine();
  label("against", ui.theme.dim);
  ImGui::SameLine();
  const float width = std::min(ImGui::GetContentRegionAvail().x, 160.F);
  if (const auto chosen = dropDown(
          ui, name_ + " against", options_.other ? names[*options_.other] : "Normal", items, width))
    options_.other = first + *chosen < names.size() ? std::optional(first + *chosen) : std::nullopt;
}

void DataChartCard::drawOptions(Ui& ui, const Sample& sample) {
  // The cells of a raster have their variogram among the methods.
  const std::vector<std::string> kinds(dataChartNames.begin(),
                                       dataChartNames.end() - (sample.dataset->isTable() ? 0 : 2));
  if (std::exchange(dataset_, sample.dataset->id) != sample.dataset->id) options_ = {options_.kind};
  if (static_cast<size_t>(options_.kind) >= kinds.size()) options_ = {DataChartKind::histogram};
  if (const auto chosen =
          dropDown(ui, name_, kinds[static_cast<size_t>(options_.kind)], kinds, 150))
    options_ = {static_cast<DataChartKind>(*chosen)};
  if (options_.kind == DataChartKind::quantiles || options_.kind == DataChartKind::scatter)
    drawOther(ui, sample);
  if (options_.kind < DataChartKind::laggedScatter || !marks_) return;
  ImGui::SameLine();
  label(options_.kind == DataChartKind::cloud ? "up to" : "at lag", ui.theme.dim);
  ImGui::SameLine();
  if (const auto typed =
          numberField(ui, name_ + " distance", marks_->distance(), 76, !options_.distance))
    options_.distance = *typed > 0 ? typed : std::nullopt;
}

void DataChartCard::drawMarks(Ui& ui, const Dataset& dataset, const DataChart& marks) {
  const std::optional<PlotFrame> frame = drawPlot(ui, chart_, std::nullopt);
  if (!frame || !dataset.isTable()) return;
  const ImVec2 rim{6, 6};
  ImGui::SetCursorScreenPos(frame->box.min - rim);
  ImGui::InvisibleButton("marks", frame->box.size() + rim * 2);
  ui.mark(name_ + " plot");
  if (ImGui::IsItemHovered()) {
    ui.hover.drag = Drag::sideways;
    ui.readout = "Drag a box to select. Shift adds to the selection.";
  }
  std::optional<Rect> box =
      box_.update(ui, ImGui::IsItemActivated() && ImGui::IsMouseDown(0), ImGui::IsItemActive());
  if (!box) return;
  if (isClick(*box) && options_.kind != DataChartKind::histogram)
    box = {box->min - ImVec2(4, 4), box->max + ImVec2(4, 4)};
  const auto [left, top] = frame->valueAt(box->min);
  const auto [right, bottom] = frame->valueAt(box->max);
  const ChartBox boxed{left, right, bottom, top};
  Selection& selection = ui.session.selection;
  selection.select(dataset, marks.rowsIn(boxed), addsToSelection());
  // Here, the pairs that were boxed stand out, and not every pair of their points.
  if (addsToSelection()) return;
  chart_ = marks.with(selection.in(dataset), boxed);
  selection_ = selection.revision();
}

void DataChartCard::draw(Ui& ui, const std::shared_ptr<const Sample>& sample) {
  drawOptions(ui, *sample);
  const RowFlags& selected = ui.session.selection.in(*sample->dataset);
  if (!marks_ || sample_ != sample || madeFor_ != options_) {
    marks_.emplace(sample_ = sample, madeFor_ = options_);
    selection_ = -1;
  }
  if (std::exchange(selection_, ui.session.selection.revision()) != ui.session.selection.revision())
    chart_ = marks_->with(selected);
  if (!marks_->caption().empty()) paragraph(marks_->caption(), ui.theme.dim, ui.fonts.small);
  if (!chart_.figures.rows.empty()) return drawFigures(ui, chart_.figures);
  drawMarks(ui, *sample->dataset, *marks_);
}

}  // namespace geoloom::app
