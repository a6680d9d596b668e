#include "app/ui/panels/form.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/document/remedies.hpp"
#include "app/document/settings.hpp"
#include "app/running/legend.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "base/error.hpp"
#include "base/ticks.hpp"
#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"

namespace geoloom::app {
namespace {

constexpr float labelWidth = 84;
constexpr float fieldWidth = 58;

/// The controls of one parameter.
class Row {
 public:
  Row(Ui& ui, Workspace& workspace, const Parameter& parameter, const Geometry& geometry)
      : ui_(ui), workspace_(workspace), parameter_(parameter), geometry_(geometry) {}

  void draw() {
    if (parameter_.type() == ValueType::flag) return drawToggle();
    if (parameter_.type() == ValueType::choice) return drawChoice();
    if (parameter_.type() == ValueType::text || parameter_.mostItems > 0) return drawTextField();
    if (parameter_.isList() && !sliderSpec(0)) return drawFields();
    // In a demo, one number for all axes stays one number.
    const bool isSingle = !parameter_.isList() || (ui_.session.scope && givenParts() == 1);
    const size_t parts = isSingle ? 1 : geometry_.isVolume() ? 3 : 2;
    for (size_t part = 0; part < parts; ++part) drawNumber(part);
  }

 private:
  std::string key() const { return std::string(parameter_.key()); }
  bool isGiven() const { return workspace_.step().settings.contains(key()); }

  void heading(const std::string& text, bool minor = false, float width = labelWidth) {
    const bool resettable = !ui_.session.scope && !minor && !parameter_.defaultValue && isGiven() &&
                            !isAboutGrid(&parameter_);
    label(minor ? "   " + text : text, minor ? ui_.theme.dim : ui_.theme.text, nullptr,
          width - (resettable ? 18 : 0));
    tooltip(parameter_.help);
    if (resettable) {
      ImGui::SameLine(0, 0);
      ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 0.55F);
      const bool reset =
          button(ui_, key() + " auto",
                 {icon::reset, "", concat("Choose ", lowercase(text), " automatically again"),
                  Look::plain, true, 0, 18});
      ImGui::PopStyleVar();
      if (reset) unsetParameter(workspace_, key());
    }
    ImGui::SameLine(0, 4);
  }

  void set(const Value& value) {
    attempt([&] { return checkedValue(parameter_, value); });
  }

  void attempt(const std::function<Value()>& check) {
    ui_.session.attempt([&] { setParameter(workspace_, key(), check()); });
  }

  void drawToggle() {
    heading(parameter_.label, false, std::min(ImGui::GetContentRegionAvail().x - 36, 240.F));
    bool on = workspace_.valueOf(key()) == Value(true);
    if (toggle(ui_, key(), on)) set(on);
  }

  void drawTextField() {
    heading(parameter_.label);
    Value value = workspace_.valueOf(key()).value_or(std::string());
    if (auto* list = std::get_if<Numbers>(&value); list != nullptr && !isGiven()) {
      for (double& number : *list) number = toDigits(number, 3);
    }
    const auto typed = textField(ui_, key() + " field", valueText(value),
                                 ImGui::GetContentRegionAvail().x, !isGiven());
    tooltip(parameter_.help);
    if (typed && trim(*typed).empty()) unsetParameter(workspace_, key());
    if (typed && !trim(*typed).empty()) attempt([&] { return parseValue(parameter_, *typed); });
  }

  void drawChoice() {
    heading(parameter_.label);
    std::vector<std::string> labels = parameter_.choiceIds();
    for (std::string& each : labels) each = parameter_.labelOf(each);
    const std::optional<Value> value = workspace_.valueOf(key());
    std::string current = value ? parameter_.labelOf(valueText(*value)) : "Automatic";
    if (const auto& result = workspace_.runner.result(); result && current == "Automatic" &&
                                                         result->settings.contains(key()) &&
                                                         result->settings.at(key()) != value)
      current = "Auto: " + lowercase(parameter_.labelOf(valueText(result->settings.at(key()))));
    if (const auto chosen =
            dropDown(ui_, key(), current, labels, ImGui::GetContentRegionAvail().x)) {
      set(parameter_.choiceIds()[*chosen]);
    }
  }

  /// All parts as they are in effect; NaN where that is not known yet.
  Numbers effective() const {
    Values source;
    if (isAboutGrid(&parameter_)) recordGeometry(geometry_, source);
    const Value value =
        source.contains(key()) ? source[key()] : workspace_.valueOf(key()).value_or(NAN);
    Numbers parts = std::holds_alternative<double>(value) ? Numbers{std::get<double>(value)}
                                                          : std::get<Numbers>(value);
    parts.resize(3, parts.back());
    const auto& result = workspace_.runner.result();
    // A side along z that the method chooses need not follow those in plan.
    if (parameter_.isList() && !isAboutGrid(&parameter_) &&
        parameter_.quantity == Quantity::plain && givenParts() < 3 && result &&
        result->settings.contains(key()) &&
        std::get<Numbers>(result->settings.at(key())).size() == 3) {
      parts[2] = std::get<Numbers>(result->settings.at(key()))[2];
    }
    return parts;
  }

