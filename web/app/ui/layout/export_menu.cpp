#include "app/ui/layout/export_menu.hpp"

#include <algorithm>
#include <cctype>

#include "app/document/points.hpp"
#include "app/running/legend.hpp"
#include "app/running/outputs.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

struct Format {
  const char* label;
  const char* extension;
};

constexpr Format png{"PNG", "png"};
constexpr Format gslib{"GSLIB", "gslib"};
constexpr Format npy{"NumPy", "npy"};
constexpr Format csv{"CSV", "csv"};
constexpr Format svg{"SVG", "svg"};
constexpr Format tiff{"GeoTIFF", "tif"};
constexpr Format vtk{"VTK", "vtk"};
constexpr Format esri{"ESRI", "asc"};

constexpr float buttonWidth = 68;

/// ESRI ASCII holds one flat map.
std::vector<Format> gridFormats(const Geometry& geometry, size_t layers) {
  std::vector<Format> formats{png, gslib, npy, csv, tiff, vtk};
  if (layers == 1 && !geometry.isVolume()) formats.push_back(esri);
  return formats;
}

void drawTitle(const Ui& ui, const std::string& title) {
  ImGui::Dummy({1, 16});
  drawText(ui.fonts.small, ImGui::GetItemRectMin() + ImVec2(0, 18), {0, 1}, ui.theme.dim, title);
}

int buttonsAcross() {
  return ImGui::GetIO().DisplaySize.x < 600 ? 4 : 7;
}

/// `save` gets the file's name.
void drawLine(Ui& ui, const char* name, const std::string& title, const std::string& stem,
              const std::vector<Format>& formats,
              const std::function<void(const std::string&)>& save) {
  drawTitle(ui, title);
  int place = 0;
  for (const Format& format : formats) {
    if (place++ % buttonsAcross() > 0) ImGui::SameLine(0, 4);
    if (!button(ui, concat("export ", name, ' ', format.extension),
                {.text = format.label, .width = buttonWidth}))
      continue;
    save(concat(stem, '.', format.extension));
    ImGui::CloseCurrentPopup();
  }
}

std::string figureTitle(const Workspace& workspace, const Shown& shown, int slice) {
  const Output& output = *shown.output;
  return concat(
      workspace.method().title, ", ", describeShown(workspace.job(), shown),
      output.geometry.isVolume() ? concat(", z = ", output.geometry.centre({0, 0, slice}).z) : "");
}

/// One of a line of wide buttons. Returns the file's name if it is pressed.
std::optional<std::string> csvButton(Ui& ui, const Workspace& workspace, int place,
                                     const std::string& kind, const std::string& text) {
  const int across = buttonsAcross() / 2;
  if (place % across > 0) ImGui::SameLine(0, 4);
  const float width =
      static_cast<float>(buttonsAcross()) * (buttonWidth + 4) / static_cast<float>(across) - 4;
  if (!button(ui, concat("export ", kind, lowercase(text)), {.text = text, .width = width}))
    return std::nullopt;
  ImGui::CloseCurrentPopup();
  std::string name = concat(workspace.method().id, '-', lowercase(text));
  // A chart may be named after a class, which is the user's text.
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return c < 128 && std::isalnum(c) == 0; },
      '-');
  return name + ".csv";
}

void drawChartLine(Ui& ui, const Workspace& workspace, const std::vector<Chart>& charts) {
  drawTitle(ui, "The numbers of a chart, as CSV");
  for (int place = 0; const Chart& chart : charts) {
    if (!chart.figures.rows.empty()) continue;  // Its table is among the others.
    const std::optional<std::string> file = csvButton(ui, workspace, place++, "", chart.name);
    if (file && chart.diagram.output != nullptr)
      ui.session.bridge.download(*chart.diagram.output, *file);
    if (file && chart.diagram.output == nullptr)
      ui.session.bridge.downloadText(chartCsv(chart), *file);
  }
}

void drawTableLine(Ui& ui, const Workspace& workspace, const Result& result) {
  drawTitle(ui, "A whole table, as CSV");
  for (int place = 0; const Table& table : result.tables) {
    if (const auto file = csvButton(ui, workspace, place++, "table ",
                                    workspace.method().output(table.name)->label))
      ui.session.bridge.download(table, *file);
  }
}

