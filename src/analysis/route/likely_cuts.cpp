// The cuts above a cut-off: filtered from all the cuts where the whole diagram is built, and
// otherwise built by themselves.
#include "analysis/engine/diagram_engine.hpp"
#include "analysis/route/route.hpp"
#include "diagram/fold/distribution.hpp"

namespace multicut::analysis {

LikelyCuts find_likely_cuts(Inquiry& inquiry, const model::Chances& chances, const Real& cutoff) {
  const Problem& problem = inquiry.problem();
  const Context& context = inquiry.context();
  const diagram::Settings settings{problem.known(), problem.data().monotone_hull};
  if (!inquiry.engine().prepare_within(0, context)) {
    const auto kept =
        *inquiry.engine().cutoff_search(1, chances, cutoff)(diagram::unlimited_work, context);
    return {diagram::sums_of(kept.sets, chances, context), kept.left_out};
  }
  const diagram::Structure structure = first_level_of(problem, false, inquiry.options().order);
  diagram::Filtration filtration(structure, settings);
  const auto kept =
      diagram::above_cutoff(filtration.multicuts(1, 1, context), chances, cutoff, context);
  LikelyCuts cuts{diagram::sums_of(kept.sets, chances, context), kept.left_out};
  if (filtration.is_monotone(context)) {
    cuts.any_cut_failed = inquiry.result().levels.at(0).at_least;
  } else if (problem.known().empty()) {
    diagram::Filtration hull(structure, {.monotone_hull = true});
    cuts.any_cut_failed =
        diagram::distribution(hull.count_diagram(1, context), chances, context)[1];
  }
  return cuts;
}

}  // namespace multicut::analysis
