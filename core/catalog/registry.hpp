#pragma once

#include "catalog/chain.hpp"
#include "catalog/method.hpp"
#include "catalog/presentation/presentation.hpp"

namespace geoloom {

struct Cost;
struct Runtime;

/// Declares the five parts of a method. Each program links only the parts that it uses: the app has
/// no algorithms, and the engine no charts.
#define GEOLOOM_METHOD(Name)                                                               \
  struct Name {                                                                            \
    static Method describe();                                                              \
    static Presentation present();                                                         \
    static Chain example();                                                                \
    static Cost cost(const Job& job, const Arguments& arguments);                          \
    static Result run(const Job& job, const Arguments& arguments, const Runtime& runtime); \
  }

struct Implementation {
  Cost (*cost)(const Job&, const Arguments&);
  Result (*run)(const Job&, const Arguments&, const Runtime&);
};

/// All parts of a method that a program adds to the built-in ones.
struct Registration {
  Method (*describe)();
  Presentation (*present)();
  Chain (*example)();
  Implementation code;
};

std::vector<Registration>& registrations();

/// Adds a method from its own file: `const bool registered = registerMethod<Mine>();`. That must
/// happen before the catalogue is first used.
template <class Parts>
bool registerMethod() {
  registrations().push_back(
      {Parts::describe, Parts::present, Parts::example, {Parts::cost, Parts::run}});
  return true;
}

// methods/all.cpp defines these five, in the catalogue's order.

const std::vector<Method>& catalog();
const Presentation& presentationOf(const Method& method);
/// It runs as it is, and shows the method at its best.
Chain exampleOf(const Method& method);
std::vector<Implementation> allMethods();
/// The first ones. A page starts with an engine that has only those, which is quicker to fetch.
std::vector<Implementation> basicMethods();

/// Refuses an id that the catalogue lacks.
const Method& findMethod(std::string_view id);

/// The method whose example a tab opens with. Null if there is no such tab.
const Method* firstMethodOf(std::string_view tab);

/// A key means the same kind of input in every method that takes it. Null if none does.
const InputSpec* findInput(std::string_view key);

void checkInputKind(const InputSpec& spec, const Input& input);

/// Refuses unknown or bad parameters, and unknown inputs or those of the wrong kind.
Arguments checkJob(const Job& job);

}  // namespace geoloom
