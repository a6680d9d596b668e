#include "app/ui/panels/attribute_panel.hpp"

#include "app/running/legend.hpp"
#include "app/ui/panels/image_panel.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {

void AttributePanel::draw(Ui& ui, Workspace& workspace, const InputSpec& spec) {
  label(spec.label, ui.theme.text, ui.fonts.bold);
  const ButtonSpec add{icon::plus, "Add", "Open grids of attributes. Or drop them anywhere."};
  alignRight(widthOf(add));
  if (button(ui, "add attributes", add)) ui.session.bridge.tell("pick");
  const Output* stack = workspace.job().layers(spec.key);
  if (stack == nullptr)
    return paragraph("Drop grid files here: one with several variables, or several of one size.",
                     ui.theme.dim);
  view_.draw(ui, "attribute", workspace, spec);
  label(concat(counted(stack->layerCount(), "attribute"), " on ", sizeText(stack->geometry.size),
               " cells"),
        ui.theme.dim);
}

}  // namespace geoloom::app
