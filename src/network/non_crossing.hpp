// The sweep of a planar block, in one array with a place for each state and no hashing.
//
// A partition of w nodes on a circle whose pieces do not cross is a string of w pairs of matching
// brackets: node k has the brackets 2k and 2k + 1, a lone node is "()", and the outline of a piece
// joins the second bracket of each member to the first of the next. There are Catalan(w) of them.
// To join two neighbours, or to cut a node loose, is the same move, a generator of the
// Temperley-Lieb algebra: two adjacent brackets are made a pair, and their partners another (Bloete
// and Nightingale, 1982). Each string has one image, so each image can gather from its own sources,
// in place and beside the others. A state takes 8 bytes, and a few nanoseconds at each step.
#pragma once

#include <optional>
#include <span>

#include "model/chances.hpp"
#include "network/plane_plan.hpp"
#include "numeric/context.hpp"

namespace multicut::network {

/// Its 1.8e9 states are the most that 32 bits can number.
constexpr std::size_t widest_non_crossing = 19;

/// `chances` is by Part. Nothing if a side is too small for doubles. The result does not depend on
/// the number of threads.
std::optional<model::Chance> sweep_plane(const PlanePlan& plan,
                                         std::span<const model::Chance> chances,
                                         const numeric::Context& context);

}  // namespace multicut::network
