// Makes truncation bounds hold for the probabilities as the user wrote them, and as they print.
//
// The engines bound P(Y >= i) for the probabilities in binary, which are off by a relative e. That
// probability grows with each p, and at most in proportion to p^s if no minimal multicut has more
// than s members. So it is off by a relative s e at most, however the bound's own terms cancel.
#pragma once

#include <span>

#include "analysis/bound_law.hpp"

namespace multicut::analysis {

/// Moves each bound of this level outward. `from_rates` says that the probabilities were computed
/// from rates and times. Where they are all exact in binary, as 0.25 is, only printing is allowed
/// for.
void allow_for_rounding(std::span<Bound> bounds, const Integer& level, const Problem& problem,
                        const BoundLaw& law, bool from_rates);

}  // namespace multicut::analysis
