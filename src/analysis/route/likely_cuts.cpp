// The cuts above a cut-off: filtered from all the cuts where the whole diagram is built, and
// otherwise built by themselves.
#include "analysis/engine/diagram_engine.hpp"
#include "analysis/route/route.hpp"
#include "diagram/fold/distribution.hpp"

#include "diagram/cutoff/filter.hpp"

namespace multicut::analysis {
namespace {

// Runs `work` with the steps of a brief attempt, and says whether they were enough. What comes from
// the shared store is cheap already, and whoever insists on exact values will wait.
bool ends_briefly(const Inquiry& inquiry, const std::function<void(const Context&)>& work) {
  const Context& whole = inquiry.context();
  if (inquiry.problem().data().shared_parts || *inquiry.options().tolerance < finest_tolerance) {
    work(whole);
    return true;
  }
  const bool ended = !until_stopped([&] { work(whole.within_steps(brief_attempt_steps)); });
  whole.check(0);
  return ended;
}

}  // namespace

std::optional<Integer> count_cuts_briefly(Inquiry& inquiry) {
  std::optional<Integer> cuts;
  if (!inquiry.engine().prepare_within(0, inquiry.context())) return cuts;
  ends_briefly(inquiry, [&](const Context& brief) {
    cuts = inquiry.engine().multicuts(1, brief)->count(brief);
  });
  return cuts;
}

LikelyCuts find_likely_cuts(Inquiry& inquiry, const model::Chances& chances, const Real& cutoff,
                            bool has_all_cuts) {
  const Problem& problem = inquiry.problem();
  const Context& context = inquiry.context();
  if (!has_all_cuts) {
    const auto kept =
        *inquiry.engine().cutoff_search(1, chances, cutoff)(diagram::unlimited_work, context);
    return {diagram::sums_of(kept.sets, chances, context), kept.left_out};
  }
  const diagram::Structure structure = first_level_of(problem, false, inquiry.options().order);
  diagram::Filtration filtration(structure, {problem.known(), problem.data().monotone_hull});
  const auto kept =
      diagram::above_cutoff(filtration.multicuts(1, 1, context), chances, cutoff, context);
  LikelyCuts cuts{diagram::sums_of(kept.sets, chances, context), kept.left_out};
  if (filtration.is_monotone(context)) {
    cuts.any_cut_failed = inquiry.result().levels.at(0).at_least;
  } else if (problem.known().empty()) {
    ends_briefly(inquiry, [&](const Context& brief) {
      diagram::Filtration hull(structure, {.monotone_hull = true});
      cuts.any_cut_failed = diagram::distribution(hull.count_diagram(1, brief), chances, brief)[1];
    });
  }
  return cuts;
}

}  // namespace multicut::analysis
