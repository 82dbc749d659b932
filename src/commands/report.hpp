// The `report` command.
#pragma once

#include "commands/call.hpp"

namespace multicut::commands {

Outcome run_report(Call& call);

}  // namespace multicut::commands
