#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/read.hpp"
#include "project/project.hpp"

namespace geoloom::cli {

/// A file, and the choices about how to read it.
struct Source {
  std::string path;
  Values choices;
  bool allColumns = false;
};

/// The files of one input. Only an input of layers may have several.
struct InputFiles {
  std::vector<std::string> paths;
  Values choices;
  std::string output;  ///< Of a project among them. Empty for its main one.
};

struct RunRequest {
  Project project;  ///< The example, a saved one, or one empty step of the method.
  Values parameters;
  std::map<std::string, InputFiles> sources;
  Values readChoices;                ///< For the data, or for the only file given.
  std::vector<std::string> outputs;  ///< FILE or NAME=FILE.
  int threads = 0;
  bool quiet = false;
  bool asJson = false;
};

bool isProjectName(const std::string& path);

/// Reads a file and prints what was assumed about it.
Import importFile(const Source& source, bool quiet = false);

void listMethods(bool asJson);
void describeFile(const Source& source, bool asJson);
void convertFile(const Source& source, const std::string& destination);

/// Reads the request's files into its project.
void loadInputs(RunRequest& request);
void runJob(RunRequest request);

}  // namespace geoloom::cli
