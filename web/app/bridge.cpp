#include "app/bridge.hpp"

#include <utility>

#include "catalog/ensemble.hpp"
#include "engine/runtime.hpp"
#include "project/json.hpp"

namespace geoloom::app {
namespace {

Opened openedFromJson(const Json& answer) {
  if (field(answer, "kind") == "project") return {projectFromJson(answer.at("project"))};
  size_t expanded = 0;
  return {std::nullopt,
          std::make_shared<const Dataset>(datasetFromJson(answer.at("dataset"), expanded)),
          answer.at("variable").get<int>(),
          textField(answer, "format"),
          answer.at("columns").get<std::vector<std::string>>(),
          answer.at("notes").get<std::vector<std::string>>(),
          answer.at("roles").get<std::map<std::string, std::string>>(),
          answer.value("sheets", std::vector<std::string>{}),
          answer.value("duplicates", size_t{0})};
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

Extras extrasOf(const Json& message) {
  return {field(message, "columns") == true, field(message, "work") == true};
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
  for (const auto& [key, input] : job.inputs) arguments[key] = toJson(input);
  if (options.forCharts && findMethod(job.method).takes(param::diagnostics))
    arguments[param::diagnostics.name] = true;
  Json json = withRoom({{"type", "run"},
                        {"method", job.method},
                        {"owner", options.owner},
                        {"single", !(job.parameters.get(param::realizations) > 1)},
                        {"only", options.only},
                        {"previews", options.only.empty()}});
  if (!options.mayBeLong) json["patience"] = longJobSeconds;
  json["arguments"] = std::move(arguments);
  return request(std::move(json), {[onResult = handlers.onResult](const Json& answer) {
                                     onResult(resultFromJson(answer));
                                   },
                                   handlers.onError, handlers.onProgress, handlers.onPreview});
}

int Bridge::summarize(const Output& ensemble, const Values& settings, const std::string& owner,
                      const RunHandlers& handlers) {
  Json json = withRoom({{"type", "summarize"}, {"owner", owner}, {"settings", toJson(settings)}});
  json["ensemble"] = toJson(ensemble);
  return request(std::move(json), {[onResult = handlers.onResult](const Json& answer) {
                                     onResult(resultFromJson(answer));
                                   },
                                   handlers.onError});
}

int Bridge::open(const FileRef& file, const Values& choices,
                 const std::function<void(Opened)>& onOpened, OnError onError) {
  return request(
      {{"type", "open"}, {"file", file.handle}, {"name", file.name}, {"options", toJson(choices)}},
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
  write(toJson(input), fileName);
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
       {"data", toJson(figure.data)},
       {"download", fileName}});
  if (figure.snapshot) addSnapshot(*figure.snapshot, json);
  request(std::move(json), {nullptr, events.onError});
}

void Bridge::downloadText(const std::string& text, const std::string& fileName) {
  send_({{"type", "download"}, {"bytes", bytesToJson(text)}, {"name", fileName}});
}

void Bridge::share(const Project& project, const ShareOffer& offer) {
  const auto& [contents, included, available] = offer;
  Json json = withRoom({{"type", "save"},
                        {"share",
                         {{"contents", contents},
                          {"columns", included.columns},
                          {"work", included.work},
                          {"hasColumns", available.columns},
                          {"hasWork", available.work}}}});
  json["project"] = toJson(project, Arrays::binary);
  request(std::move(json), {nullptr, events.onError});
}

void Bridge::report(const std::string& method, const Result& result) {
  send_({{"type", "result"}, {"method", method}, {"result", toJson(result)}});
}

void Bridge::autosave(const Project& project, const std::string& label) {
  constexpr size_t largestInlineBytes = 4096;
  const std::set<std::string> sent = std::exchange(autosavedArrays_, {});
  std::vector<std::pair<std::string, Array>> fresh;
  Json message = withRoom({{"type", "autosave"}, {"label", label}});
  message["project"] = toJson(
      project,
      [&](const Array& array) -> Json {
        if (array.bytes() <= largestInlineBytes) return toJson(array, Arrays::binary);
        const std::string key = concat(array.hash());
        if (autosavedArrays_.insert(key).second && !sent.contains(key))
          fresh.emplace_back(key, array);
        return {{"$array", key}};
      },
      true);
  Json& arrays = message["arrays"] = Json::object();
  arrays.get_ref<Json::object_t&>().reserve(fresh.size());
  for (const auto& [key, array] : fresh) arrays[key] = toJson(array, Arrays::binary);
  send_(std::move(message));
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
  events.onPresent(runnableProjectFromJson(message.at("project")),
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
    return events.onFile({textField(message, "file"), text, field(message, "isLink") == true});
  if (type == "paste") return events.onPaste(text, {textField(message, "file"), "Pasted cells"});
  if (type == "restore") return restore(message);
  if (type == "present") return present(message);
  if (type == "change") return change(message.at("parameters"));
  if (type == "save") return events.onSave(extrasOf(message));
  if (type == "share") return events.onShare(extrasOf(message));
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
