// The law of Y when every component has the same chances, in O(k^2 band^2 log n).
// The results are as those of line_law(), for a band that ends at most at n + 1.
#pragma once

#include "families/law/band.hpp"
#include "model/chances.hpp"
#include "numeric/context.hpp"

namespace multicut::families {

model::Distribution by_doubling(const model::Consecutive& line, const Band& wanted,
                                const model::MarkovChain& chain, const numeric::Context& context);
/// k < n.
model::Distribution by_doubling(const model::Circular& ring, const Band& wanted,
                                const Chance& chance, const numeric::Context& context);

/// About how long that takes, in multiplications of Wide numbers.
double doubling_cost(std::int64_t k, std::int64_t n, const Band& wanted);

}  // namespace multicut::families
