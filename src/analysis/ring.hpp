// What the ring of an ideal that was read means for its Betti numbers.
#pragma once

#include "analysis/inquiry.hpp"

namespace multicut::analysis {

/// The characteristic that the options insist on; else that of the ring, if it is a prime; else
/// the default. Notes a choice that the user may not expect.
std::uint64_t field_for(const model::Ring& ring, const Options& options,
                        std::vector<std::string>& notes);

/// Whether the ring gives its variables weights. Refuses any other grading but the standard one.
bool is_weighted(const model::Ring& ring);

/// The multigraded ranks, summed by weighted degree.
model::GradedRanks weighted_ranks(Inquiry& inquiry, const Integer& level,
                                  const algebra::Resolution& resolution);

}  // namespace multicut::analysis
