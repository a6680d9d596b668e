#include "methods/all.hpp"

namespace geoloom {
namespace {

/// Picks one part from each built-in method, and from any that a program has registered. Only what
/// is picked gets linked.
template <class Part, class Pick>
std::vector<Part> fromAllMethods(Part Registration::* registered, Pick pick) {
  std::vector<Part> all{pick(SimpatMethod{}),
                        pick(SnesimMethod{}),
                        pick(DirectSamplingMethod{}),
                        pick(BispectrumMethod{}),
                        pick(ThresholdedGaussianMethod{}),
                        pick(PolyspectraMethod{}),
                        pick(RankImagesMethod{}),
                        pick(GaussianMethod{}),
                        pick(VariogramMethod{}),
                        pick(KrigingMethod{}),
                        pick(SgsMethod{}),
                        pick(SisMethod{}),
                        pick(FourierIntegralMethod{}),
                        pick(PowerSpectrumMethod{}),
                        pick(SparseSpectrumMethod{}),
                        pick(AttributeKrigingMethod{}),
                        pick(FrequencyMatchingMethod{}),
                        pick(MergeProbabilitiesMethod{}),
                        pick(ClassifyMethod{}),
                        pick(EnsembleSearchMethod{}),
                        pick(PFieldMethod{}),
                        pick(SyntheticSeismicMethod{}),
                        pick(FlattenMethod{}),
                        pick(UnflattenMethod{}),
                        pick(TomographyMethod{}),
                        pick(FlowMethod{}),
                        pick(HistoryMatchMethod{}),
                        pick(RockMethod{}),
                        pick(RockPropertiesMethod{})};
  for (const Registration& each : registrations()) all.push_back(each.*registered);
  return all;
}

template <class Type, class... Types>
constexpr bool isOneOf = (std::is_same_v<Type, Types> || ...);

/// The methods that a page starts with.
template <class Parts>
constexpr bool isBasic =
    isOneOf<Parts, SimpatMethod, SnesimMethod, DirectSamplingMethod, BispectrumMethod,
            ThresholdedGaussianMethod, GaussianMethod, VariogramMethod, KrigingMethod, SgsMethod,
            SisMethod, FourierIntegralMethod>;

template <class Made>
std::vector<Made> madeBy(const std::vector<Made (*)()>& makers) {
  std::vector<Made> all;
  all.reserve(makers.size());
  for (const auto make : makers) all.push_back(make());
  return all;
}

}  // namespace

const std::vector<Method>& catalog() {
  static const std::vector<Method> all =
      madeBy(fromAllMethods(&Registration::describe, [](auto method) { return method.describe; }));
  return all;
}

const Presentation& presentationOf(const Method& method) {
  static const std::vector<Presentation> all =
      madeBy(fromAllMethods(&Registration::present, [](auto each) { return each.present; }));
  return all[&method - catalog().data()];
}

Chain exampleOf(const Method& method) {
  const auto all = fromAllMethods(&Registration::example, [](auto each) { return each.example; });
  return all[&method - catalog().data()]();
}

std::vector<Implementation> allMethods() {
  return fromAllMethods(&Registration::code,
                        [](auto method) { return Implementation{method.cost, method.run}; });
}

std::vector<Implementation> basicMethods() {
  return fromAllMethods(&Registration::code, []<class Parts>(Parts) {
    Implementation code{};
    if constexpr (isBasic<Parts>) code = {Parts::cost, Parts::run};
    return code;
  });
}

}  // namespace geoloom
