// The compare command: makes two designs of a request.
#pragma once

#include "commands/call.hpp"

namespace multicut::commands {

Outcome run_compare(Call& call);

}  // namespace multicut::commands
