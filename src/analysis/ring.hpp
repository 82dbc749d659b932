// What the ring of an ideal that was read means for its graded answers.
#pragma once

#include "analysis/problem.hpp"
#include "multicut/analysis.hpp"

namespace multicut::analysis {

/// The characteristic that the options insist on; else that of the ring; else the default.
std::uint64_t field_for(const model::Ring& ring, const Options& options);

/// Refuses a grading that is not by weights, and notes one that is.
void note_grading(const model::Ring& ring, std::vector<std::string>& notes);

/// What each variable adds to the degree of a monomial. Empty for a binary system without weights.
std::vector<std::uint64_t> degrees_of_variables(const Problem& problem);

}  // namespace multicut::analysis
