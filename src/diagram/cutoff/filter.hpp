// The sets of a finished diagram that reach a cut-off, without visiting each.
//
// The sets of F = F0 + v F1 with rarity at most b are those of F0 within b, and v with those of F1
// within b - rarity(v). A family whose likeliest set is too rare is dropped whole, and one whose
// rarest set is likely enough is kept whole. Each other result holds for an interval of budgets b,
// and is remembered with it (Minato, Banbara, Horiyama, Kawahara, Takigawa and Yamaguchi,
// "Interval-memoized backtracking on ZDDs for fast enumeration of all lower cost solutions", 2022).
// The cost is one pass over the diagram, and then follows the size of the result's diagram.
#pragma once

#include "diagram/frozen.hpp"
#include "model/chances.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

struct FilteredSets {
  /// To count, sum and list. Its elements may share components.
  SetDiagram sets;
  /// The sum of the probabilities of the other sets, added up from non-negative terms.
  Real left_out;
};

/// The sets whose probability is at least `cutoff`, as rarity.hpp decides it. No set of the family
/// may hold another.
FilteredSets above_cutoff(const SetDiagram& sets, const model::Chances& chances, const Real& cutoff,
                          const numeric::Context& context);

}  // namespace multicut::diagram