  size_t givenParts() const {
    const Values& given = workspace_.job().parameters;
    const auto found = given.find(key());
    const Numbers* list = found != given.end() ? std::get_if<Numbers>(&found->second) : nullptr;
    return list != nullptr ? list->size() : found != given.end() || parameter_.defaultValue ? 1 : 0;
  }

  /// Later parts that the user never set keep following the earlier ones, on a map at least.
  void setPart(size_t part, double number) {
    if (!parameter_.isList()) return set(number);
    Numbers parts = effective();
    std::replace_if(
        parts.begin(), parts.end(), [](double each) { return std::isnan(each); }, number);
    parts[part] = number;
    const bool whole = isAboutGrid(&parameter_) || geometry_.isVolume();
    // An automatic choice that differs between the axes, as a fit may, keeps its other part.
    const size_t kept =
        givenParts() == 0 && effective()[1] != effective()[0] && !std::isnan(effective()[0])
            ? 2
            : givenParts();
    parts.resize(whole ? 3 : std::max(part + 1, kept));
    set(parts);
  }

  std::optional<SliderSpec> sliderSpec(size_t part) const {
    if (parameter_.quantity == Quantity::length || parameter_.quantity == Quantity::lag) {
      const Point cell = geometry_.cell;
      const double side = part == 2
                              ? geometry_.size.z * cell.z
                              : std::max(geometry_.size.x * cell.x, geometry_.size.y * cell.y);
      const double extent = parameter_.quantity == Quantity::lag ? side / 10 : side;
      const double step = roundStep(extent / 300);
      return SliderSpec{step, std::ceil(extent / step) * step, step};
    }
    if (parameter_.quantity == Quantity::pictureValue && workspace_.image() != nullptr) {
      const auto [low, high] = workspace_.imageRange();
      return SliderSpec{low, high};
    }
    if (parameter_.quantity == Quantity::variance) {
      const double variance = workspace_.modelFacts().usualSill;
      const double top =
          roundStep(variance > 0 && std::abs(std::log10(variance)) > 0.5 ? 1.5 * variance : 2);
      return SliderSpec{0, top, top / 100};
    }
    if (parameter_.sliderLow == parameter_.sliderHigh) return std::nullopt;
    const double span = parameter_.sliderHigh - parameter_.sliderLow;
    return SliderSpec{parameter_.sliderLow, parameter_.sliderHigh,
                      parameter_.odd                            ? 2
                      : parameter_.type() == ValueType::integer ? 1
                                                                : roundStep(span / 180)};
  }

  void drawNumber(size_t part) {
    const std::string& partName = parameter_.isList() ? parameter_.parts[part] : key();
    heading(part == 0              ? parameter_.label
            : partName.size() == 1 ? "along " + partName
                                   : partName,
            part > 0);
    const std::string name = part == 0 ? key() : concat(key(), ' ', partName);
    double number = effective()[part];
    float width = ImGui::GetContentRegionAvail().x;
    if (std::optional<SliderSpec> spec = sliderSpec(part)) {
      spec->width = width - fieldWidth - 4;
      double moved = std::isnan(number) ? spec->low : number;
      if (slider(ui_, name, moved, *spec)) setPart(part, number = moved);
      ImGui::SameLine(0, 4);
      width = fieldWidth;
    } else if (parameter_.is(param::seed)) {
      if (button(ui_, "new seed",
                 {icon::dice, "New", "Draw another seed (N)", Look::quiet, true, 0,
                  std::min(width - fieldWidth - 34, 110.F)}))
        reseed(workspace_);
      ImGui::SameLine(0, 4);
      width = fieldWidth + 30;
    }
    const bool automatic = part >= givenParts();
    if (const auto typed = numberField(ui_, name + " field", number, width, automatic))
      setPart(part, *typed);
    if (automatic) tooltip("Chosen automatically");
  }

  /// The cells always offer z, which is how a map becomes a volume.
  void drawFields() {
    heading(parameter_.label);
    const size_t count = parameter_.is(param::grid) || geometry_.isVolume() ? 3 : 2;
    const float width =
        std::floor((ImGui::GetContentRegionAvail().x + 4) / static_cast<float>(count)) - 4;
    const Numbers parts = effective();
    for (size_t part = 0; part < count; ++part) {
      if (part > 0) ImGui::SameLine(0, 4);
      if (const auto typed =
              numberField(ui_, concat(key(), ' ', parameter_.parts[part]), parts[part], width))
        setPart(part, *typed);
      tooltip(concat("Along ", parameter_.parts[part], ": ", parts[part]));
    }
  }

