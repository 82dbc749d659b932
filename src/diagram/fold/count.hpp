// How many sets a family has, in all and of each size. A node F = F0 + E x F1 has |F0| + |E| |F1|
// sets, and by size the same holds for polynomials. So a count is one pass (set_fold.hpp), and a
// count by size is one pass with a product of polynomials at each node. Machine words are used
// wherever the total fits in them.
#pragma once

#include <vector>

#include "diagram/frozen.hpp"
#include "model/multicut_list.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

Integer count(const SetDiagram& sets, const numeric::Context& context);

/// The sizes that occur, ascending.
std::vector<model::SizeCount> count_by_size(const SetDiagram& sets,
                                            const numeric::Context& context);

}  // namespace multicut::diagram
