#pragma once

#include <memory>

#include "catalog/method.hpp"
#include "catalog/presentation/chart.hpp"
#include "catalog/presentation/recording.hpp"
#include "model/colour_map.hpp"

namespace geoloom {

/// A button that goes on from a result in another method.
struct FollowUp {
  const char* label;
  const char* help;
  const char* method;
  const char* input;   ///< Of that method.
  const char* output;  ///< Of this one.
};

/// A button that opens another method's example at its first step.
struct Tour {
  const char* label;
  const char* help;
  const char* method;
};

/// How the training image lies at one place of the grid.
struct Grain {
  double angle = 0;  ///< In degrees clockwise.
  double scale = 1;
};

/// How an input with the role `overlay` is painted.
struct Overlay {
  enum class Brush {
    ownClasses,    ///< Regions, with a slider for each setting that they have.
    imageClasses,  ///< The training image's.
    direction,     ///< The angle of the stroke.
    value,
  };

  const char* input;
  const char* label;
  const char* shortLabel;
  const char* hint;  ///< What to do while it is empty.
  Brush brush;
  /// Fills a blank map with something to start from.
  void (*drawExample)(const Job&, Grid&);
  std::vector<Category> classes;  ///< Of a blank one.
  Values firstSettings;           ///< They show what a newly painted one does.
  /// For a value of the map, which is that of region number `region` unless this is -1.
  Grain (*grain)(const Job&, float value, int region) = nullptr;
  /// What its values are. Before a list of classes, it is the start of a sentence.
  const char* (*caption)(const Job&, bool ofClasses) = nullptr;
  /// Whether its values are in the units of a continuous training image.
  bool (*sharesUnits)(const Job&) = nullptr;
};

/// What a method that ranks its candidates says of one.
struct Standing {
  size_t candidate = 0;
  std::vector<std::string> lines;
  std::optional<Values> settings;  ///< To simulate with it. Empty if it is of no use.
};

/// What goes with a covariance model that the user can drag, and that can be fitted.
struct ModelHooks {
  /// Of what the model describes: the data, or something standard such as their normal scores.
  double (*variance)(const Job&);
  /// The same for a slider, which may go by a result.
  double (*usualSill)(const Job&, const Result*);
  bool (*canFit)(const Job&);
  /// "Fitted to the data", or "" if the model was not fitted.
  const char* (*fitNote)(const Result&);
  /// The fitted model as the flags that repeat it, or "".
  std::string (*fitFlags)(const Method&, const Result&);
};

/// How a method appears in the app and on the command line, beyond its form and its outputs. All of
/// it may be left out.
struct Presentation {
  std::vector<ChartMaker> charts;  ///< The most telling first.

  /// The grid of the result, before there is one. Without this it is that of the first grid among
  /// the inputs.
  Geometry (*grid)(const Job&, const Arguments&) = nullptr;

  /// Colours for maps in the data's units. They should follow from the inputs, so that they hold
  /// still from one realization to the next. Without this, they span each map's own values.
  std::optional<ColourScale> (*colours)(const Job&, const Result&) = nullptr;

  /// Settings that suit new inputs better than the automatic ones do. The user's own win.
  Values (*suggest)(const Job&) = nullptr;

  /// Called before the user sets a parameter, to hold or release those that were chosen with it.
  void (*beforeSet)(const Parameter&, const Value&, const Result* last, Values& given) = nullptr;

  std::optional<ModelHooks> model;
  std::vector<Overlay> overlays;
  std::vector<FollowUp> followUps;
  std::optional<Tour> tour;

  /// Its grids have a tab each beside the result, on which its data are edited, and a file that it
  /// has no use for goes on to another workspace. Else its inputs are a list.
  bool tabbedInputs = false;
  bool comparable = false;   ///< It can stand beside the other such methods of its workspace.
  bool searches = false;     ///< Its previews are its best so far, which stopping keeps.
  bool opensIn3D = false;    ///< A volume is first shown whole, and not as a map.
  bool movesPoints = false;  ///< The result is in other coordinates than the data.
  /// The user's work in it is carried to its first follow-up by a further step, not by a switch.
  bool leadsOn = false;
  double usualRealizations = 24;

  /// Whether the user has said that an image of few values is not one of classes.
  bool (*isContinuous)(const Job&) = nullptr;

  /// With more data than this, the method `forMoreData` takes over.
  size_t mostData = SIZE_MAX;
  const char* forMoreData = "";

  /// Ones on the cells of a picture that count, to tint them at once and without the engine.
  Grid (*highlight)(const Job&, const Grid& picture) = nullptr;

  /// From a run of one realization with `param::replay`.
  std::unique_ptr<Recording> (*recording)(std::shared_ptr<const Result>, Int3 image) = nullptr;

  /// For an input of candidates: their standings from the best down, and who simulates with one.
  std::vector<Standing> (*standings)(const Result&) = nullptr;
  const char* simulator = "";
};

namespace param {

constexpr FlagKey replay{"replay"};
/// A place whose weights are wanted, as a table with the columns x, y and weight.
constexpr ListKey weightsAt{"weightsAt"};
/// The class whose probability is mapped.
constexpr NumberKey mappedClass{"class"};

}  // namespace param

}  // namespace geoloom
