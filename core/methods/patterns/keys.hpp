#pragma once

#include "catalog/keys.hpp"
#include "inverse/cell_walk.hpp"

namespace geoloom {

// The keys of parameters that several files of this folder use.

enum class ForwardModel { average, seismic };

namespace param {

constexpr FlagKey trace{"trace"};
constexpr IntegerKey levels{"levels"};
constexpr IntegerKey best{"best"};
constexpr NumberKey proximity{"proximity"};
constexpr NumberKey rotation{"rotation"};
constexpr ListKey scale{"scale"};

constexpr Option<Proposal> proposalOptions[] = {{Proposal::block, "block", "Block"},
                                                {Proposal::focused, "focused", "Focused"},
                                                {Proposal::cell, "cell", "Cell"}};
constexpr ChoiceKey<Proposal> proposal{"proposal", proposalOptions};

constexpr NumberKey softClass{"softClass"};

constexpr Option<ForwardModel> forwardOptions[] = {{ForwardModel::average, "average", "Average"},
                                                   {ForwardModel::seismic, "seismic", "Seismic"}};
constexpr ChoiceKey<ForwardModel> forward{"forward", forwardOptions};

constexpr ListKey regionAngles{"regionAngles"};

constexpr ListKey regionScales{"regionScales"};

}  // namespace param

}  // namespace geoloom
