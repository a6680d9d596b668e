// What must hold of the document after any sequence of drops, changes of setting, method or tab,
// undo and reloads. Jobs are compared by their content, and only a few are run.
#include <numeric>

#include "app/document/settings.hpp"
#include "app/document/steps.hpp"
#include "base/random.hpp"
#include "project/binding.hpp"
#include "rig.hpp"
#include "support/jobs.hpp"

namespace geoloom::app {
namespace {

struct DataFile {
  std::string name;
  std::string content;
  std::string input;  ///< The one that the user turns to first, if any.
};

DataFile rasterFile(const std::string& name, double (*valueAt)(int x, int y)) {
  std::string text = concat("24 20 1\n1\n", name, '\n');
  Box::of({24, 20, 1}).forEach([&](Int3 cell) { text += concat(valueAt(cell.x, cell.y), '\n'); });
  return {name + ".gslib", text};
}

DataFile tableFile(const std::string& name, double (*valueAt)(int x, int y)) {
  std::string text = concat("x,y,", name, '\n');
  for (int i = 0; i < 24; ++i)
    text += concat(i, ',', 7 * i % 20, ',', valueAt(i, 7 * i % 20), '\n');
  return {name + ".csv", text};
}

DataFile timesFile() {
  std::string text = "sx,sy,rx,ry,time\n";
  Box::of({3, 4, 1}).forEach([&](Int3 ray) {
    text += concat("0,", 9 * ray.x, ",20,", 6 * ray.y, ',',
                   std::hypot(20, 9 * ray.x - 6 * ray.y) / 0.1, '\n');
  });
  return {"times.csv", text};
}

double bands(int x, int y) {
  return (x + 2 * y) % 12 < 5 ? 1 : 0;
}

double waves(int x, int y) {
  return 10 + std::sin(x / 3.0) + std::cos(y / 4.0) + bands(x, y);
}

DataFile into(const char* input, DataFile file) {
  file.input = input;
  return file;
}

struct Scenario {
  std::string method;
  std::vector<DataFile> files;
};

const std::vector<Scenario>& scenarios() {
  static const std::vector<Scenario> all = [] {
    const DataFile image = rasterFile("image", bands);
    const DataFile facies = tableFile("facies", bands);
    const DataFile grades = tableFile("grades", waves);
    const DataFile impedance = rasterFile("impedance", waves);
    const DataFile depth =
        rasterFile("depth", [](int x, int y) { return 0.37 * x + 0.01 * y * y; });
    const DataFile earth = rasterFile("earth", [](int x, int y) { return bands(y, x); });
    const DataFile soft = rasterFile("chance", [](int x, int y) { return (x + y + 1) / 50.0; });
    return std::vector<Scenario>{
        {"simpat", {image, facies}},
        {"snesim", {into("ti", image), facies, into("soft", soft)}},
        {"gaussian", {grades}},
        {"power-spectrum", {impedance, grades}},
        {"attribute-kriging", {impedance, depth, grades}},
        {"classify", {impedance, depth, facies}},
        {"classify", {into("attributes", impedance), facies, into("truth", earth)}},
        {"tomography", {into("ti", image), timesFile()}},
        {"tomography", {into("ti", image), into("truth", earth)}}};
  }();
  return all;
}

std::string contentOf(const Job& job) {
  std::string text = job.method;
  for (const auto& [key, value] : job.parameters) text += concat(' ', key, '=', valueText(value));
  for (const auto& [key, input] : job.inputs)
    text += concat(
        ' ', key, '#',
        std::visit([](const auto& data) { return Fingerprint().add(*data).value(); }, input));
  return text;
}

/// All that a step's result depends on.
std::string contentOf(const Project& project, Id last) {
  const Ids upstream = project.upstreamOf(last);
  Resolver resolver;
  std::string text;
  for (const Step& step : project.steps) {
    if (!upstream.contains(step.id)) continue;
    const Resolved resolved = resolver.resolve(project, step);
    text += contentOf(resolved.job);
    for (const Reference& each : step.inUse())
      text += each.step == 0 ? "" : concat(' ', project.step(each.step)->title(), '.', each.output);
    text += concat(' ', resolved.error, '\n');
  }
  return text;
}

/// A user at a session, which is never drawn.
class Visit {
 public:
  Visit() { start(); }

  std::string log;

  Workspace& workspace() { return session_->workspace(); }
  const Project& project() { return session_->document.project(); }
  std::string content() { return contentOf(project(), workspace().step().id); }

