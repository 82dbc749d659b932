// The law of Y for independent components: P(Y = y) is the sum, over the paths from the root to the
// terminal y, of the product of the probabilities along the path. flow.hpp adds them in one pass.
#pragma once

#include <span>
#include <vector>

#include "diagram/frozen.hpp"
#include "model/chances.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// One entry for each value of the last module. One pass, and 16 bytes for each node.
model::Distribution distribution(const CountDiagram& diagram, const model::Chances& chances,
                                 const numeric::Context& context);

/// The same for each of many laws, 32 to a pass.
std::vector<model::Distribution> distributions(const CountDiagram& diagram,
                                               std::span<const model::Chances> laws,
                                               const numeric::Context& context);

}  // namespace multicut::diagram
