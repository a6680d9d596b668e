#pragma once

// Geoloom's C++ interface. It mirrors the JavaScript one: methods and their arguments go by name,
// as docs/reference.md lists them.

#include <array>
#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#pragma GCC visibility push(default)

namespace geoloom::api {

// With {}, a list of initializers may leave a member out and draw no warning.
// NOLINTBEGIN(readability-redundant-member-init)

/// Values on a regular grid: x runs fastest, then y from the south, then z, then the layer.
struct Grid {
  std::array<int, 3> size{1, 1, 1};
  std::vector<float> values;       ///< NaN is unknown.
  std::array<double, 3> origin{};  ///< The first cell's centre.
  std::array<double, 3> cell{1, 1, 1};
  std::vector<std::string> layers{};  ///< Names, such as those of realizations; empty for one grid.
};

struct Points {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> z;  ///< May be empty.
  std::vector<double> values;
  std::map<std::string, std::vector<double>> attributes{};  ///< Further measurements at each point.
};

struct Table {
  std::vector<std::string> columns;
  std::vector<double> values;       ///< Row by row.
  std::vector<std::string> rows{};  ///< Their names, if they have any.
};

// NOLINTEND(readability-redundant-member-init)

using Value = std::variant<bool, int, double, std::string, std::vector<double>, Grid, Points>;

/// Inputs and parameters side by side. The keys are the command line's flags in camelCase.
using Arguments = std::map<std::string, Value>;

struct Result {
  std::map<std::string, Grid> grids;
  std::map<std::string, Table> tables;
  Arguments settings;  ///< Every parameter as it was used. Numbers are doubles.
  std::map<std::string, double> statistics;
  std::vector<std::string> warnings;
};

/// A file or an argument cannot be used. The message says which, and why.
struct InputError : std::runtime_error {
  using runtime_error::runtime_error;
};

struct Cancelled : std::runtime_error {
  using runtime_error::runtime_error;
};

/// Runs one job at a time, and keeps the work that the next may share.
class Engine {
 public:
  /// Gets the fraction done, on the calling thread. It returns false to cancel, and must not throw.
  using Progress = std::function<bool(double)>;

  explicit Engine(int threads = 1);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  Result run(const std::string& method, const Arguments& arguments, const Progress& progress = {});

  /// A Grid or Points from a file's content. The name only serves in messages. With the
  /// option "allColumns", points keep the other columns as attributes.
  Value read(std::string_view bytes, const std::string& name = "", const Arguments& options = {});

  /// The content of a file, in the format that the name's extension asks for.
  std::string write(const Value& data, const std::string& name);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace geoloom::api

#pragma GCC visibility pop
