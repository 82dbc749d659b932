// What the sequences of a plant share with `analyze`.
#pragma once

#include "analysis/inquiry.hpp"

namespace multicut::analysis {

/// Throws InputError unless the tolerance, if there is one, is a width above 0.
void require_tolerance(const Options& options);

/// Has the engine give each level its probability, within `exact`, and if asked its count.
void weigh_exactly(Inquiry& inquiry, const BoundLaw& law, bool with_counts, const Context& exact);

}  // namespace multicut::analysis
