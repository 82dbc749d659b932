// Limits on the probability that each node of a BDD has a value, in one pass. It need not be
// monotone: at a node the probability is linear in its source's chance, so it is greatest and least
// at the ends of that chance's interval.
#pragma once

#include <span>
#include <vector>

#include "diagram/interval/tails.hpp"
#include "diagram/kernel/diagram.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// By node. Variable j is true when the count with laws[j] is above 0. Rounding is allowed for.
std::vector<Interval> chances_of_nodes(const Diagram& function, bool value,
                                       std::span<const CountLaw> laws,
                                       const numeric::Context& context);

}  // namespace multicut::diagram
