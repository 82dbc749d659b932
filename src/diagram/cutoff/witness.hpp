// A search for proof that a tree is not monotone, without its BDD.
//
// A coarse truncated BDD gives a state in which the top is true. If it is false once all negated
// components have failed as well, bisection finds a failure on the way that restores it.
#pragma once

#include <cstdint>
#include <optional>

#include "diagram/filtration.hpp"

namespace multicut::diagram {

/// Nothing proves nothing: the search ends after about this much work (see Store::work).
std::optional<Witness> look_for_incoherence(const model::FaultTree& tree, std::uint64_t work,
                                            const numeric::Context& context);

}  // namespace multicut::diagram
