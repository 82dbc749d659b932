// Signatures. If f_j of the states with j failed components are in an event, then
// f_j / C(n, j) - f_{j-1} / C(n, j-1) is the probability that, with components failing in random
// order, the j-th failure is the one that brings the event about. For the failure of a system
// this is Samaniego's signature.
#pragma once

#include <cstdint>
#include <vector>

#include "numeric/context.hpp"
#include "numeric/integer.hpp"

namespace multicut::numeric {

/// Entry j - 1 is for the j-th failure, in lowest terms. `unreliability` is the probability of the
/// event as a polynomial in p, of degree at most `components`. The entries sum to 1, but are all 0
/// for an event that never or always holds. O(n^2) additions of integers of O(n) bits.
std::vector<Fraction> signature(const Polynomial& unreliability, std::uint64_t components,
                                const Context& context);

}  // namespace multicut::numeric
