// Reads a command line as a request.
#pragma once

#include <string>
#include <vector>

#include "commands/commands.hpp"

namespace multicut::cli {

/// `words` follow the command. Throws InputError, naming the option, for anything that is wrong.
commands::Request read_arguments(const commands::Command& command, std::vector<std::string> words);

}  // namespace multicut::cli
