// The BDD of one level, from the ZDD of the minimal cuts, as ANDs and ORs that can be truncated.
//
// With A_j(F) for "at least j sets of F are failed", a node F = F0 + v F1 has
//     A_j(F) = v ? (or over k of A_k(F0) and A_{j-k}(F1)) : A_j(F0).
// Its stake is that v and the members before it are failed. It takes up to level^2 steps.
#pragma once

#include <memory>
#include <span>

#include "diagram/cutoff/truncated_evaluation.hpp"

namespace multicut::diagram {

/// Of "Y >= level", and of `guard` as well unless that is null.
std::unique_ptr<TruncatedEvaluation> evaluation_of_level(const Diagram& cuts, const Diagram* guard,
                                                         std::uint32_t level,
                                                         std::span<const Chance> odds,
                                                         const Truncation& truncation,
                                                         const numeric::Context& context);

}  // namespace multicut::diagram
