#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include <nlohmann/json_fwd.hpp>

#include "app/scope.hpp"
#include "base/error.hpp"
#include "io/figure.hpp"
#include "project/excerpt.hpp"

namespace geoloom::app {

/// A file that the user gave the page. The page keeps the bytes; the app only refers to them.
struct FileRef {
  std::string handle;
  std::string name;
  bool isLink = false;  ///< The project of a share link.
};

/// What the engine made of a file: a project, or data.
struct Opened {
  std::optional<Project> project;
  SharedDataset dataset;
  int variable = 0;  ///< The one that the reader chose.
  std::string format;
  std::vector<std::string> columns;
  std::vector<std::string> notes;
  std::map<std::string, std::string> roles;  ///< The columns taken as "column", "x", "y" and "z".
  std::vector<std::string> sheets;
  size_t duplicates = 0;
};

/// Work that the browser has kept from an earlier visit.
struct RecentWork {
  std::string id;
  std::string label;
};

/// What the Share dialog says of a link.
struct ShareOffer {
  std::vector<std::string> contents;
  Extras included;
  Extras available;
};

/// New values of parameters. One without a value becomes automatic.
using Changes = std::map<std::string, std::optional<Value>>;

/// The app's one way to the outside: messages to and from the page, which passes requests on to
/// the engine. In tests, the other end is a thread. shell/stage/app-protocol.ts lists the messages.
class Bridge {
 public:
  using Json = nlohmann::ordered_json;
  using OnError = std::function<void(const InputError&)>;

  struct RunHandlers {
    std::function<void(double)> onProgress;
    std::function<void(Result)> onPreview;
    std::function<void(Result)> onResult;
    OnError onError;
  };

  /// What the page tells the app unasked.
  struct Events {
    std::function<void(FileRef)> onFile;
    std::function<void(const std::string&, FileRef)> onPaste;  ///< Its start, and all of it.
    /// Autosaved projects, the one that was on show last. `atStart` unless the user asked for them.
    std::function<void(std::vector<Project>, bool atStart)> onRestore;
    std::function<void(Project, const ScopeText&)> onPresent;
    std::function<void(const Changes&)> onChange;
    std::function<void(Extras)> onSave;
    std::function<void(Extras)> onShare;
    std::function<void(std::vector<RecentWork>)> onRecent;
    std::function<void(const std::string&)> onStoreFailure;
    std::function<void(bool dark)> onTheme;
    std::function<void(const std::string&)> onEngine;  ///< It has started; the text describes it.
    OnError onError;
  };

  explicit Bridge(std::function<void(Json)> send) : send_(std::move(send)) {}

  Events events;

  struct RunOptions {
    std::string owner;      ///< Its tab.
    std::string only;       ///< The one output that is wanted.
    bool forCharts = true;  ///< With the tables that charts are made from.
    bool mayBeLong = true;  ///< Else a job of minutes is refused, with the suggestion "patience".
  };

  /// Each returns a number for `cancel`. No handler is called after that.
  int run(const Job& job, const RunHandlers& handlers, const RunOptions& options);
  int summarize(const Output& ensemble, const Values& settings, const std::string& owner,
                const RunHandlers& handlers);
  int open(const FileRef& file, const Values& choices, const std::function<void(Opened)>& onOpened,
           OnError onError);
  void cancel(int request);

  /// Has the engine write a file, and the page save it.
  void download(const Output& output, const std::string& fileName);
  void download(const Table& table, const std::string& fileName);
  void download(const Input& input, const std::string& fileName);
  void download(const Project& project, const std::string& fileName);

  void downloadFigure(const Figure& figure, const std::string& fileName);
  void downloadText(const std::string& text, const std::string& fileName);

  /// Gives the page the project's file, to make a link of.
  void share(const Project& project, const ShareOffer& offer);

  /// Gives a demo's page its result.
  void report(const std::string& method, const Result& result);

  /// `label` describes the project in the list of recent work. Large arrays are sent only when they
  /// are new.
  void autosave(const Project& project, const std::string& label);

  /// Asks the page for something that needs no answer, such as "pick" or "announce".
  void tell(const char* type, const std::string& text = {});

  void receive(const Json& message);

 private:
  struct Pending {
    std::function<void(const Json&)> onAnswer;
    OnError onError;
    std::function<void(double)> onProgress;
    std::function<void(Result)> onPreview;
  };

  int request(Json request, Pending pending);
  void write(Json data, const std::string& fileName);
  void restore(const Json& message) const;
  void present(const Json& message) const;
  void change(const Json& parameters);
  void receiveReply(const std::string& type, const Json& message);

  std::function<void(Json)> send_;
  std::map<int, Pending> pending_;
  int lastRequest_ = 0;
  std::set<std::string> autosavedArrays_;
};

}  // namespace geoloom::app
