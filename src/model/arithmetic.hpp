// The operations of expressions. A number x is held as the pair of x and 1 - x, so that formulas
// such as 1 - exp(-rate t) and 1 - (1 - p)^n lose nothing to cancellation.
#pragma once

#include <span>
#include <stdexcept>

#include "model/expression.hpp"

namespace multicut::model {

/// For any operation but constant, mission_time and choose, with as many arguments as it takes.
/// Throws std::domain_error or InputError where the result is undefined or out of a Real's range.
Chance apply_operation(Operation operation, std::span<const Chance> arguments);

/// How an operation refuses an argument outside its domain.
inline void require_that(bool holds, const char* fault) {
  if (!holds) throw std::domain_error(fault);
}

}  // namespace multicut::model
