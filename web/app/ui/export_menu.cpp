#include "app/ui/export_menu.hpp"

#include "app/ui/widgets.hpp"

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

/// `save` gets the file's name.
void drawLine(Ui& ui, const char* name, const std::string& title, const std::string& stem,
              std::initializer_list<Format> formats,
              const std::function<void(const std::string&)>& save) {
  ImGui::Dummy({1, 16});
  drawText(ui.fonts.small, ImGui::GetItemRectMin() + ImVec2(0, 18), {0, 1}, ui.theme.dim, title);
  int place = 0;
  for (const Format& format : formats) {
    if (place++ % 4 > 0) ImGui::SameLine(0, 4);
    if (!button(ui, concat("export ", name, ' ', format.extension),
                {.text = format.label, .width = 72}))
      continue;
    save(concat(stem, '.', format.extension));
    ImGui::CloseCurrentPopup();
  }
}

void drawResultLines(Ui& ui, const Workspace& workspace, const Shown& shown) {
  Bridge& bridge = ui.session.bridge;
  const std::string& id = workspace.method().id;
  const Output& output = *shown.output;
  const Output& main = shown.result->outputs.front();
  const std::string stem = concat(id, '-', &output == &main ? "realization" : output.name,
                                  output.layers.empty() ? "" : concat('-', shown.layer + 1));
  drawLine(ui, "map", output.geometry.isVolume() ? "The volume on show" : "The map on show", stem,
           {png, gslib, npy, csv}, [&](const std::string& file) {
             const std::string& name =
                 output.layers.empty() ? output.name : output.layers[shown.layer];
             bridge.download(Output{name,
                                    output.geometry,
                                    {},
                                    {shown.values().begin(), shown.values().end()},
                                    output.classes},
                             file);
           });
  if (main.layerCount() == 1) return;
  drawLine(ui, "all", concat("All ", main.layerCount(), " realizations"), id + "-realizations",
           {png, gslib, npy, csv}, [&](const std::string& file) { bridge.download(main, file); });
}

}  // namespace

void saveProject(Ui& ui, const Workspace& workspace) {
  ui.session.bridge.download(workspace.project, workspace.method().id + ".geoloom.json");
}

void drawExportMenu(Ui& ui, const Workspace& workspace) {
  const Job& job = workspace.project.job;
  if (button(ui, "export project",
             {.text = "Save the project",
              .tip = "All inputs and settings, to open again later (Ctrl+S)",
              .look = Look::primary,
              .width = 300})) {
    saveProject(ui, workspace);
    ImGui::CloseCurrentPopup();
  }
  if (const std::optional<Shown> shown = workspace.shown();
      shown && workspace.runner.isCurrent(job)) {
    drawResultLines(ui, workspace, *shown);
  } else {
    label("Results can be saved once a run is complete.", ui.theme.dim, ui.fonts.small);
  }
  const auto saving = [&](const char* key) {
    return [&ui, &job, key](const std::string& file) {
      ui.session.bridge.download(job.inputs.at(key), file);
    };
  };
  if (workspace.image() != nullptr)
    drawLine(ui, "image", "The training image", "training-image", {png, gslib, npy, csv},
             saving("ti"));
  if (!workspace.data().data.empty())
    drawLine(ui, "data", "The data", "data", {csv, gslib}, saving("data"));
}

}  // namespace geoloom::app
