#pragma once

#include "catalog/keys.hpp"
#include "integration/classifiers/classifier.hpp"
#include "integration/merging/merging.hpp"
#include "stats/components.hpp"
#include "stats/tau_model.hpp"

namespace geoloom {

// The keys of parameters that several files of this folder use.

enum class MergeRule { tauModel, permanenceOfRatios, fullIndependence };
enum class TauSource { automatic, typed, correlation, mixtureMean, mixtureLocal, fitted };

namespace param {

constexpr ListKey furtherTaus{"furtherTaus"};
constexpr NumberKey primaryTau{"primaryTau"};
constexpr IntegerKey slices{"slices"};
constexpr NumberKey doubt{"doubt"};
constexpr IntegerKey clusters{"clusters"};

constexpr Option<ClassifierKind> classifierOptions[] = {
    {ClassifierKind::gaussianBayes, "gaussian-bayes", "Gaussian Bayes"},
    {ClassifierKind::specht, "specht", "Specht"},
    {ClassifierKind::fisher, "generalized-fisher", "Generalized Fisher"},
    {ClassifierKind::neural, "neural-network", "Neural network"}};
constexpr ChoiceKey<ClassifierKind> classifier{"classifier", classifierOptions};

constexpr Option<Reduction> standardizationOptions[] = {
    {Reduction::none, "none", "None"}, {Reduction::pca, "pca", "Principal components"}};
constexpr ChoiceKey<Reduction> standardization{"reduction", standardizationOptions};

constexpr Option<MergeRule> ruleOptions[] = {
    {MergeRule::tauModel, "tau-model", "Tau model"},
    {MergeRule::permanenceOfRatios, "permanence-of-ratios", "Permanence of ratios"},
    {MergeRule::fullIndependence, "full-independence", "Full independence"}};
constexpr ChoiceKey<MergeRule> rule{"rule", ruleOptions};

constexpr Option<TauSource> tauFromOptions[] = {
    {TauSource::automatic, "auto", "Automatic"},
    {TauSource::typed, "typed", "Typed"},
    {TauSource::correlation, "correlation", "Correlation"},
    {TauSource::mixtureMean, "mixture-mean", "Mixture mean"},
    {TauSource::mixtureLocal, "mixture-local", "Mixture local"},
    {TauSource::fitted, "fitted", "Fitted"}};
constexpr ChoiceKey<TauSource> tauFrom{"tauFrom", tauFromOptions};

}  // namespace param

}  // namespace geoloom
