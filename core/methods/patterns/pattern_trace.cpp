#include "methods/patterns/pattern_trace.hpp"

#include <algorithm>
#include <utility>

#include "methods/common/ensemble.hpp"
#include "methods/patterns/keys.hpp"

namespace geoloom {

std::vector<Parameter> traceParameters() {
  return {{.signature = param::trace,
           .label = "Trace",
           .help = "Keep where each cell came from, and how well it fitted there.",
           .defaultValue = false,
           .group = summariesGroup,
           .stage = Stage::draw,
           .family = ensembleFamily},
          {.signature = param::replay,
           .label = "Replay",
           .help = "Keep every step of the first realization.",
           .defaultValue = false,
           .group = summariesGroup,
           .stage = Stage::draw}};
}

std::vector<OutputSpec> traceOutputs() {
  return {
      {"origins", "Origins",
       "For each realization, the cell of the training image that each cell came from, numbered "
       "from 0 with x fastest. Data have none.",
       OutputKind::origins, "trace", OutputRole::perRealization},
      {"fitness", "Fitness",
       "For each realization, the mean misfit of the patterns that were pasted on each cell, where "
       "0 is a perfect match.",
       OutputKind::spread, "trace", OutputRole::perRealization},
      {"atlas", "Atlas",
       "The training image as it is searched: turned and scaled, with one copy for each zone.",
       OutputKind::diagram, "replay"},
      {"steps", "Steps",
       "Each visit: its cell, the atlas's cell that it matched, the template's spacing and radius, "
       "how many known nodes were used, the misfit, and the number of copies so far.",
       OutputKind::table, "replay"},
      {"copies", "Copies",
       "In order, each run of cells that was copied, and the atlas's cell at which it starts, or "
       "-1 "
       "if it was emptied.",
       OutputKind::table, "replay"}};
}

class Trace::Watch {
 public:
  Watch(Trace& trace, int index) : trace_(trace), isReplayed_(trace.replays_ && index == 0) {
    if (!trace.traces_) return;
    const size_t cells = cellCount(trace.scene_.grid);
    origins_ = std::span(trace.origins_.values).subspan(index * cells, cells);
    fitness_ = std::span(trace.fitness_.values).subspan(index * cells, cells);
    pastes_.resize(cells);
  }

  Observer observer() {
    if (origins_.empty() && !isReplayed_) return {};
    return {[this](int cell, int length, int origin) { onCopy(cell, length, origin); },
            [this](const SimulationStep& step) { afterStep(step); }};
  }

  void finish() {
    if (origins_.empty()) return;
    for (size_t i = 0; i < pastes_.size(); ++i) fitness_[i] /= std::max(pastes_[i], 1.F);
    const Scene& scene = trace_.scene_;
    for (const CellDatum& datum : scene.data) origins_[flatIndex(scene.grid, datum.cell)] = missing;
  }

 private:
  void onCopy(int cell, int length, int origin) {
    if (isReplayed_) trace_.copies_.add({1.0 * cell, 1.0 * length, 1.0 * origin});
    if (origins_.empty() || origin == Canvas::empty) return;
    for (int i = 0; i < length; ++i)
      origins_[cell + i] = static_cast<float>(trace_.scene_.atlas->original(origin + i));
    pending_.emplace_back(cell, length);
  }

  void afterStep(const SimulationStep& step) {
    // A step that copies one cell makes the last copy. Those before it only placed data.
    if (!pending_.empty() && step.copiesOneCell) pending_ = {pending_.back()};
    for (const auto& [cell, length] : pending_) {
      for (int i = cell; i < cell + length; ++i) {
        fitness_[i] += static_cast<float>(step.misfit);
        ++pastes_[i];
      }
    }
    pending_.clear();
    if (!isReplayed_) return;
    const Atlas& atlas = *trace_.scene_.atlas;
    trace_.steps_.add({1.0 * step.node.x, 1.0 * step.node.y, 1.0 * step.node.z, 1.0 * step.source.x,
                       1.0 * step.source.y, 1.0 * step.source.z,
                       1.0 * atlas.original(flatIndex(atlas.size(), step.source)),
                       1.0 * step.spacing, 1.0 * step.radius.x, 1.0 * step.radius.y,
                       1.0 * step.radius.z, 1.0 * step.used, step.misfit,
                       static_cast<double>(trace_.copies_.rows())});
    isReplayed_ = trace_.copies_.rows() < mostCopies;
  }

  Trace& trace_;
  bool isReplayed_;
  std::span<float> origins_;
  std::span<float> fitness_;
  std::vector<float> pastes_;
  std::vector<std::pair<int, int>> pending_;  ///< The runs of cells of the step in progress.
};

Trace::Trace(const Scene& scene, const Geometry& geometry, const Arguments& arguments)
    : scene_(scene),
      traces_(arguments.flag(param::trace)),
      replays_(arguments.flag(param::replay)),
      origins_{"origins", geometry},
      fitness_{"fitness", geometry},
      steps_("steps", {"x", "y", "z", "fromX", "fromY", "fromZ", "origin", "spacing", "radiusX",
                       "radiusY", "radiusZ", "used", "misfit", "copies"}),
      copies_("copies", {"cell", "length", "from"}) {
  if (!traces_) return;
  origins_.values.resize(arguments.integer(param::realizations) * geometry.cells(), missing);
  fitness_.values.resize(origins_.values.size());
}

double Trace::bytesNeeded(const Geometry& geometry, const Arguments& arguments) {
  const double cells = volume(geometry.size);
  return (arguments.flag(param::trace) ? 8 * cells * (arguments.number(param::realizations) + 1)
                                       : 0) +
         (arguments.flag(param::replay) ? 280 * std::min<double>(cells, mostCopies) : 0);
}

void Trace::watch(int index, const std::function<void(Observer)>& simulate) {
  Watch watch(*this, index);
  simulate(watch.observer());
  watch.finish();
}

void Trace::addTo(Result& result) && {
  if (traces_) {
    origins_.layers = fitness_.layers = result.outputs.front().layers;
    result.outputs.push_back(std::move(origins_));
    result.outputs.push_back(std::move(fitness_));
  }
  if (!replays_) return;
  if (copies_.rows() >= mostCopies)
    result.warnings.push_back(
        concat("The replay ends early, after ", counted(steps_.rows(), "step"), "."));
  result.outputs.push_back({"atlas",
                            {scene_.atlas->size()},
                            {},
                            scene_.image().values(),
                            result.outputs.front().classes});
  result.tables.push_back(std::move(steps_));
  result.tables.push_back(std::move(copies_));
}

}  // namespace geoloom
