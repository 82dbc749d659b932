// What a top T that is not coherent adds to the counting of its hull's cuts. Its levels are those
// of T * min(Y, cap), which is not monotone; its minimal multicuts are the minimal states of the
// upward closure of that product. Each costs at most the product of the sizes of two diagrams.
#pragma once

#include "diagram/engine/cuts.hpp"

namespace multicut::diagram {

/// `count` where the BDD `function` is true, and else 0. The count is over the variables of the
/// ranges, and the function over their sources, each of which is true when its value is above 0.
Diagram where_true(const Diagram& count, const Diagram& function, const Ranges& ranges,
                   std::uint32_t cap, const numeric::Context& context);

/// In each state, the largest value that `count` takes in it or in any state below it.
Diagram upward_closure(const Diagram& count, std::uint32_t cap, const numeric::Context& context);

}  // namespace multicut::diagram
