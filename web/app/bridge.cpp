#include "app/bridge.hpp"

#include <utility>

#include "engine/runtime.hpp"
#include "project/json.hpp"

namespace geoloom::app {
namespace {

Opened openedFromJson(const Json& answer) {
  if (field(answer, "kind") == "project") return {projectFromJson(answer.at("project"))};
  return {std::nullopt,
          inputFromJson(answer, "file"),
          textField(answer, "format"),
          answer.at("columns").get<std::vector<std::string>>(),
          answer.at("notes").get<std::vector<std::string>>(),
          answer.at("roles").get<std::map<std::string, std::string>>(),
          answer.value("sheets", std::vector<std::string>{}),
          answer.value("duplicates", size_t{0}),
          answer.contains("variables") ? std::optional(outputFromJson(answer.at("variables"), ""))
                                       : std::nullopt};
}

void addSnapshot(const Snapshot& snapshot, Json& request) {
  for (const char* list : {"strokes", "labels"}) request[list] = Json::array();
  for (const auto& [from, to, width, pixel] : snapshot.sketch.strokes)
    request["strokes"].push_back({from.x, from.y, to.x, to.y, width, pixel});
  for (const auto& [centre, text] : snapshot.sketch.labels)
    request["labels"].push_back({centre.x, centre.y, text});
  request["picture"] = bytesToJson(
      {reinterpret_cast<const char*>(snapshot.picture.data()), 4 * snapshot.picture.size()});
}

InputError errorFromJson(const Json& error) {
  const Json& offer = field(error, "suggestion");
  return InputError(textField(error, "message"),
                    {textField(offer, "key"),
                     offer.is_null() ? std::vector<std::string>{}
                                     : offer.at("values").get<std::vector<std::string>>()});
}

}  // namespace

int Bridge::request(Json request, Pending pending) {
  pending_[++lastRequest_] = std::move(pending);
  send_({{"type", "request"}, {"id", lastRequest_}, {"request", std::move(request)}});
  return lastRequest_;
}

int Bridge::run(const Job& job, const RunHandlers& handlers, const RunOptions& options) {
  Json arguments = withRoom(toJson(job.parameters));
  for (const auto& [key, input] : job.inputs) arguments[key] = toJson(input, Arrays::binary);
  if (options.forCharts && findMethod(job.method).takes("diagnostics"))
    arguments["diagnostics"] = true;
  Json json = withRoom({{"type", "run"},
                        {"method", job.method},
                        {"only", options.only},
                        {"previews", options.only.empty()}});
  if (!options.mayBeLong) json["patience"] = longJobSeconds;
  json["arguments"] = std::move(arguments);
  return request(std::move(json), {[onResult = handlers.onResult](const Json& answer) {
                                     onResult(resultFromJson(answer));
                                   },
                                   handlers.onError, handlers.onProgress, handlers.onPreview});
}

int Bridge::open(const FileRef& file, const Values& choices, bool allVariables,
                 const std::function<void(Opened)>& onOpened, OnError onError) {
  return request(
      {{"type", "open"},
       {"file", file.handle},
       {"name", file.name},
       {"options", toJson(choices)},
       {"allVariables", allVariables}},
      {[onOpened](const Json& answer) { onOpened(openedFromJson(answer)); }, std::move(onError)});
}

void Bridge::cancel(int request) {
  if (pending_.erase(request) > 0) send_({{"type", "cancel"}, {"id", request}});
}

void Bridge::write(Json data, const std::string& fileName) {
  request(
      {{"type", "write"}, {"data", std::move(data)}, {"name", fileName}, {"download", fileName}},
      {nullptr, events.onError});
}

void Bridge::download(const Output& output, const std::string& fileName) {
  write(toJson(output), fileName);
}

void Bridge::download(const Table& table, const std::string& fileName) {
  write(toJson(table), fileName);
}

void Bridge::download(const Input& input, const std::string& fileName) {
  write(toJson(input, Arrays::binary), fileName);
}

void Bridge::download(const Project& project, const std::string& fileName) {
  request({{"type", "save"}, {"project", toJson(project, Arrays::binary)}, {"download", fileName}},
          {nullptr, events.onError});
}

void Bridge::downloadFigure(const Figure& figure, const std::string& fileName) {
  const std::span<const float> values = std::get<0>(figure.layer.values);
  const ColourScale& scale = figure.scale;
  Json json = withRoom(
      {{"type", "figure"},
       {"title", figure.title},
       {"map",
        toJson(Output{"", figure.geometry, {}, {values.begin(), values.end()}, scale.classes})},
       {"slice", figure.slice},
       {"low", scale.low},
       {"high", scale.high},
       {"ramp", static_cast<int>(scale.ramp)},
       {"image", {scale.image.x, scale.image.y, scale.image.z}},
       {"data", toJson(figure.data, Arrays::binary)},
       {"download", fileName}});
  if (figure.snapshot) addSnapshot(*figure.snapshot, json);
  request(std::move(json), {nullptr, events.onError});
}

void Bridge::downloadText(const std::string& text, const std::string& fileName) {
  send_({{"type", "download"}, {"bytes", bytesToJson(text)}, {"name", fileName}});
}

void Bridge::share(const Project& project) {
  request({{"type", "save"}, {"project", toJson(project, Arrays::binary)}, {"share", true}},
          {nullptr, events.onError});
}

void Bridge::report(const std::string& method, const Result& result) {
  send_({{"type", "result"}, {"method", method}, {"result", toJson(result)}});
}

void Bridge::autosave(const std::string& workspace, const Project& project,
                      const std::string& label) {
  send_({{"type", "autosave"},
         {"workspace", workspace},
         {"project", toJson(project, Arrays::binary)},
         {"label", label}});
}

void Bridge::restore(const Json& message) const {
  std::vector<Project> projects;
  try {
    for (const Json& project : message.at("projects")) projects.push_back(projectFromJson(project));
  } catch (const InputError& error) {
    send_({{"type", "unrestored"}, {"text", ""}});
    return events.onStoreFailure(
        concat("Your autosaved work is kept, but cannot be opened here. ", error.what()));
  }
  events.onRestore(std::move(projects), field(message, "atStart") == true);
}

void Bridge::present(const Json& message) const {
  const auto words = [&](const char* key) {
    return field(message, key).is_string() ? std::optional(textField(message, key)) : std::nullopt;
  };
  events.onPresent(projectFromJson(message.at("project")),
                   {words("controls"), words("charts"), field(message, "opensApp") == true});
}

void Bridge::change(const Json& parameters) {
  Changes changes;
  try {
    for (const auto& [key, value] : valuesFromJson(parameters)) changes[key] = value;
  } catch (const InputError& error) {
    return tell("failure", error.what());
  }
  for (const auto& item : parameters.items()) changes.try_emplace(item.key());
  events.onChange(changes);
}

void Bridge::tell(const char* type, const std::string& text) {
  send_({{"type", type}, {"text", text}});
}

void Bridge::receive(const Json& message) {
  const std::string type = textField(message, "type");
  const std::string text = textField(message, "text");
  if (type == "file")
    return events.onFile({message.at("file").get<int>(), text, field(message, "isLink") == true});
  if (type == "paste") return events.onPaste(text, {message.at("file").get<int>(), "Pasted cells"});
  if (type == "restore") return restore(message);
  if (type == "present") return present(message);
  if (type == "change") return change(message.at("parameters"));
  if (type == "save") return events.onSave();
  if (type == "storeFailure") return events.onStoreFailure(text);
  if (type == "recent") {
    std::vector<RecentWork> list;
    for (const Json& item : message.at("list"))
      list.push_back({textField(item, "id"), textField(item, "label")});
    return events.onRecent(std::move(list));
  }
  if (type == "theme") return events.onTheme(text == "dark");
  if (type == "engine") return events.onEngine(text);
  if (type == "problem") return events.onError(InputError(text));
  receiveReply(type, message);
}

void Bridge::receiveReply(const std::string& type, const Json& message) {
  const auto found = pending_.find(message.at("id").get<int>());
  if (found == pending_.end()) return;
  const Pending pending = found->second;
  if (type == "progress") {
    if (pending.onProgress) pending.onProgress(message.at("fraction").get<double>());
    return;
  }
  if (type == "preview") return pending.onPreview(resultFromJson(message.at("preview")));
  pending_.erase(found);
  const Json& answer = message.at("answer");
  if (answer.contains("error")) return pending.onError(errorFromJson(answer.at("error")));
  try {
    if (pending.onAnswer) pending.onAnswer(answer);
  } catch (const std::bad_alloc&) {
    pending.onError(InputError(
        "The result is too large to show. Ask for fewer realizations or a smaller grid."));
  }
}

}  // namespace geoloom::app
