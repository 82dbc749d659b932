// Signatures. If f_j of the states with j failed components are in an event, then
// f_j / C(n, j) - f_{j-1} / C(n, j-1) is the probability that, with components failing in random
// order, the j-th failure is the one that brings the event about. For the failure of a system
// this is Samaniego's signature.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "numeric/context.hpp"
#include "numeric/integer.hpp"

namespace multicut::numeric {

/// Entry j - 1 is for the j-th failure, in lowest terms. `unreliability` is the probability of the
/// event as a polynomial in p, of degree at most `components`. The entries sum to 1, but are all 0
/// for an event that never or always holds. O(n^2) additions of integers of O(n) bits.
std::vector<Fraction> signature(const Polynomial& unreliability, std::uint64_t components,
                                const Context& context);

/// For components of several types, with sizes[k] of type k: the share of the states with j_k
/// failed of each type that are in the event (Coolen and Coolen-Maturi). `unreliability` is its
/// probability as a polynomial in p_1, p_2, ... Both are numbered by the digits j_1, j_2, ..., in
/// the bases sizes[k] + 1, with the first the highest. O(n) additions for each entry.
std::vector<Fraction> shares_of_states(Polynomial unreliability,
                                       std::span<const std::uint64_t> sizes,
                                       const Context& context);

}  // namespace multicut::numeric
