#include "commands/compare.hpp"

#include "multicut/compare.hpp"
#include "text/message.hpp"

namespace multicut::commands {

Outcome run_compare(Call& call) {
  const bool differs = call.new_top || call.new_table || call.new_system || call.new_law;
  if (call.sources.size() > 2 || (call.sources.size() < 2 && !differs)) {
    text::refuse("`compare` takes two systems, or one with {} or {}", setting::new_probabilities,
                 setting::new_top);
  }
  std::optional<std::string> new_source;
  if (call.sources.size() == 2) {
    new_source = call.sources.back();
    call.sources.pop_back();
  }

  const Design before{call.system(), call.law};
  Design after{call.new_system.value_or(before.system), call.new_law.value_or(call.law)};
  if (call.new_table)
    after.law.probabilities = {.all = call.law.probabilities.all, .table = call.new_table};
  if (new_source) {
    ReadOptions reading = call.reading;
    if (call.new_top) reading.top = call.new_top;
    after.system = call.view_of(Model::load(*new_source, reading, call.options.budget), "");
  } else if (call.new_top) {
    after.system = call.view_of(call.model(), *call.new_top);
  }
  const std::size_t most_shown = call.selection.limit.value_or(default_changes).get_ui();
  return call.print(compare(before, after, call.options, most_shown));
}

}  // namespace multicut::commands
