// How often each component fails, per hour: the rate at which its probability rises, with what
// repairs take away left out. For a repairable or tested component with the rate r that is
// r (1 - q), and for any other it is dq/dt. The chain rule carries it through arithmetic, in one
// pass over the expressions.
#pragma once

#include "model/expression.hpp"

namespace multicut::model {

/// For each expression that is `used`, from its value and those of the others at one time. Nothing
/// where it is not known: through a function with no rule here, or where failures come in jumps.
std::vector<std::optional<Real>> rises_of(std::span<const Expression> expressions,
                                          const std::vector<bool>& used,
                                          std::span<const Evaluated> values);

}  // namespace multicut::model
