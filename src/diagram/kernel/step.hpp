// One operation of a straight-line program on diagrams.
#pragma once

#include <cstdint>

#include "diagram/kernel/diagram.hpp"

namespace multicut::diagram {

/// Steps 0 and 1 of a program are those constants.
struct Step {
  enum class Kind : std::uint8_t { branch, sum, both, add_terms };

  Kind kind;
  /// Of a branch.
  Variable variable;
  /// Earlier steps.
  std::uint32_t left, right;
};

}  // namespace multicut::diagram
