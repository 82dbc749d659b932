// Graded Hilbert numerators: P(Y >= i) when component j fails with probability t^weights[j].
#pragma once

#include <span>
#include <vector>

#include "diagram/frozen.hpp"
#include "numeric/sparse_polynomial.hpp"

namespace multicut::diagram {

/// Entry i - 1 is level i, for each level below the last module's `values`. There is a weight for
/// every component. A node costs a step for each term of its polynomial.
std::vector<numeric::SparsePolynomial> graded_numerators(const CountDiagram& diagram,
                                                         std::span<const std::uint64_t> weights,
                                                         const numeric::Context& context);

}  // namespace multicut::diagram
