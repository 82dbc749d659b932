// For the questions that only diagrams answer.
#pragma once

#include "analysis/level_plan.hpp"

namespace multicut::analysis {

/// Throws InputError, saying that `what` needs diagrams, if another method is asked for.
inline Options by_diagram(Options options, std::string_view what) {
  if (options.method != Method::automatic && options.method != Method::diagram)
    text::refuse("{} is found by diagrams alone; leave out {}", what, setting::method);
  options.method = Method::diagram;
  return options;
}

}  // namespace multicut::analysis
