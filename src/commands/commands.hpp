// The table of commands. The command line, its help, the man page, the shell completions and the
// Python binding are all made from it and from the table of options.
#pragma once

#include <span>
#include <string_view>

#include "commands/call.hpp"

namespace multicut::commands {

struct Command {
  std::string_view name;
  std::string_view summary;
  /// Arguments after the command's name, one example a line.
  std::string_view examples;
  Outcome (*run)(Call& call);
  /// Whether probabilities can change this answer. If not, giving them earns a note.
  bool (*uses_probabilities)(const Request& request) = [](const Request&) { return true; };
  /// What else to try when a budget runs out, after "or".
  std::string (*cheaper_way)(const Request& request) = [](const Request&) { return std::string(); };
};

std::span<const Command> all_commands();
/// Throws InputError, with the nearest name, if there is none.
const Command& command_called(std::string_view name);

}  // namespace multicut::commands