  /// Without opening the tabs that have not been seen yet.
  std::map<std::string, std::string> contentOfTabs() {
    static std::map<std::string, std::string> examples;
    std::map<std::string, std::string> contents;
    for (const auto& tab : session_->workspaces) {
      std::string& example = examples[tab->name];
      if (example.empty()) {
        const Project made = exampleProject(*methodsOf(tab->name).front());
        example = contentOf(made, made.shown().id);
      }
      const auto view = project().views.find(tab->name);
      const Id step = view != project().views.end() ? view->second.step : 0;
      contents[tab->name] = step != 0 ? contentOf(project(), step) : example;
    }
    return contents;
  }

  /// False if the file was refused.
  bool drop(const DataFile& file) {
    if (workspace().method().input(file.input) != nullptr) {
      workspace().input = file.input;
      workspace().inputWasChosen = true;
    }
    page_.drop(file.name, file.content);
    finish(concat("drop ", file.name, ' ', file.input));
    session_->importer.accept();
    const bool isTaken = !session_->importer.incoming;
    session_->importer.dismiss();
    finish(isTaken ? "taken" : "refused");
    return isTaken;
  }

  void showTab(const std::string& tab) {
    session_->document.showTab(tab);
    finish(tab);
  }

  void choose(const Method& method) {
    if (&method != &workspace().method()) goOnIn(*session_, method);
    finish(method.id);
  }

  void open(const Method& method, bool withExample) {
    showTab(method.workspace);
    if (withExample) return choose(method);
    session_->replaceProject(projectOf(method));
    finish("blank " + method.id);
  }

  void changeSetting() {
    reseed(workspace());
    finish("reseed");
  }

  void undo() {
    session_->document.undo();
    finish("undo");
  }

  void reload() {
    session_.reset();
    page_.unload();
    start();
  }

 private:
  void start() {
    session_ = std::make_unique<Session>(page_.bridge);
    for (const auto& tab : session_->workspaces) tab->runner.live = false;
    page_.restore();
    finish("load");
  }

  /// Files are read, and runs are left waiting.
  void finish(const std::string& action) {
    log += action + "; ";
    do {
      workspace().settle();
      session_->update(false);
      std::erase_if(page_.requests,
                    [](const Json& each) { return each["request"]["type"] != "open"; });
    } while (page_.answer());
  }

