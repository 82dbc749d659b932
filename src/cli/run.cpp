#include "cli/run.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "cli/destination.hpp"
#include "cli/extension.hpp"
#include "cli/signals.hpp"
#include "commands/options.hpp"
#include "numeric/memory.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"

namespace multicut::cli {
namespace {

void refuse_to_overwrite_input(const commands::Request& request) {
  std::error_code absent;
  if (!request.output || !std::filesystem::is_regular_file(*request.output, absent)) return;
  for (const auto& inputs : {request.sources, request.tables()}) {
    for (const std::string& input : inputs) {
      if (!std::filesystem::equivalent(input, *request.output, absent)) continue;
      text::refuse("{}: {} is also an input, and would be lost; choose another file",
                   setting::output, text::cited(*request.output));
    }
  }
}

void connect(commands::Call& call, Destination& destination, Console& console) {
  Budget& budget = call.options.budget;
  budget.interrupted = was_interrupted;
  if (Console::is_terminal()) {
    budget.progress = [&console](std::string_view activity) { console.show_progress(activity); };
    call.options.level_done = [&console](const Level& level) { console.show_level(level); };
  }
  if (!destination.is_terminal()) return;
  call.to_terminal = true;
  destination.before_writing = [&console] { console.end_progress(); };
  call.selection.announce = [&console](const Integer& lines) {
    console.end_progress();
    console.warn_of_long_list(lines);
  };
}

std::string explain(const Stop& stop, const commands::Command& command, const commands::Call& call,
                    bool withheld) {
  std::string words = call.as_asked(stop).message;
  words += withheld            ? "; the output file was not written"
           : call.has_answer() ? "; what was finished is in the output"
                               : " before any level was written";
  if (stop.reason == StopReason::interrupt) return words;
  const std::string cheaper = command.cheaper_way(call);
  return fmt::format("{}. Try a higher {}, or lower levels ({}){}{}", words,
                     stop.reason == StopReason::time ? setting::time_limit : setting::memory_limit,
                     setting::levels, cheaper.empty() ? "" : ", or ", cheaper);
}

}  // namespace

ExitStatus run(const commands::Command& command, commands::Request request, Console& console) {
  refuse_to_overwrite_input(request);
  Destination destination(request.output);
  heed_extension(command, request, console);
  commands::Call call(std::move(request), destination.stream());
  connect(call, destination, console);
  if (commands::gives_probabilities(call) && !command.uses_probabilities(call)) {
    console.say("note", "this answer does not depend on the probabilities given");
  }
  Outcome outcome;
  try {
    outcome = command.run(call);
  } catch (const Stopped& stop) {
    outcome = call.print_nothing({stop.reason(), stop.what()}, text::printable(call.sources[0]));
  } catch (const std::bad_alloc&) {
    if (call.has_answer()) throw;
    outcome = call.print_nothing(numeric::out_of_memory(), text::printable(call.sources[0]));
  }
  const bool withheld = outcome.stopped && destination.is_atomic() && !call.is_worth_keeping();
  if (!withheld) destination.commit();
  for (const std::string& note : outcome.notes) console.say("note", note);
  if (!outcome.stopped) return done;
  console.say("stopped", explain(*outcome.stopped, command, call, withheld));
  return outcome.stopped->reason == StopReason::interrupt ? interrupted : out_of_budget;
}

}  // namespace multicut::cli