  Ui& ui_;
  Workspace& workspace_;
  const Parameter& parameter_;
  const Geometry& geometry_;
};

/// It has no input to act on, or is set beside that input.
bool isLeftOut(const Job& job, const Parameter& parameter) {
  return parameter.shownIf != nullptr && !parameter.shownIf(job);
}

/// The group that holds the first structure of a covariance model, if there is one.
std::string modelGroup(const Method& method) {
  return method.takes(param::model) ? method.parameter(param::model.name)->group : "";
}

void drawHeading(Ui& ui, Workspace& workspace, const std::string& group, bool isModel) {
  ImGui::Dummy({1, 22});
  const ImVec2 corner{ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y};
  drawText(ui.fonts.bold, corner, {0, 1}, ui.theme.text, group);
  const auto& result = workspace.runner.result();
  if (isModel && canRefit(workspace)) {
    const ButtonSpec spec{
        .text = "Fit to data", .tip = "Fit the whole model to the variogram again", .height = 22};
    alignRight(widthOf(spec));
    if (button(ui, "refit", spec)) refit(workspace);
  } else if (const std::optional<ModelHooks>& model = workspace.presentation().model;
             isModel && result && model) {
    drawText(ui.fonts.small, corner + ImVec2(ImGui::GetContentRegionAvail().x, 0), {1, 1},
             ui.theme.dim, model->fitNote(*result));
  }
}

}  // namespace

bool hasRow(const Workspace& workspace, std::string_view key) {
  const Parameter* parameter = findParameter(workspace.method().parameters, key);
  return parameter != nullptr && checkJob(workspace.job()).isRelevant(*parameter) &&
         !isLeftOut(workspace.job(), *parameter);
}

void drawRow(Ui& ui, Workspace& workspace, std::string_view key) {
  // An earlier row may have changed the method.
  if (const Parameter* parameter = findParameter(workspace.method().parameters, key))
    Row(ui, workspace, *parameter, workspace.geometry()).draw();
}

void drawWarnings(Ui& ui, const Workspace& workspace) {
  const auto& result = workspace.runner.result();
  const bool hasFailed = !workspace.runner.errorOf(workspace.resolved()).empty();
  std::vector<std::string> warnings =
      result && !hasFailed ? result->warnings : std::vector<std::string>{};
  for (const std::string& note : workspace.resolved().notes) {
    if (std::count(warnings.begin(), warnings.end(), note) == 0) warnings.push_back(note);
  }
  for (const std::string& warning : warnings) {
    ImGui::Dummy({1, 2});
    paragraph(warning, ui.theme.warning, ui.fonts.small, icon::warning);
  }
}

void drawRemedies(Ui& ui, Workspace& workspace) {
  const float width = ImGui::GetContentRegionAvail().x;
  if (const SharedDataset raster = misplacedRaster(workspace)) {
    if (button(ui, "stretch offer",
               {.text = "Stretch it over the wells",
                .tip = "Or type its origin and cell size in the Data panel",
                .look = Look::primary,
                .width = width}))
      ui.session.attempt([&] {
        placeRaster(workspace, raster->id,
                    stretchedOver(raster->domain.geometry, *wellsOf(workspace)));
      });
  }
  if (workspace.runner.errorOf(workspace.resolved()).empty()) return;
  const std::optional<VariableOf> points = unmatchedPoints(workspace);
  const std::optional<VariableOf> leading = leadingVariable(workspace);
  if (points && leading &&
      button(ui, "match offer",
             {.text = "Match the classes in order",
              .tip = "The lowest to the lowest, and so on. The Data panel can match them in any "
                     "other way.",
              .look = Look::primary,
              .width = width}))
    matchInOrder(workspace.document, *points, *leading);
}

bool hasAdvancedRows(const Workspace& workspace) {
  const std::vector<Parameter>& all = workspace.method().parameters;
  return std::any_of(all.begin(), all.end(), [](const Parameter& each) { return each.advanced; });
}

void drawForm(Ui& ui, Workspace& workspace, bool advanced) {
  const Geometry geometry = workspace.geometry();
  const Arguments arguments = checkJob(workspace.job());
  std::string group;
  for (const Parameter& parameter : workspace.method().parameters) {
    if (parameter.advanced != advanced || !arguments.isRelevant(parameter) ||
        parameter.group == summariesGroup || isLeftOut(workspace.job(), parameter))
      continue;
    if (std::exchange(group, parameter.group) != parameter.group)
      drawHeading(ui, workspace, group, !advanced && group == modelGroup(workspace.method()));
    Row(ui, workspace, parameter, geometry).draw();
  }
}

}  // namespace geoloom::app