  FakePage page_;
  std::unique_ptr<Session> session_;
};

template <class List>
const auto& anyOf(const List& list, Random& random) {
  return list[random.below(list.size())];
}

void showAnyTab(Visit& visit, Random& random) {
  visit.showTab(anyOf(catalog(), random).workspace);
}

void chooseAnyMethod(Visit& visit, Random& random) {
  visit.choose(*anyOf(methodsOf(visit.workspace().name), random));
}

/// Something that should leave the work on show as it is.
void wander(Visit& visit, const Scenario& scenario, Random& random) {
  const Method& method = findMethod(scenario.method);
  const Project before = visit.project();
  switch (random.below(5)) {
    case 0: visit.reload(); break;
    case 1: showAnyTab(visit, random); break;
    case 2: chooseAnyMethod(visit, random); break;
    case 3:
      visit.drop(anyOf(scenario.files, random));
      if (visit.project().steps != before.steps) visit.undo();
      break;
    default: break;
  }
  visit.open(method, true);
}

/// The methods of Patterns that only look at a training image get the one that the others keep.
bool mayStay(const Step& step, const InputSpec& spec) {
  return spec.suitsAnyData || spec.role == Role::instruments ||
         (spec.role == Role::trainingImage && findMethod(step.method).workspace == "Patterns");
}

/// The names of what the step on show still has of an example.
std::vector<std::string> remainsOfExample(const Project& project) {
  std::vector<std::string> remains;
  for (const Id id : project.upstreamOf(project.view().step)) {
    const Step& step = *project.step(id);
    for (const InputSpec& spec : findMethod(step.method).inputs) {
      for (const Reference& each : step.input(spec.key)) {
        if (each.dataset != 0 && project.dataset(each.dataset)->isFromExample() &&
            !mayStay(step, spec))
          remains.push_back(spec.key);
      }
    }
    for (const auto& [key, setting] : step.settings) {
      if (setting.source == Setting::Source::example && key != "realizations")
        remains.push_back(key);
    }
  }
  return remains;
}

/// Whether it has a file in an input that says where things are.
bool restsOnFile(const Project& project) {
  for (const InputSpec& spec : findMethod(project.shown().method).inputs) {
    for (const Reference& each : project.shown().input(spec.key)) {
      if (each.dataset != 0 && !mayStay(project.shown(), spec) &&
          project.dataset(each.dataset)->origin.kind == Origin::Kind::file)
        return true;
    }
  }
  return false;
}

Job briefly(const Job& job) {
  return shortened(withKnown(job, {{"realizations", 1.0}}));
}

uint64_t resultOf(const Job& job) {
  return Fingerprint().add(runJob(briefly(job)).outputs.front()).value();
}

}  // namespace

TEST_CASE("After any sequence of actions, a reload changes no tab, and a file leaves no example") {
  const int seed = GENERATE(range(1, 25));
  Random random(seed);
  Visit visit;
  for (int action = 0; action < 20; ++action) {
    const uint64_t kind = action == 19 ? 0 : random.below(11);
    const auto before = kind == 0 ? visit.contentOfTabs() : std::map<std::string, std::string>{};
    if (kind == 0) visit.reload();
    if (kind == 1) visit.undo();
    if (kind == 2 || kind == 3) showAnyTab(visit, random);
    if (kind == 4 || kind == 5) chooseAnyMethod(visit, random);
    if (kind == 6 || kind == 7) visit.changeSetting();
    if (kind > 7) visit.drop(anyOf(anyOf(scenarios(), random).files, random));
    CAPTURE(seed, visit.log);
    for (const auto& [tab, content] : before) REQUIRE(visit.contentOfTabs().at(tab) == content);
    if (restsOnFile(visit.project()))
      REQUIRE_THAT(join(remainsOfExample(visit.project())), Catch::Matchers::Equals(""));
  }
}

TEST_CASE("Files give the same job in any order, whatever happens between them") {
  const size_t number = GENERATE(range(size_t{0}, scenarios().size()));
  const Scenario& scenario = scenarios()[number];
  const Method& method = findMethod(scenario.method);
  Random random(number);
  std::vector<size_t> order(scenario.files.size());
  std::iota(order.begin(), order.end(), 0);
  std::string expected;
  uint64_t expectedResult = 0;
  for (int trial = 0; trial < 12; ++trial) {
    Visit visit;
    visit.open(method, true);
    for (const size_t file : order) {
      if (trial >= 6) wander(visit, scenario, random);
      CAPTURE(visit.log);
      REQUIRE(visit.drop(scenario.files[file]));
    }
    if (trial == 11) visit.reload();
    CAPTURE(visit.log);
    if (trial == 0) {
      expected = visit.content();
      expectedResult = resultOf(visit.workspace().job());
    }
    CHECK(visit.content() == expected);
    CHECK_THAT(join(remainsOfExample(visit.project())), Catch::Matchers::Equals(""));
    if (trial == 11) CHECK(resultOf(visit.workspace().job()) == expectedResult);
    std::next_permutation(order.begin(), order.end());
  }
}

TEST_CASE("Files that replace an example give the job that they give in an empty project") {
  const Scenario& scenario = scenarios()[GENERATE(range(size_t{0}, scenarios().size()))];
  std::vector<std::string> contents;
  for (const bool withExample : {true, false}) {
    Visit visit;
    visit.open(findMethod(scenario.method), withExample);
    for (const DataFile& file : scenario.files) REQUIRE(visit.drop(file));
    Job job = visit.workspace().job();
    job.parameters.erase("realizations");
    contents.push_back(contentOf(job));
  }
  CHECK(contents[0] == contents[1]);
}

TEST_CASE("An example's input that waits for a return to its method goes with the example too") {
  const Scenario& scenario = scenarios()[GENERATE(range(size_t{0}, scenarios().size()))];
  const Method& method = findMethod(scenario.method);
  for (const Method* first : methodsOf(method.workspace)) {
    Visit visit;
    visit.open(*first, true);
    visit.changeSetting();
    visit.choose(method);
    visit.drop(scenario.files.back());
    visit.choose(*first);
    CAPTURE(visit.log);
    if (restsOnFile(visit.project()))
      CHECK_THAT(join(remainsOfExample(visit.project())), Catch::Matchers::Equals(""));
  }
}

TEST_CASE("The app shows the same maps in every tab after a reload") {
  Rig rig;
  const auto maps = [&] {
    std::vector<uint64_t> all;
    for (const char* tab : {"Patterns", "Fields", "Integrate"}) {
      rig.click(tab);
      rig.settle();
      REQUIRE(rig.workspace().isCurrent());
      all.push_back(Fingerprint().add(*rig.shown().output).value());
    }
    return all;
  };
  // Its painted image is large enough to be stored apart from the document.
  rig.drag("image", {0.2, 0.2}, {0.8, 0.8});
  rig.set("grid", Numbers{40, 40});
  rig.click("Fields");
  const DataFile grades = tableFile("grades", waves);
  rig.import(grades.name, grades.content);
  const std::vector<uint64_t> before = maps();
  rig.reload();
  CHECK(rig.workspace().name == "Integrate");
  CHECK(maps() == before);
}

}  // namespace geoloom::app
