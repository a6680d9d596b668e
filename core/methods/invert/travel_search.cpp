#include "methods/invert/travel_search.hpp"

#include "base/error.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/invert/keys.hpp"
#include "stats/ensemble.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

Result withSamples(Result result, const Output& samples) {
  if (samples.layers.empty()) return result;
  Moments moments = ensembleMoments(samples.values, samples.geometry.cells());
  result.outputs.push_back({"mean", samples.geometry, {}, std::move(moments.mean)});
  result.outputs.push_back({"variance", samples.geometry, {}, std::move(moments.variance)});
  result.outputs.push_back(samples);
  return result;
}

/// The weight whose point lies nearest to the least of both terms, on axes of equal logarithmic
/// span.
double cornerOf(const Table& curve) {
  Numbers distances(curve.rows());
  for (const char* term : {"misfit", "chiSquare"}) {
    Numbers logs = curve.column(term);
    for (double& value : logs) value = std::log(value + 1e-9);
    const Summary range = summarize(logs);
    for (size_t i = 0; i < logs.size(); ++i)
      distances[i] += std::pow((logs[i] - range.min) / (range.max - range.min + 1e-9), 2);
  }
  return curve.at(std::min_element(distances.begin(), distances.end()) - distances.begin(),
                  "alpha");
}

}  // namespace

double tomographySteps(const Arguments& arguments, double cells) {
  return arguments.numberOr(
      param::iterations,
      std::ceil(arguments.choice(param::solver) == TomographySolver::sampling ? 2 * cells
                                                                              : cells / 2));
}

TravelSearch::TravelSearch(TravelProblem& problem, const PatternSearch& search,
                           const Arguments& arguments, const Context& context)
    : problem_(problem),
      search_(search),
      arguments_(arguments),
      random_(arguments.seed()),
      isInformed_(arguments.choice(param::from) == StartModel::leastSquares),
      start_(isInformed_ ? search.startAt(problem.smoothCodes(search.scene().image().classes()))
                         : search.draw(random_.child(0), context)),
      slowness_(problem.slownessOf(start_.classes)),
      options_(search.options()) {
  options_.steps = static_cast<int>(tomographySteps(arguments, volume(start_.size)));
  problem.settings().set(param::iterations, options_.steps);
}

Result TravelSearch::match(const Runtime& runtime) {
  options_.cooling = coolingOf(arguments_, isInformed_ ? 1 : 100, isInformed_ ? 0.05 : 1e-5,
                               options_.steps, problem_.settings());
  const bool traces = arguments_.flag(param::lCurve);
  const Table curve = traces ? traceCurve(runtime.context.part(0.9)) : Table();
  options_.alpha = arguments_.numberOr(param::alpha, traces ? cornerOf(curve) : 0.01);
  problem_.settings().set(param::alpha, options_.alpha);
  RayMisfit misfit(problem_.forward(), problem_.observed(), slowness_, runtime.context);
  CellWalk walk(search_.levels(), start_, &misfit, options_, random_.child(1));
  return runInversion(walk, options_.steps, runtime.part(traces ? 0.1 : 1),
                      [&](std::vector<float> model) {
                        Result result = problem_.describe(std::move(model));
                        if (traces) result.tables.push_back(curve);
                        return result;
                      });
}

Result TravelSearch::sample(const Runtime& runtime) {
  if (options_.proposal == Proposal::focused || search_.levels().size() > 1)
    refuse(
        R"(Focused blocks and several "levels" would bias the samples. Use neither for sampling.)");
  const CodedImage& image = search_.scene().image();
  const PatternTable small(
      image.size(), image.codes(), static_cast<int>(start_.classes.size()),
      {std::min(3, image.size().x / 2 | 1), std::min(3, image.size().y / 2 | 1), 1});
  // The first third finds the posterior, and is not kept.
  const int burnIn = options_.steps / 3;
  options_.cooling = {isInformed_ ? 1.0 : 10.0, 1, burnIn * 2 / 3};
  options_.prior =
      arguments_.flag(param::frequencyPrior) ? PriorTerm::multinomial : PriorTerm::none;
  const std::unique_ptr<DataMisfit> misfit = exactMisfit(runtime.context);
  CellWalk walk(search_.levels(), start_, misfit.get(), options_, random_.child(1), &small);

  Output samples{
      "samples", problem_.forward().section(), {AxisKind::realization, {}}, {}, problem_.classes()};
  const int64_t wanted = arguments_.integer(param::samples);
  // A refused step counts the present model again, so samples go by the steps alone.
  const auto keep = [&] {
    while (burnIn +
                   (options_.steps - burnIn) * (int64_t{1} + std::ssize(samples.layers)) / wanted <=
               walk.steps() &&
           std::ssize(samples.layers) < wanted) {
      const std::vector<float> model = walk.current();
      samples.values.insert(samples.values.end(), model.begin(), model.end());
      samples.layers.add(concat("Sample ", samples.layers.size() + 1));
    }
  };
  keep();
  return runInversion(
      walk, options_.steps, runtime,
      [&](std::vector<float> model) {
        return withSamples(problem_.describe(std::move(model)), samples);
      },
      keep);
}

std::unique_ptr<DataMisfit> TravelSearch::exactMisfit(const Context& context) const {
  if (!problem_.forward().bends())
    return std::make_unique<RayMisfit>(problem_.forward(), problem_.observed(), slowness_);
  return std::make_unique<ForwardMisfit>([this, context](const Band& codes) {
    return problem_.observed().misfit(
        problem_.forward().through(byClass(codes, slowness_), context));
  });
}

Table TravelSearch::traceCurve(const Context& context) const {
  Table curve("lCurve", {"alpha", "misfit", "chiSquare"});
  curve.values.resize(size_t{3} * curvePoints);
  context.parallelFor(curvePoints, [&](int i) {
    CellWalkOptions options = options_;
    options.alpha = toDigits(std::pow(10, i / 2.0 - 4), 1);
    RayMisfit misfit(problem_.forward(), problem_.observed(), slowness_, context);
    CellWalk walk(search_.levels(), start_, &misfit, options, random_.child(1));
    follow(walk, options.steps, context.part(1.0 / curvePoints), [] {}, [] {});
    double* row = &curve.values[size_t{3} * i];
    row[0] = options.alpha;
    row[1] = 2 * misfit.reset(walk.bestCodes()) / problem_.observed().count();
    row[2] = search_.chiSquare(walk.best());
  });
  return curve;
}

}  // namespace geoloom