/// What a saved project holds.
void drawContents(Ui& ui) {
  constexpr size_t mostLines = 6;
  const float width = static_cast<float>(buttonsAcross()) * (buttonWidth + 4) - 4;
  std::vector<std::string> lines = describeContents(ui.session.savedProject());
  const std::string all = join(lines, "\n");
  if (const size_t count = lines.size(); count > mostLines) {
    lines.resize(mostLines);
    lines.back() = concat("and ", count - mostLines + 1, " more");
  }
  drawTitle(ui, "It holds");
  ImGui::Dummy({width, 16 * static_cast<float>(lines.size())});
  ui.mark("project contents");
  for (size_t i = 0; i < lines.size(); ++i)
    drawText(ui.fonts.small, ImGui::GetItemRectMin() + ImVec2(0, 16 * static_cast<float>(i)),
             {0, 0}, ui.theme.text, shortened(lines[i], width, ui.fonts.small));
  tooltip(all);
}

void drawResultLines(Ui& ui, const Workspace& workspace, const Shown& shown) {
  Bridge& bridge = ui.session.bridge;
  const std::string& id = workspace.method().id;
  const Output& output = *shown.output;
  const Method& method = workspace.method();
  const OutputSpec& spec = *method.output(output.name);
  const bool isOneClass = spec.kind == OutputKind::probability && method.takes(param::mappedClass);
  const Output* perClass =
      isOneClass ? shown.result->find(method.output(OutputRole::perClass)->name) : nullptr;
  const Output& main = perClass != nullptr ? *perClass : shown.result->outputs.front();
  const std::string stem =
      concat(id, '-', method.simulates() && &output == &main ? "realization" : output.name,
             output.layers.empty() ? "" : concat('-', shown.layer + 1));
  drawLine(ui, "map", output.geometry.isVolume() ? "The volume on show" : "The map on show", stem,
           gridFormats(output.geometry, 1), [&](const std::string& file) {
             const std::string& name =
                 output.layers.empty() ? output.name : output.layers[shown.layer];
             bridge.download(Output{name,
                                    output.geometry,
                                    {},
                                    {shown.values().begin(), shown.values().end()},
                                    output.classes},
                             file);
           });
  drawLine(ui, "figure", "As a figure, with axes and legend", stem + "-figure", {png, svg},
           [&](const std::string& file) {
             const bool isDiagram = spec.kind == OutputKind::diagram;
             const int slice = isDiagram
                                   ? output.geometry.size.z / 2
                                   : std::min(workspace.view().slice, output.geometry.size.z - 1);
             const PointSet none;
             bridge.downloadFigure({figureTitle(workspace, shown, slice),
                                    output.geometry,
                                    {"", shown.values()},
                                    slice,
                                    resultScale(workspace.job(), shown),
                                    isDiagram ? none : shownPoints(workspace)},
                                   file);
           });
  if (main.layerCount() == 1 || (!method.simulates() && workspace.presentation().tabbedInputs))
    return;
  drawLine(ui, "all",
           concat("All ", main.layerCount(), method.simulates() ? " realizations" : " layers"),
           concat(id, '-', main.name), gridFormats(main.geometry, main.layerCount()),
           [&](const std::string& file) { bridge.download(main, file); });
}

}  // namespace

void drawExportMenu(Ui& ui, const Workspace& workspace, const std::vector<Chart>& charts) {
  const Job& job = workspace.job();
  if (button(ui, "export project",
             {.text = "Save the project",
              .tip = "Your data and steps in all tabs, to open again later (Ctrl+S)",
              .look = Look::primary,
              .width = static_cast<float>(buttonsAcross()) * (buttonWidth + 4) - 4})) {
    ui.session.saveProject();
    ImGui::CloseCurrentPopup();
  }
  drawContents(ui);
  if (const std::optional<Shown> shown = shownOutput(workspace); shown && workspace.isCurrent()) {
    drawResultLines(ui, workspace, *shown);
    drawChartLine(ui, workspace, charts);
    drawTableLine(ui, workspace, *shown->result);
  } else {
    label("Results can be saved once a run is complete.", ui.theme.dim, ui.fonts.small);
  }
  const auto saving = [&](const std::string& key) {
    return [&ui, &job, key](const std::string& file) {
      ui.session.bridge.download(job.inputs.at(key), file);
    };
  };
  if (const InputSpec* image = workspace.imageInput(); workspace.image() != nullptr)
    drawLine(ui, "image", "The " + lowercase(image->label),
             image->role == Role::trainingImage ? "training-image" : image->key,
             gridFormats(workspace.image()->geometry, 1), saving(image->key));
  for (const Overlay& overlay : workspace.presentation().overlays) {
    if (const Grid* grid = job.grid(overlay.input))
      drawLine(ui, overlay.input,
               "The " + lowercase(workspace.method().input(overlay.input)->label), overlay.input,
               gridFormats(grid->geometry, 1), saving(overlay.input));
  }
  if (const InputSpec* points = pointsOnResult(workspace); !shownPoints(workspace).data.empty())
    drawLine(ui, "data", "The " + points->key, points->key, {csv, gslib}, saving(points->key));
}

}  // namespace geoloom::app
