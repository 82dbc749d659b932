// The cuts above a cut-off: filtered from all the cuts where the whole diagram is built, and
// otherwise built by themselves.
#include "analysis/engine/diagram_engine.hpp"
#include "analysis/route/route.hpp"
#include "diagram/fold/distribution.hpp"

#include "diagram/cutoff/filter.hpp"

namespace multicut::analysis {
namespace {

// Runs `work` with the steps of a brief attempt. What comes from
// the shared store is cheap already, and whoever insists on exact values will wait.
void try_briefly(const Inquiry& inquiry, std::uint64_t brief_work,
                 const std::function<void(const Context&)>& work) {
  const Context& whole = inquiry.context();
  if (inquiry.problem().data().shared_parts || *inquiry.options().tolerance < finest_tolerance) {
    return work(whole);
  }
  until_stopped([&] { work(briefly(whole, brief_work)); });
  whole.check(0);  // The budget itself may be what ran out.
}

}  // namespace

// The sequences share about ten seconds' worth. None gets less than an interval would cost it, or
// more than a few seconds'.
std::uint64_t brief_work_for(std::size_t sequences) {
  return std::clamp<std::uint64_t>(100'000'000 / (sequences + 1), 300'000, 30'000'000);
}

std::optional<Integer> count_cuts_briefly(Inquiry& inquiry, std::uint64_t brief_work) {
  std::optional<Integer> cuts;
  if (!inquiry.engine().prepare_within(0, inquiry.context())) return cuts;
  try_briefly(inquiry, brief_work, [&](const Context& brief) {
    cuts = inquiry.engine().multicuts(1, brief)->count(brief);
  });
  return cuts;
}

LikelyCuts find_likely_cuts(Inquiry& inquiry, const model::Chances& chances, const Real& cutoff,
                            bool has_all_cuts, std::uint64_t brief_work) {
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
    try_briefly(inquiry, brief_work, [&](const Context& brief) {
      diagram::Filtration hull(structure, {.monotone_hull = true});
      cuts.any_cut_failed = diagram::distribution(hull.count_diagram(1, brief), chances, brief)[1];
    });
  }
  return cuts;
}

}  // namespace multicut::analysis
