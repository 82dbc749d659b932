// The main job: counts and probabilities, exact where the budget allows and else proven intervals.
#include "analysis/question/analyze.hpp"

#include "analysis/question/expectations.hpp"
#include "analysis/route/cutoff.hpp"
#include "analysis/route/intervals.hpp"
#include "analysis/route/route.hpp"
#include "analysis/selection.hpp"
#include "text/message.hpp"

namespace multicut {
namespace analysis {
namespace {

void count_level(Inquiry& inquiry, Level& entry, const Context& context) {
  context.check();
  const auto list = inquiry.engine().multicuts(level_of(entry), context);
  if (inquiry.options().by_size) entry.by_size = list->count_by_size(context);
  entry.multicuts = list->count(context);
}

void count_none(const Inquiry& inquiry, Level& entry) {
  entry.multicuts = 0;
  if (inquiry.options().by_size) entry.by_size.emplace();
}

void require_sizes(const Inquiry& inquiry) {
  if (!inquiry.options().by_size) return;
  inquiry.problem().require_binary(text::message("{}", setting::by_size),
                                   "its multicuts have damage levels as well as a size");
}

void count_all(Inquiry& inquiry) {
  require_sizes(inquiry);
  inquiry.answer_each(
      [&](Level& entry, const Integer&) { count_level(inquiry, entry, inquiry.context()); },
      [&](Level& entry) { count_none(inquiry, entry); });
}

void count_kept(Inquiry& inquiry) {
  const std::optional<model::Chances> chances = chances_for_cutoff(inquiry);
  if (!chances && inquiry.options().contains.empty()) return count_all(inquiry);
  require_sizes(inquiry);
  const auto fill = [&](Level& entry) {
    const Shortlist kept(inquiry, level_of(entry), {}, chances);
    if (inquiry.options().by_size) entry.by_size = kept.count_by_size(inquiry.context());
    kept.describe(entry);
  };
  if (chances) return answer_above_cutoff(inquiry, fill);
  inquiry.answer_each([&](Level& entry, const Integer&) { fill(entry); }, fill);
}

void weigh_batch(Inquiry& inquiry, const Inquiry::Batch& batch, const BoundLaw& law,
                 const Context& context) {
  // The batch may also settle P(Y = i) for the level at which the previous one ended.
  Level* first = batch.entries.data();
  std::vector<Integer> levels(batch.levels.begin(), batch.levels.end());
  if (first != inquiry.result().levels.data() && inquiry.engine().traits().gives_lower_levels) {
    levels.insert(levels.begin(), level_of(*--first));
  }
  for (const Tail& tail : inquiry.engine().tails(levels, law, context)) {
    if (!first->at_least) first->at_least = tail.at_least;
    first++->exactly = tail.exactly;
  }
}

}  // namespace

void require_tolerance(const Options& options) {
  const std::optional<double> tolerance = options.tolerance;
  if (tolerance && !(*tolerance > 0 && std::isfinite(*tolerance))) {
    text::refuse("the tolerance is {}; it is a relative width above 0, such as 0.01", *tolerance);
  }
}

void weigh_exactly(Inquiry& inquiry, const BoundLaw& law, bool with_counts, const Context& exact) {
  const auto fill = [&](const Inquiry::Batch& batch) {
    weigh_batch(inquiry, batch, law, exact);
    if (!with_counts) return;
    // Once every probability is known, no time needs saving for intervals.
    const Context& counting = batch.is_last ? inquiry.context() : exact;
    for (Level& entry : batch.entries) count_level(inquiry, entry, counting);
    std::optional<Real>& mean = inquiry.result().mean;
    if (!mean && !std::holds_alternative<algebra::JointLaw>(law)) {
      mean = inquiry.engine().moments(law, false, counting).mean;
    }
  };
  const auto past_last = [&](Level& entry) {
    entry.at_least = entry.exactly = 0;
    if (with_counts) count_none(inquiry, entry);
  };
  inquiry.answer(fill, past_last, exact);
}

namespace {

void weigh(Inquiry& inquiry, const LawBinder& binder, bool with_counts) {
  const BoundLaw law = binder.bind(inquiry.context());
  require_tolerance(inquiry.options());
  require_risk(inquiry, law);
  if (with_counts) require_sizes(inquiry);
  const bool with_costs = !inquiry.options().costs.empty();
  const auto exactly = [&](const Context& exact) {
    weigh_exactly(inquiry, law, with_counts, exact);
  };
  if (!find_probabilities(inquiry, law, {with_counts || with_costs, exactly})) {
    return bracket_trivially(inquiry.result());
  }
  add_rare_event_error(inquiry, law);
  if (with_costs) add_risk(inquiry, law);
}

}  // namespace
}  // namespace analysis

Result count(const System& system, const Options& options) {
  return count_under(system, {}, options);
}

Result count_under(const System& system, const Law& law, const Options& options) {
  return analysis::inquire(system, Question::count, options.cutoff ? law : Law(),
                           analysis::suited_to_lists(options), analysis::count_kept);
}

Result probability(const System& system, const Law& law, const Options& options) {
  return analysis::inquire(system, Question::probability, law, options, [](auto& inquiry) {
    analysis::weigh(inquiry, inquiry.binder(), false);
  });
}

Result analyze(const System& system, const Law& law, const Options& options) {
  return analysis::inquire(system, Question::analyze, law, options, [&](auto& inquiry) {
    const analysis::LawBinder binder = inquiry.binder();
    if (binder.gives_any() || !options.costs.empty() || options.tolerance) {
      return analysis::weigh(inquiry, binder, true);
    }
    inquiry.result().notes.push_back(
        fmt::format("no failure probabilities are given, so there are counts only; add {} or {}",
                    setting::probability, setting::probabilities));
    analysis::count_all(inquiry);
  });
}

}  // namespace multicut
