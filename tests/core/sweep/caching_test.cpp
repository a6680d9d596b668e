// An engine keeps work between jobs. Whatever changes, it must give what a new engine gives.

#include <set>

#include "base/error.hpp"
#include "catalog/ensemble.hpp"
#include "core/sweep/small_jobs.hpp"
#include "project/json.hpp"
#include "support/jobs.hpp"

using namespace geoloom;

namespace {

/// Of every number and word in it.
uint64_t digestOf(const Result& result) {
  const std::vector<uint8_t> bytes = Json::to_cbor(toJson(result));
  return Fingerprint().addBytes(bytes.data(), bytes.size()).value();
}

/// Empty if the job is refused.
std::optional<Result> resultOf(Engine& engine, const Job& job) {
  try {
    return engine.run(job);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Other values that are likely to be accepted, the likeliest first.
std::vector<Value> valuesNear(const Parameter& parameter, const Values& settings) {
  const auto found = settings.find(parameter.key());
  const Value now = found != settings.end() ? found->second : Value(1.0);
  if (parameter.type() == ValueType::flag) return {now != Value(true)};
  std::vector<Value> values;
  if (parameter.type() == ValueType::text) values = {word("1"), word("2")};
  for (const std::string& id : parameter.choiceIds()) values.emplace_back(id);
  if (values.empty()) {
    const Numbers numbers = ListKey("").decode(now);
    const std::pair<double, double> changes[] = {{0.5, 0}, {1, 2}, {1, 1}, {1, -1}, {1, 0.25}};
    for (const auto& [factor, step] : changes) {
      Numbers other = numbers.empty() ? Numbers{1} : numbers;
      other[0] = other[0] * factor + step;
      values.push_back(parameter.isList() ? Value(other) : Value(other[0]));
    }
    values.insert(values.end(), {Numbers{1, 3}, Numbers{1, 3, 2}, Numbers{3, 2, 2, 1}});
  }
  std::erase_if(values,
                [&](const Value& each) { return each == now || !accepts(parameter, each); });
  return values;
}

/// Goes from a job to its variants and back, on one engine.
class Alternation {
 public:
  explicit Alternation(Job job) : job_(std::move(job)), first_(resultOf(engine_, job_)) {}

  bool isRefused() const { return !first_; }

  /// Whether another value was accepted. Of a choice, all are tried.
  bool vary(const Parameter& parameter) {
    if (isRefused()) return false;
    bool accepted = false;
    for (const Value& value : valuesNear(parameter, first_->settings)) {
      CAPTURE(valueText(value));
      const std::optional<Result> result = compare(with(job_, {{parameter.signature.name, value}}));
      if (!result) continue;
      accepted = true;
      // The resolver does not draw again for such a change.
      if (parameter.stage == Stage::summary && findMethod(job_.method).simulates())
        CHECK(digestOf({{result->outputs[0]}}) == digestOf({{first_->outputs[0]}}));
      if (parameter.type() != ValueType::choice) break;
    }
    return accepted;
  }

  std::optional<Result> compare(const Job& variant) {
    Engine fresh;
    std::optional<Result> expected = resultOf(fresh, variant);
    const std::optional<Result> found = resultOf(engine_, variant);
    REQUIRE(found.has_value() == expected.has_value());
    if (found) CHECK(digestOf(*found) == digestOf(*expected));
    CHECK(digestOf(engine_.run(job_)) == digestOf(*first_));
    return expected;
  }

 private:
  Engine engine_;
  Job job_;
  std::optional<Result> first_;
};

/// Adds the keys of the parameters for which it found another value.
void alternate(const Method& method, const Job& job, std::set<std::string_view>& varied) {
  Alternation usual(job);
  REQUIRE_FALSE(usual.isRefused());
  for (const auto& [key, input] : alteredInputs(job)) {
    INFO("Another " << key);
    Job variant = job;
    variant.inputs[key] = input;
    usual.compare(variant);
  }
  for (const Parameter& parameter : method.parameters) {
    CAPTURE(parameter.key());
    const auto& [choice, values] = parameter.relevantIf;
    if (choice.empty() && usual.vary(parameter)) varied.insert(parameter.key());
    for (const std::string& value : values) {
      Alternation relevant(with(job, {{choice, value}}));
      if (!relevant.vary(parameter)) continue;
      varied.insert(parameter.key());
      break;
    }
  }
}

}  // namespace

TEST_CASE("Kept work never leaks into a job that differs in any parameter or input", "[long]") {
  for (const Method& method : catalog()) {
    DYNAMIC_SECTION(method.id) {
      std::set<std::string_view> varied;
      const Job example = smallExample(method);
      alternate(method, example, varied);
      if (const Job fuller = withOptionalInputs(example); fuller != example) {
        INFO("With optional inputs");
        alternate(method, fuller, varied);
      }
      // Some can only take another value where no optional input fixes them.
      Job bare = example;
      std::erase_if(bare.inputs,
                    [&](const auto& each) { return !method.input(each.first)->required; });
      for (const Parameter& parameter : method.parameters) {
        CAPTURE(parameter.key());
        CHECK((varied.contains(parameter.key()) || Alternation(bare).vary(parameter)));
      }
    }
  }
}
