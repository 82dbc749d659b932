// Finds out whether a sweep can keep its frontier on a circle, with each link between neighbours.
// No two pieces of a state then cross, which is what non_crossing.hpp needs. It takes a planar
// block, and an order whose swept part has no holes, as those of grids and lattices are.
#pragma once

#include <optional>
#include <vector>

#include "network/schedule.hpp"

namespace multicut::network {

/// Places on the circle are counted from 0.
struct PlaneStep {
  enum class Kind : std::uint8_t {
    /// A new node, connected to nothing, comes before the place.
    insert,
    /// A link between the place and the next; after the last comes the first.
    join,
    /// The last link of the node at the place leads to a new node, which takes the place.
    replace,
    /// The node at the place has had its last link.
    remove,
  };
  Kind kind;
  std::uint32_t place;
  Part part = never_fails;
};

/// It starts from one node, and ends with one.
struct PlanePlan {
  std::vector<PlaneStep> steps;
  /// Exact, over all steps and at the widest.
  ExpectedStates states;
};

/// Nothing unless every node is a terminal, every link two-way, and such a plan is found. The only
/// choice is the side on which a new node goes, and a bounded search with backtracking makes it.
std::optional<PlanePlan> plan_in_plane(const Block& block, const LinkOrder& order);

}  // namespace multicut::network
