// What other tools report of a list of cuts: their number, the sum of their probabilities, and the
// min-cut upper bound 1 - prod(1 - p).
//
// The product comes from -log(1 - p) = p + p^2/2 + p^3/3 + ..., since the sum of p^k over a family
// is one pass over its diagram. The series is slow for likely sets, which are visited one by one:
// there are only a few thousand of them, or else the bound is 1 to the last digit.
#pragma once

#include "diagram/frozen.hpp"
#include "model/chances.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

struct SetSums {
  Integer count;
  Real sum;
  Real min_cut_upper_bound;
};

/// Accurate to rounding, however small the probabilities are.
SetSums sums_of(const SetDiagram& sets, const model::Chances& chances,
                const numeric::Context& context);

/// Just the sum of the sets' probabilities.
Real sum_of(const SetDiagram& sets, const model::Chances& chances, const numeric::Context& context);

}  // namespace multicut::diagram
