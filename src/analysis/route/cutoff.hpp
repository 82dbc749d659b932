// The multicuts above a cut-off, by the cheaper of two routes: filter the level's whole list, or
// build only what lies above. Both give the same sets. Only the first gives the number of all the
// level's multicuts, and its limit on what is left out is the closer.
#pragma once

#include "analysis/inquiry.hpp"

namespace multicut::analysis {

/// The chances that the inquiry's cut-off is applied to; nothing if it has none. Throws InputError
/// unless the cut-off is a probability and the components are independent.
std::optional<model::Chances> chances_for_cutoff(Inquiry& inquiry);

/// Plans the result's entries and fills each, without the whole diagram unless all levels are asked
/// for.
void answer_above_cutoff(Inquiry& inquiry, const std::function<void(Level&)>& fill);

AboveCutoff find_above_cutoff(Inquiry& inquiry, const Integer& level, const model::Chances& chances,
                              const Real& cutoff);

/// Whether the selection takes only small or likely sets, and the engine can search for those.
bool may_search_for(const Selection& selection, const Engine& engine);

/// A part of the level's list that has all the sets of the selection's size, or else its most
/// likely ones, from a search above a cut-off that is chosen to suit. Null if the whole list is
/// cheap, or is needed. There must be a law if the most likely are selected.
std::unique_ptr<model::MulticutList> find_selected(Inquiry& inquiry, const Integer& level,
                                                   const Selection& selection,
                                                   const std::optional<BoundLaw>& law);

}  // namespace multicut::analysis
