// Looks for an order in which a module's diagram of Y is small. Sifting ends in a local minimum,
// and those differ severalfold, so it is started many times: from each guessed order, and from the
// best order so far with a stretch reversed. The trials run in waves of a fixed size, each within
// counted work, so the result does not depend on the number of threads.
#pragma once

#include <cstdint>

#include "diagram/engine/module.hpp"
#include "diagram/order/strata.hpp"

namespace multicut::diagram {

/// The work for a trial, as a multiple of what sifting took. It starts from a worse order than the
/// winner of the race, and must build its BDD too.
constexpr std::uint64_t trial_per_sifting = 3;

/// Whether the diagram's edges skip so little that its strata are worth making.
bool suits_strata(const Diagram& diagram, std::size_t variables);

/// The module whose function is "the value is not 0", for strata over these sources.
Module reordered(const Module& module, const std::vector<Source>& sources, const Strata& strata,
                 const numeric::Context& context);

/// Runs one more wave of trials, each within about `work`, and takes the order with the narrowest
/// BDD. Returns whether the order has changed.
bool try_more_orders(Module& module, std::uint64_t work, const numeric::Context& context);

/// For a cap above 2. It spends a share of the work that the cap is expected to take, and judges
/// the orders by the diagram of min(Y, 2), which foretells the higher ones far better than the BDD.
void reorder_for_cap(Module& module, std::uint32_t cap, const numeric::Context& context);

}  // namespace multicut::diagram
