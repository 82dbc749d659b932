// Orders of the variables, guessed from the shape of a tree. No one guess suits all trees.
//
// The seven guesses are, by number:
//     0, 6   depth first with the smaller inputs first, and the model's own order
//     1-3    the three ways of following supports (supports.hpp)
//     4      depth first, with the inputs that most gates read first
//     5      depth first, with the larger inputs first
// Each keeps the variables of a gate close together, which is what keeps a BDD narrow.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "model/structure.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// order[position] is the variable at that position, from the root down.
using Order = std::vector<std::uint32_t>;

/// The position of each variable.
Order inverse(const Order& order);

/// The items, one for each variable, listed by position.
template <class Item>
std::vector<Item> arranged(const std::vector<Item>& items, const Order& order) {
  std::vector<Item> listed;
  listed.reserve(order.size());
  for (const std::uint32_t variable : order) listed.push_back(items[variable]);
  return listed;
}

constexpr std::size_t portfolio_size = 7;

/// Guess number `guess` < portfolio_size, for a tree that reads each of
/// the components below `variables`. Guess 0 takes near-linear time, and the others at most
/// about a second more.
Order guess_order(const model::FaultTree& tree, std::size_t variables, std::size_t guess,
                  const numeric::Context& context);

}  // namespace multicut::diagram
