// Whether a system is coherent, judged on its function and not on its spelling.
#pragma once

#include "analysis/problem.hpp"

namespace multicut::analysis {

/// Nothing if the model's own function is monotone, whichever view of it the problem takes. Where a
/// negation is in effect this builds the BDDs, which stay on the problem's shelf.
std::optional<Witness> witness_of(const Problem& problem, const numeric::Context& context);

/// The same, but nothing for a monotone hull.
std::optional<Witness> incoherence_of(const Problem& problem, const numeric::Context& context);

/// Throws InputError, with a witness, saying that `what` needs a coherent system.
void require_coherent(const Problem& problem, std::string_view what,
                      const numeric::Context& context);

/// How the note below begins.
constexpr std::string_view not_coherent_note = "the top is not coherent";

/// Marks a result as that of a top which is not coherent, and says in a note what its levels are.
void mark_not_coherent(Result& result, const std::optional<Witness>& witness);

/// For an answer that needs no whole BDD: marks the result if a little work shows that the top is
/// not coherent. If that stays open, a note says what the levels would be.
void note_coherence_briefly(const Problem& problem, Result& result,
                            const numeric::Context& context);

}  // namespace multicut::analysis
