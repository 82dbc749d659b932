#include "analysis/route/cutoff.hpp"

#include "algebra/algebra.hpp"
#include "analysis/coherence.hpp"
#include "diagram/interval/growth.hpp"
#include "diagram/list/list.hpp"
#include "text/message.hpp"

namespace multicut::analysis {
namespace {

// Work (see Store::work) of a few hundredths of a second, within which most trees are built whole.
constexpr std::uint64_t first_turn = 250'000;
// The whole list says more, so it is taken without a contest if it promises to need no more than
// this.
constexpr double small_level = 2'000'000;

/// The routes take turns of doubling work until the structure's BDDs are built. From then on the
/// search gets as much as the whole level promises to need. Nothing if the whole level has won.
std::optional<diagram::FilteredSets> race_whole_level(Engine& engine, const Integer& level,
                                                      CutoffSearch search, const Context& context) {
  for (std::uint64_t work = first_turn; search && work < UINT64_MAX / 2; work *= 2) {
    std::optional<double> rest;
    diagram::unless_out_of_memory([&] { rest = engine.work_left_for(level, work, context); });
    if (rest && *rest <= std::max(small_level, static_cast<double>(work))) break;
    std::optional<diagram::FilteredSets> found;
    bool fits = false;
    diagram::unless_out_of_memory([&] {
      found = search(work, context);
      fits = true;
    });
    if (found || !fits) return found;
  }
  return {};
}

}  // namespace

std::optional<model::Chances> chances_for_cutoff(Inquiry& inquiry) {
  if (!inquiry.options().cutoff) return {};
  const Real& cutoff = *inquiry.options().cutoff;
  if (cutoff < 0 || cutoff > 1) {
    text::refuse("the cut-off is {}; it is a probability, from 0 to 1", cutoff.to_string());
  }
  return independent(inquiry.binder().bind(inquiry.context()), "a cut-off");
}

void answer_above_cutoff(Inquiry& inquiry, const std::function<void(Level&)>& fill) {
  const Context& context = inquiry.context();
  Result& result = inquiry.result();
  const std::optional<Levels>& asked = inquiry.options().levels;
  if (asked ||
      inquiry.engine().work_left_for(1, first_turn, context).value_or(INFINITY) <= small_level) {
    result.levels = plan_levels(inquiry.problem(), inquiry.engine(), asked, result.notes, context);
  } else {
    inquiry.plan_without_engine();
  }
  note_coherence_briefly(inquiry.problem(), result, context);
  for (Level& entry : result.levels) {
    context.check();
    fill(entry);
  }
}

AboveCutoff find_above_cutoff(Inquiry& inquiry, const Integer& level, const model::Chances& chances,
                              const Real& cutoff) {
  Engine& engine = inquiry.engine();
  const Context& context = inquiry.context();
  if (auto found =
          race_whole_level(engine, level, engine.cutoff_search(level, chances, cutoff), context)) {
    return {.list = diagram::list_of(std::move(found->sets)), .left_out_at_most = found->left_out};
  }
  if (!engine.has_level(level, context)) return {.list = algebra::list_of({}), .total = 0};
  return engine.above_cutoff(level, chances, cutoff, context);
}

}  // namespace multicut::analysis
