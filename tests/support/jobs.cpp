#include "support/jobs.hpp"

#include <map>

#include "project/binding.hpp"

namespace geoloom {

Job lastJobOf(const Chain& chain) {
  const Project project = projectOf(chain);
  Resolver resolver;
  Resolved resolved = resolver.resolve(project, project.shown());
  for (; resolved.pending; resolved = resolver.resolve(project, project.shown()))
    resolver.keep(resolved.pending->key,
                  std::make_shared<const Result>(runJob(resolved.pending->job)));
  REQUIRE_THAT(resolved.error, Catch::Matchers::Equals(""));
  Job job = chain.steps.back().job;
  job.inputs.merge(resolved.job.inputs);
  return job;
}

Job exampleJob(std::string_view method) {
  static std::map<std::string, Job, std::less<>> made;
  auto found = made.find(method);
  if (found == made.end())
    found = made.emplace(method, lastJobOf(exampleOf(findMethod(method)))).first;
  return found->second;
}

}  // namespace geoloom
