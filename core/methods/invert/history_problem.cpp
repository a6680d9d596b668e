#include "methods/invert/history_problem.hpp"

#include "methods/common/keys.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/invert/inversion.hpp"
#include "methods/invert/keys.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

PermeabilityScale scaleOfEarths(const Job& job, const Arguments& arguments, Values& settings) {
  Grid all = *job.grid("ti");
  if (const Grid* truth = job.grid("truth")) {
    all.values.insert(all.values.end(), truth->values.begin(), truth->values.end());
    all.classes.insert(all.classes.end(), truth->classes.begin(), truth->classes.end());
  }
  return {arguments, all.values, all.classes, settings};
}

}  // namespace

double historySolves(const Job& job, const Arguments& arguments) {
  return arguments.numberOr(param::pressureSolves, job.points("history").data.empty() ? 1 : 6);
}

HistoryProblem::HistoryProblem(const Job& job, const Arguments& arguments,
                               const WellHistory& history, Result start, const Context& context)
    : job_(job),
      history_(history),
      context_(context),
      common_(std::move(start)),
      scale_(scaleOfEarths(job, arguments, common_.settings)),
      reservoir_(history.grid, history.wells),
      whole_(floodOptions(arguments)) {
  const Grid* truth = job.grid("truth");
  const bool isMade = history.times.empty();
  whole_.times = isMade ? reportTimes(reservoir_, history.grid, scale_(truth->values), arguments,
                                      context, settings())
                        : history.times;
  whole_.pressureSolves = static_cast<int>(historySolves(job, arguments));
  settings().set(param::pressureSolves, whole_.pressureSolves);
  const auto reports = static_cast<double>(whole_.times.size());
  seen_ = static_cast<size_t>(
      std::max(1.0, std::round(reports * (1 - arguments.number(param::heldBack)))));
  observed_ = observedRates(isMade ? ratesOf(truth->values) : history.rates, history.wells, seen_,
                            arguments.number(param::noise));
  if (isMade) addNoise(observed_, arguments);

  matched_ = heldBack_ = observed_;
  matched_.values.resize(2 * seen_ * history.wells.size());
  std::fill_n(heldBack_.values.begin(), matched_.values.size(), NAN);
  if (truth != nullptr)
    common_.outputs.push_back({"truth", history.grid, {}, truth->values, paletteOf(*truth)});
}

Numbers HistoryProblem::tryPrior(const std::function<std::vector<float>(int)>& draw,
                                 const Context& context) {
  Numbers misfits;
  std::array<Numbers, 3> scores;
  priorRates_.assign(observed_.values.size(), 0);
  for (int k = 0; k < priorDraws; ++k) {
    const std::vector<float> model = draw(k);
    const Numbers rates = ratesOf(model);
    addScaled(priorRates_, 1.0 / priorDraws, rates);
    misfits.push_back(matched_.misfit(rates));
    for (size_t j = 0; const double score : scoresOf(model, rates)) scores[j++].push_back(score);
    context.advance(1.0 / priorDraws);
  }
  const auto median = [](Numbers values) {
    if (!std::isnan(values[0])) std::sort(values.begin(), values.end());
    return values[values.size() / 2];
  };
  others_.add("Median prior", {median(scores[0]), median(scores[1]), median(scores[2])});
  others_.add("Prior's mean rates",
              {matched_.meanSquare(priorRates_), heldBack_.meanSquare(priorRates_), NAN});
  if (const Grid* truth = job_.grid("truth"))
    addRow("Truth", truth->values, ratesOf(truth->values), others_);
  common_.statistics = {{"priorMisfit", others_.at(0, "misfit")},
                        {"priorForecast", others_.at(1, "forecast")}};
  return misfits;
}

Result HistoryProblem::describe(std::vector<float> model) {
  const Numbers rates = ratesOf(model);
  Result result = common_;
  Table comparison(others_.name, others_.columns);
  addRow("Model", model, rates, comparison);
  comparison.append(others_);
  addComparison(std::move(comparison), result);
  result.tables.push_back(historyTable(rates));
  if (!converged_) result.warnings.emplace_back(unconvergedFlow);
  result.outputs.insert(
      result.outputs.begin(),
      {"model", history_.grid, {}, std::move(model), paletteOf(*job_.grid("ti"))});
  return result;
}

Numbers HistoryProblem::ratesOf(std::span<const float> model, size_t reports) {
  FlowRun run = reservoir_.run(scale_(model), whole_, context_, {}, reports);
  converged_ = converged_ && run.converged;
  return std::move(run.rates);
}

std::array<double, 3> HistoryProblem::scoresOf(std::span<const float> model,
                                               const Numbers& rates) const {
  return {matched_.meanSquare(rates), heldBack_.meanSquare(rates), agreement(job_, model)};
}

void HistoryProblem::addRow(const char* name, std::span<const float> model, const Numbers& rates,
                            Table& table) const {
  const auto [misfit, forecast, equal] = scoresOf(model, rates);
  table.add(name, {misfit, forecast, equal});
}

Table HistoryProblem::historyTable(const Numbers& rates) const {
  Table table("history", {"x", "y", "z", "time", "oil", "water", "well", "heldBack", "modelledOil",
                          "modelledWater", "priorOil", "priorWater"});
  const size_t wells = history_.wells.size();
  for (size_t i = 0; i < rates.size(); i += 2) {
    const size_t report = i / 2 / wells;
    const Point at = placeOf(history_.grid, history_.wells[i / 2 % wells]);
    table.add({at.x, at.y, at.z, whole_.times[report], observed_.values[i], observed_.values[i + 1],
               static_cast<double>(i / 2 % wells), report < seen_ ? 0.0 : 1.0, rates[i],
               rates[i + 1], priorRates_[i], priorRates_[i + 1]});
  }
  return table;
}

}  // namespace geoloom
