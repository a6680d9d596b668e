#include "methods/integrate/class_scores.hpp"

#include "integration/skill.hpp"

namespace geoloom {

InputSpec validationInput(std::string help) {
  return {"validation", "Held-out wells", std::move(help), Role::heldOut};
}

std::vector<OutputSpec> skillOutputs() {
  return {{"skill",
           "Scores",
           "The Brier score, log loss and accuracy of the result and of what it is compared with: "
           "against the truth, or else at held-out points.",
           OutputKind::table,
           "truth",
           OutputRole::none,
           {},
           "it has no truth or held-out points to go by"},
          {"reliability",
           "Reliability",
           "For each tenth of the chosen class's probability, how often the class was there.",
           OutputKind::table,
           "truth",
           OutputRole::none,
           {},
           "it has no truth or held-out points to go by"}};
}

std::vector<StatisticSpec> withSkillStatistics(const std::vector<StatisticSpec>& own) {
  std::vector<StatisticSpec> all{
      {"brier", "Brier score",
       "The mean squared error of the probabilities, halved over the classes. 0 is perfect."},
      {"logLoss", "", "The mean of -ln P of the true class."},
      {"accuracy", "Accuracy", "The share of places at which the likeliest class is the true one."},
      {"scored", "", "How many places were scored."},
      {"againstTruth", "", "1 if those are the cells of a truth, and 0 for held-out points."}};
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

void Scoreboard::add(const std::string& name, const Probabilities& forecast) {
  const Skill skill = assess(forecast, labels_, chosen_);
  if (skill_.values.empty()) count_ = skill.count;
  if (skill.count == 0) return;
  skill_.add(name, {skill.brier, skill.logLoss, skill.accuracy});
  for (const auto& [mean, observed, count] : skill.reliability) {
    if (count > 0) reliability_.add(name, {mean, observed, count});
  }
}

void Scoreboard::addProportions(std::span<const double> shares) {
  Probabilities constant(static_cast<int>(shares.size()), labels_.size());
  for (int k = 0; k < constant.classes; ++k)
    std::fill_n(constant.values.begin() + k * std::ssize(labels_), labels_.size(), shares[k]);
  add("Proportions alone", constant);
}

void Scoreboard::addTo(Result& result) && {
  if (count_ == 0) return;
  for (const std::string& column : skill_.columns) result.statistics[column] = skill_.at(0, column);
  result.statistics["scored"] = static_cast<double>(count_);
  result.statistics["againstTruth"] = ofTruth_ ? 1 : 0;
  result.tables.push_back(std::move(skill_));
  result.tables.push_back(std::move(reliability_));
}

}  // namespace geoloom
