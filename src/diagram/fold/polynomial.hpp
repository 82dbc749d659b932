// Unreliability polynomials: P(Y >= i) when every component fails with probability p.
#pragma once

#include <span>
#include <vector>

#include "diagram/frozen.hpp"
#include "numeric/context.hpp"
#include "numeric/integer.hpp"

namespace multicut::diagram {

/// Entry i - 1 is level i, for each level below the last module's `values`; no trailing zeros.
/// With n components a node costs up to n^2 / 40 word operations. Given `weights`, component j
/// fails with probability p^weights[j], and the cost grows with their sum.
std::vector<numeric::Polynomial> polynomials(const CountDiagram& diagram,
                                             const numeric::Context& context,
                                             std::span<const std::uint64_t> weights = {});

}  // namespace multicut::diagram
