// Keeping within the memory budget.
#pragma once

#include "numeric/context.hpp"

namespace multicut::diagram {

/// For a step that can be done without: it may run out of memory, and the rest goes on.
template <class Step>
void unless_out_of_memory(const Step& step) {
  try {
    step();
  } catch (const Stopped& stop) {
    if (stop.reason() != StopReason::memory) throw;
  }
}

}  // namespace multicut::diagram
