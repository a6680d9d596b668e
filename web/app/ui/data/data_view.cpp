#include "app/ui/data/data_view.hpp"

#include <algorithm>

#include "app/document/inputs.hpp"
#include "app/document/points.hpp"
#include "app/running/legend.hpp"
#include "app/running/outputs.hpp"
#include "app/ui/data/dataset_details.hpp"
#include "app/ui/data/dataset_list.hpp"
#include "app/ui/layout/bars.hpp"
#include "app/ui/layout/cards.hpp"
#include "app/ui/maps/point_layer.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "project/binding.hpp"

namespace geoloom::app {

namespace {

/// The step's data, if a raster has to lie where they do.
PointSet wellsBeside(const Workspace& workspace, Id raster) {
  for (const InputSpec& spec : workspace.method().inputs) {
    for (const Reference& reference : workspace.step().input(spec.key)) {
      if (reference.dataset == raster && liesOnResult(spec))
        return {workspace.points(Role::data).data};
    }
  }
  return {};
}

}  // namespace

void DataView::forget() {
  if (!dataset_) return;
  dataset_.reset();
  backdropFor_ = 0;
  sample_.reset();
  image_ = {};
  points_ = {};
  for (DataChartCard& chart : charts_) chart.forget();
}

void DataView::follow(Session& session) {
  const Workspace& workspace = session.workspace();
  const std::vector<SharedDataset> listed = listedDatasets(workspace);
  auto shown = std::find_if(listed.begin(), listed.end(), [&](const SharedDataset& each) {
    return each->id == session.inspected;
  });
  if (shown == listed.end())
    shown = std::find_if(listed.begin(), listed.end(),
                         [](const SharedDataset& each) { return each->isTable(); });
  if (listed.empty()) return forget();
  const SharedDataset& dataset = shown != listed.end() ? *shown : listed.front();
  session.inspected = dataset->id;
  if (!dataset_ || dataset_->id != dataset->id)
    variable_ =
        lastVariables_.try_emplace(dataset->id, usualVariable(session.document.project(), *dataset))
            .first->second;
  variable_ = std::min(variableInUse(workspace, dataset->id).value_or(variable_),
                       dataset->variables.size() - 1);
  lastVariables_[dataset->id] = variable_;
  if (dataset == dataset_ && sample_->column == variable_) return;
  dataset_ = dataset;
  sample_ = std::make_shared<const Sample>(dataset, variable_);
  image_ = mapOf(dataset, variable_);
  points_ =
      dataset->isTable() ? pointsOf(*dataset, variable_) : wellsBeside(workspace, dataset->id);
}

void DataView::drawList(Ui& ui, Workspace& workspace, ImVec2 size) {
  const auto content = [&] {
    drawDatasetList(ui, workspace);
    if (dataset_) drawDatasetDetails(ui, workspace, dataset_, variable_);
    if (!dataset_)
      paragraph("Drop a table of points or a grid on the page. It stays here for every tab.",
                ui.theme.dim);
    drawOtherWork(ui);
  };
  card(ui, "datasets", size, [&] {
    label("Data", ui.theme.text, ui.fonts.bold);
    const ButtonSpec add{icon::plus, "Open", "Open a table of points or a grid"};
    alignRight(widthOf(add) + metrics::control + 4);
    if (button(ui, "add dataset", add)) ui.session.bridge.tell("pick");
    ImGui::SameLine(0, 4);
    if (button(ui, "close data",
               {icon::close, "", "Back to " + workspace.step().title(), Look::plain}))
      ui.session.showsData = false;
    if (size.y == 0) return content();
    if (ImGui::BeginChild("list", {0, 0}, 0, ImGuiWindowFlags_NavFlattened)) content();
    ImGui::EndChild();
  });
}

std::optional<MapImage> DataView::backdrop(const Workspace& workspace) {
  const InputSpec* spec = pointsOnResult(workspace);
  const SharedDataset used =
      spec != nullptr && spec->role == Role::data ? workspace.datasetOf(spec->key) : nullptr;
  const std::optional<Shown> shown =
      used && used->id == dataset_->id ? shownRealization(workspace) : std::nullopt;
  if (!shown || shown->output->geometry.isVolume() ||
      workspace.method().output(shown->output->name)->kind != OutputKind::variable ||
      !workspace.runner.errorOf(workspace.resolved()).empty())
    return std::nullopt;
  // While it is made again for the same points, the last one stays.
  if (workspace.runner.hasDrawOf(workspace.resolved())) backdropFor_ = dataset_->id;
  if (backdropFor_ != dataset_->id) return std::nullopt;
  MapImage image{shown->result, shown->output->geometry, shown->values()};
  if (backdropSeen_.changeTo(image)) {
    backdropScale_ = resultScale(workspace.job(), *shown);
    backdropHoldsAll_ = std::all_of(
        points_.data.begin(), points_.data.end(),
        [&](const Datum& datum) { return image.geometry.locate(datum.position).has_value(); });
  }
  if (!backdropHoldsAll_) return std::nullopt;
  image.scale = backdropScale_;
  return image;
}

void DataView::select(Ui& ui, const MapImage& image, const MapView::Pointer& pointer) {
  const Dataset& table = *dataset_;
  const std::optional<size_t> under =
      pointer.hovering ? pointUnderMouse(map_, image, table.rows(),
                                         [&](size_t row) { return table.position(row); })
                       : std::nullopt;
  if (under)
    ui.readout = concat("Row ", table.rowId(*under), " at x ", table.position(*under).x, ", y ",
                        table.position(*under).y, ": ",
                        valueLabel(image_.scale, table.variables[variable_].values[*under]));
  const std::optional<Rect> box = box_.update(ui, pointer.pressed, pointer.held);
  if (!box) return;
  RowFlags rows = isClick(*box) ? RowFlags(table.rows()) : rowsInBox(map_, image, table, *box);
  if (isClick(*box) && under) rows[*under] = 1;
  ui.session.selection.select(table, std::move(rows), addsToSelection());
}

void DataView::drawMap(Ui& ui, const Workspace& workspace) {
  const bool isTable = dataset_->isTable();
  const std::optional<MapImage> result = isTable ? backdrop(workspace) : std::nullopt;
  MapImage image = result.value_or(image_);
  const std::string title =
      sample_->variable().name.empty() ? dataset_->name : sample_->variable().label();
  label(shortened(title, ImGui::GetContentRegionAvail().x / 2, ui.fonts.bold), ui.theme.text,
        ui.fonts.bold);
  ImGui::SameLine();
  label(result    ? concat("on the result of ", workspace.step().title())
        : isTable ? "Click or drag to select"
                  : "",
        ui.theme.dim, ui.fonts.small, std::max(ImGui::GetContentRegionAvail().x, 1.F));
  image.slice = slice_ = std::min(slice_, image.geometry.size.z - 1);
  const float footer = image.geometry.isVolume() ? metrics::control + 6 : 0;
  const MapView::Pointer pointer = map_.draw(
      ui, "data map", ImGui::GetContentRegionAvail() - ImVec2(0, footer), image, !isTable);
  if (!isTable) drawPoints(map_, image, points_, {.low = -1e30, .high = 1e30, .ramp = Ramp::grey});
  if (!isTable) return drawSliceSlider(ui, "data slice", image.geometry, slice_);
  // On the result, they are in its classes' values and colours.
  drawPoints(map_, image, result ? shownPoints(workspace) : points_, image.scale);
  drawRowMarks(ui, map_, image, *dataset_);
  select(ui, image, pointer);
}

void DataView::draw(Ui& ui, Workspace& workspace) {
  constexpr float listWidth = 296;
  workspace.settle();
  follow(ui.session);
  const ImVec2 room{ImGui::GetContentRegionAvail().x,
                    std::max(ImGui::GetContentRegionAvail().y, 560.F)};
  const ImVec2 corner = ImGui::GetCursorPos();
  drawList(ui, workspace, isWide() ? ImVec2(listWidth, room.y) : ImVec2(room.x, 0));
  const float width = room.x - listWidth - gutter;
  const float half = std::floor((width - gutter) / 2);
  const float lower = std::floor(std::clamp(0.42F * room.y, 240.F, 380.F));
  const float upper = room.y - lower - gutter;
  // Side by side, a card has its place. In one column, it follows the one before.
  const auto place = [&](const char* name, ImVec2 at, ImVec2 size, float tall,
                         const std::function<void()>& content) {
    // The card before may have changed the data.
    follow(ui.session);
    if (!dataset_) return;
    ImGui::SetCursorPos(isWide() ? corner + at + ImVec2(listWidth + gutter, 0)
                                 : ImGui::GetCursorPos() + ImVec2(0, 4));
    card(ui, name, isWide() ? size : ImVec2(room.x, tall), content);
  };
  const bool isTable = dataset_ && dataset_->isTable();
  if (isTable)
    place("table", {}, {half, upper}, 460, [&] {
      if (dataset_->isTable()) table_.draw(ui, SharedDataset(dataset_), variable_);
    });
  place("map", {isTable ? width - half : 0, 0}, {isTable ? half : width, upper},
        std::min(room.x, 520.F) + 30, [&] { drawMap(ui, workspace); });
  for (size_t i = 0; i < charts_.size(); ++i)
    place(i == 0 ? "left chart" : "right chart", {i == 0 ? 0 : width - half, upper + gutter},
          {half, lower}, 310, [&] { charts_[i].draw(ui, sample_); });
}

}  // namespace geoloom::app
