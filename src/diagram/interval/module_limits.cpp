#include "diagram/interval/module_limits.hpp"

#include <algorithm>

namespace multicut::diagram {

CountLaw refine_all(const Hierarchy& modules,
                    const std::function<CountLaw(std::uint32_t)>& of_component,
                    const Round& round) {
  numeric::Pulse pulse(round.context);
  std::vector<CountLaw> results;
  for (const auto& module : modules) {
    round.context.check();
    std::vector<CountLaw> laws;
    for (const Source& source : module->sources()) {
      pulse();
      laws.push_back(source.is_module ? std::move(results[source.index])
                                      : of_component(source.index));
    }
    results.push_back(module->refine(laws, round));
  }
  return std::move(results.back());
}

bool all_final(const Hierarchy& modules) {
  return std::ranges::all_of(modules, &ModuleLimits::is_final);
}

}  // namespace multicut::diagram
