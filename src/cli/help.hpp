// The texts that are made from the tables of commands and options.
#pragma once

#include <string>

#include "commands/commands.hpp"

namespace multicut::cli {

std::string general_help();
std::string command_help(const commands::Command& command);
std::string man_page();
/// For bash, zsh or fish. Throws InputError for any other shell.
std::string completion_script(std::string_view shell);

}  // namespace multicut::cli
