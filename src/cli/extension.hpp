// What the name of the output file says of its format.
#pragma once

#include "cli/console.hpp"
#include "commands/commands.hpp"

namespace multicut::cli {

/// Takes CSV or JSON from the extension, unless a format was named. Warns where the extension
/// promises something else than the file will hold.
void heed_extension(const commands::Command& command, commands::Request& request, Console& console);

}  // namespace multicut::cli
