#include "app/ui/panels/gallery_picker.hpp"

#include "app/document/candidates.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "project/binding.hpp"
#include "stats/summary.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom::app {
namespace {

/// Made once for the pickers of all tabs.
GridInput galleryImage(size_t index) {
  static std::vector<GridInput> images(gallery().size());
  if (!images[index]) images[index] = std::make_shared<const Grid>(gallery()[index].make(1));
  return images[index];
}

void take(Ui& ui, Workspace& workspace, const Grid& image, std::string_view id) {
  const InputSpec* candidates = workspace.method().input(Role::candidates);
  const InputSpec& spec = candidates != nullptr ? *candidates : *workspace.imageInput();
  ui.session.attempt(
      [&] { ui.session.use(spec, {workspace.document.edit().add(galleryDataset(id, image))}); });
}

}  // namespace

void GalleryPicker::draw(Ui& ui, Workspace& workspace) {
  constexpr float side = 96;
  constexpr float rim = 4;
  const size_t across = ImGui::GetIO().DisplaySize.x < 480 ? 3 : 4;
  for (size_t i = 0; i < gallery().size(); ++i) {
    const GalleryEntry& entry = gallery()[i];
    if (i == items_.size()) {
      const GridInput grid = galleryImage(i);
      const Summary summary = summarize(grid->values);
      items_.push_back({grid,
                        {grid,
                         grid->geometry,
                         grid->values,
                         {grid->classes, summary.min, summary.max,
                          grid->name == "brightness" ? Ramp::grey : Ramp::viridis}}});
    }
    if (i % across > 0) ImGui::SameLine(0, 2);
    if (button(ui, concat("gallery/", entry.id),
               {.look = Look::plain, .width = side + 2 * rim, .height = side + 2 * rim + 20})) {
      take(ui, workspace, *items_[i].grid, entry.id);
      ImGui::CloseCurrentPopup();
    }
    const ImVec2 corner = ImGui::GetItemRectMin() + ImVec2(rim, rim);
    ImGui::GetWindowDrawList()->AddImageRounded(items_[i].texture.get(ui.textures, items_[i].image),
                                                corner, corner + ImVec2(side, side), {0, 1}, {1, 0},
                                                IM_COL32_WHITE, 4);
    drawText(ui.fonts.small, corner + ImVec2(side / 2, side + 12), {0.5F, 0.5F}, ui.theme.text,
             entry.title);
  }
}

}  // namespace geoloom::app
