// The one order of the most likely sets, whichever engine finds them.
//
// Engines multiply in different orders, so probabilities that differ only by rounding count as a
// tie, and tied sets go in the order of the list. An engine's search is free to break ties as it
// likes. If the last set wanted is tied with the next, the sets of at least that probability are
// taken again in the order of the list, of which no more are needed than are wanted.
#pragma once

#include <functional>
#include <vector>

#include "model/multicut_list.hpp"

namespace multicut::model {

/// The product of the members' failure probabilities.
WeighedSet weighed(ComponentSet members, const Chances& chances);

/// The first `how_many` sets of the list with at least this probability, in the order of the list.
/// Those of more than `max_size` members may be left out.
using FirstAbove = std::function<std::vector<ComponentSet>(const Real& least, std::size_t how_many,
                                                           std::size_t max_size)>;

/// `likeliest` has the `how_many` + 1 most probable sets, or all there are, in any order.
std::vector<WeighedSet> settle_ties(std::vector<WeighedSet> likeliest, std::size_t how_many,
                                    const Chances& chances, const FirstAbove& first_above);

/// The least probability that is tied with this one.
Real least_tied_with(const Real& probability);

}  // namespace multicut::model
