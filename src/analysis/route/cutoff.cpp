#include "analysis/route/cutoff.hpp"

#include <algorithm>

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
// The search's units of work are mostly cheap steps, and a BDD that missed its first turn is seldom
// near its end.
constexpr std::uint64_t favour_for_search = 32;

/// The routes take turns of doubling work until the structure's BDDs are built. From then on the
/// search gets as much as the whole level promises to need. Nothing if the whole level has won.
std::optional<diagram::FilteredSets> race_whole_level(Engine& engine, const Integer& level,
                                                      CutoffSearch search, const Context& context) {
  for (std::uint64_t work = first_turn; search && work < UINT64_MAX / favour_for_search;
       work *= 2) {
    std::optional<double> rest;
    diagram::unless_out_of_memory([&] { rest = engine.work_left_for(level, work, context); });
    if (rest && *rest <= small_level) break;
    const std::uint64_t turn = favour_for_search * work;
    const bool is_last = rest && *rest <= static_cast<double>(turn);
    std::optional<diagram::FilteredSets> found;
    bool fits = false;
    diagram::unless_out_of_memory([&] {
      found = search(is_last ? static_cast<std::uint64_t>(*rest) : turn, context);
      fits = true;
    });
    if (found || !fits || is_last) return found;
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

bool may_search_for(const Selection& selection, const Engine& engine) {
  return (selection.max_size || selection.most_likely) && engine.traits().searches_for_small_sets;
}

std::unique_ptr<model::MulticutList> find_selected(Inquiry& inquiry, const Integer& level,
                                                   const Selection& selection,
                                                   const std::optional<BoundLaw>& law) {
  Engine& engine = inquiry.engine();
  const Context& context = inquiry.context();
  if (!may_search_for(selection, engine)) return nullptr;
  const auto search = [&](const model::Chances& chances, const Real& cutoff) {
    return race_whole_level(engine, level, engine.cutoff_search(level, chances, cutoff), context);
  };
  const std::uint64_t variables = inquiry.problem().variables();
  if (selection.max_size) {
    // At even chances, a set's probability tells its size.
    const auto size = static_cast<std::int64_t>(std::min(*selection.max_size, variables));
    auto found = search(model::Chances(Chance::of(0.5)), Real::from_parts(1, -size));
    return found ? diagram::list_of(std::move(found->sets)) : nullptr;
  }
  // Each try lets in sets with about one more member. The cost grows steeply with that, so the last
  // try takes most of the time.
  const model::Chances chances = independent(*law, "the search for the most likely multicuts");
  std::vector<Real> odds = {0.5};
  for (std::uint64_t j = 0; j < variables; ++j) {
    if (!chances[j].failed.is_zero()) odds.push_back(chances[j].failed);
  }
  std::ranges::sort(odds);
  const Real step = std::min<Real>(odds[(odds.size() - 1) / 2], 0.5);
  for (Real cutoff = step;; cutoff *= step) {
    auto found = search(chances, cutoff);
    if (!found) return nullptr;
    auto list = diagram::list_of(std::move(found->sets));
    if (list->count(context) >= *selection.most_likely) return list;
    // Only sets that cannot fail are left, and no cut-off lets those in.
    if (found->left_out.is_zero()) return nullptr;
  }
}

}  // namespace multicut::analysis
