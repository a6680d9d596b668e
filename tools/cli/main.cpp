// The geoloom command. This file turns flags into requests; the catalogue supplies most of them.

#include <iostream>

#include <CLI/CLI.hpp>

#include "base/error.hpp"
#include "catalog/method.hpp"
#include "catalog/read_parameters.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "project/binding.hpp"
#include "project/project_file.hpp"

namespace geoloom::cli {
namespace {

constexpr int badInput = 2;

std::string typeName(const Parameter& parameter) {
  if (parameter.type() == ValueType::choice) return join(parameter.choiceIds(), "|");
  if (parameter.type() == ValueType::text) return "TEXT";
  if (!parameter.isList()) return parameter.type() == ValueType::integer ? "N" : "X";
  if (parameter.mostItems > 0) return "X[,X...]";
  if (parameter.parts.size() > 3) return parameter.is(reading::crop) ? "X,Y,W,H" : "W,S,E,N";
  return parameter.type() == ValueType::integer ? "NxN[xN]" : "X[,X[,X]]";
}

/// An empty `group` hides the flag from the help.
void addFlag(CLI::App& command, const Parameter& parameter, Values& values,
             const std::string& group, const std::string& prefix = "") {
  const std::string flag = prefix + parameter.flag();
  if (parameter.type() == ValueType::flag) {
    command
        .add_flag_function(
            concat("--", flag, ",!--no-", flag),
            [&](int64_t count) { values[parameter.signature.name] = count > 0; }, parameter.help)
        ->group(group);
    return;
  }
  const std::string fallback = parameter.defaultValue ? valueText(*parameter.defaultValue) : "auto";
  command
      .add_option_function<std::string>(
          "--" + flag,
          [&](const std::string& text) {
            values[parameter.signature.name] = parseValue(parameter, text);
          },
          parameter.help + (fallback.empty() ? "" : " [" + fallback + "]"))
      ->type_name(typeName(parameter))
      ->group(group);
}

/// In a run, --origin and --cell are the result's, so a file is placed only by its input's name.
void addReadFlags(CLI::App& command, Values& choices, bool places = true) {
  for (const Parameter& parameter : readParameters()) {
    if (places || !placesGrid(parameter)) addFlag(command, parameter, choices, "Reading files");
  }
}

void addRunFlags(CLI::App& command, const Method& method, RunRequest& request) {
  command
      .add_option("--out", request.outputs,
                  "The main output, or with NAME= a named one. The extension picks the format; "
                  ".geoloom.json saves the project.")
      ->type_name("[NAME=]FILE")
      ->allow_extra_args(false);
  command.add_flag("--json", request.asJson,
                   "Print the settings, statistics and warnings as JSON.");
  command.add_option("--threads", request.threads, "How many threads to use. [all cores]")
      ->type_name("N")
      ->check(CLI::Range(1, 1024).description(""));
  command.add_flag("--quiet", request.quiet, "Print warnings and errors only.");
  for (const InputSpec& input : method.inputs) {
    InputFiles& source = request.sources[input.key];
    const std::string flag = flagOf(input.key);
    CLI::Option& option = *command.add_option("--" + flag, source.paths, input.help)
                               ->type_name("FILE")
                               ->group("Inputs");
    if (input.kind() != InputKind::layers) option.expected(1)->allow_extra_args(false);
    command.add_option(concat("--", flag, "-output"), source.output)->group("");
    for (const Parameter& parameter : readParameters())
      addFlag(command, parameter, source.choices, "", flag + '-');
  }
  for (const Parameter& parameter : method.parameters)
    addFlag(command, parameter, request.parameters, parameter.group);
  addReadFlags(command, request.readChoices, false);
  std::string footer = "Outputs:\n";
  for (const OutputSpec& output : method.outputs)
    footer += concat("  ", output.name, ": ", output.help, '\n');
  command.footer(
      footer +
      "\nThe flags for reading apply to --data, or to the only file given. For one input\n"
      "in particular, put its name first: --ti-column.\n"
      "--NAME-origin and --NAME-cell, or --NAME-extent, say where an input's grid lies.\n"
      "An input may be a *.geoloom.json project, which then runs first. --ti-output picks its "
      "output.");
}

/// "geoloom run WHAT": the other flags depend on the method, so WHAT is looked at first.
Project startingProject(const std::string& what) {
  if (what.find_first_of("./") == std::string::npos) return projectOf(findMethod(what));
  return loadProject(loadFile(what), what);
}

void addRunCommand(CLI::App& app, const std::vector<std::string>& words, RunRequest& request) {
  CLI::App& run = *app.add_subcommand("run", "Run a method or a project");
  run.add_option("what", "A method's id, or a *.geoloom.json project. It comes first.")->required();
  if (words.size() < 2 || words[0] != "run" || words[1].starts_with('-')) {
    run.footer("For a method's flags: geoloom run METHOD --help");
    return;
  }
  request.project = startingProject(words[1]);
  const Method& method = findMethod(request.project.shown().method);
  run.description(method.summary);
  run.add_flag_callback(
      "--example", [&] { request.project = exampleProject(method); },
      "Start from the method's example.");
  addRunFlags(run, method, request);
  run.callback([&] { runJob(request); });
}

int dispatch(const std::vector<std::string>& words) {
  CLI::App app("Geostatistical simulation", "geoloom");
  app.set_version_flag("--version", GEOLOOM_VERSION);
  app.require_subcommand(1);
  bool asJson = false;
  Source source;
  std::string destination;
  RunRequest request;

  CLI::App& methods = *app.add_subcommand("methods", "List the methods");
  methods.add_flag("--json", asJson, "With their inputs, parameters and outputs, as JSON.");
  methods.callback([&] { listMethods(asJson); });

  CLI::App& info = *app.add_subcommand("info", "Say what a file holds");
  info.add_option("file", source.path, "A grid or a table of points.")->required();
  info.add_flag("--json", asJson, "Answer in JSON.");
  addReadFlags(info, source.choices);
  info.callback([&] { describeFile(source, asJson); });

  CLI::App& convert = *app.add_subcommand("convert", "Write a file in another format");
  convert.add_option("in", source.path, "A grid or a table of points.")->required();
  convert.add_option("out", destination, "The extension picks the format.")->required();
  addReadFlags(convert, source.choices);
  convert.callback([&] { convertFile(source, destination); });

  addRunCommand(app, words, request);
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    if (app.get_subcommands().empty())
      refuse("The first word must be methods, info, convert or run. See --help.");
    refuse(error.what(), ". See --help.");
  }
  return 0;
}

}  // namespace
}  // namespace geoloom::cli

int main(int argc, char** argv) {
  try {
    return geoloom::cli::dispatch({argv + 1, argv + argc});
  } catch (const geoloom::InputError& error) {
    std::cerr << "error: " << error.what() << '\n';
    return geoloom::cli::badInput;
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
