// The moments at which a law's probabilities may jump or start to move: the start and the end of
// each test, a Weibull delay, and the steps of mod, floor, ceil and comparisons. Each is where an
// argument that is linear in the time meets a known value. The cost is a sort of the moments.
#pragma once

#include "model/expression.hpp"

namespace multicut::model {

/// 0, those moments, and `hours`, ascending. Those that agree to 10 digits count as one. Throws
/// InputError, naming a component, if it jumps at moments that cannot be found, or far too often.
std::vector<double> jumps_within(std::span<const StatedLaw* const> laws, double hours,
                                 const numeric::Context& context);

}  // namespace multicut::model
