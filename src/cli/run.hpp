// Carries out one command, and says how it ended.
#pragma once

#include "cli/console.hpp"
#include "commands/commands.hpp"

namespace multicut::cli {

enum ExitStatus { done = 0, failure = 1, bad_input = 2, out_of_budget = 3, interrupted = 130 };

ExitStatus run(const commands::Command& command, commands::Request request, Console& console);

}  // namespace multicut::cli
