// The order of the attempts at a probability:
//
// 1. If a tolerance is all that is asked, proven intervals alone.
// 2. Otherwise the structure's diagram gets a head start. If that is not enough, it takes turns of
//    doubling work with the methods that need no diagram, so the quicker of the two costs at most a
//    few times its own work. Each goes on from where it paused. Where level 1 is all that is asked
//    of a tree without negations, the first turn comes early.
// 3. The exact attempt.
// 4. If the budget ends that, intervals for the levels that are left.
#include "analysis/coherence.hpp"
#include "analysis/route/intervals.hpp"
#include "analysis/route/route.hpp"

namespace multicut::analysis {
namespace {

// Of a limit of time or steps, this much goes to exact probabilities. Intervals narrow quickly at
// first, so the rest is enough to make them useful.
constexpr double exact_share = 0.85;
// A round of this many times the work of a turn takes about as long as the turn.
constexpr std::uint64_t effort_per_work = 1;
// Where elimination could give the whole answer, it gets one short turn within the head start.
// These are the shares of that which the diagram gets first, and then the turn: about a second for
// each.
constexpr std::uint64_t early_work_share = 16;
constexpr std::uint64_t early_effort_share = 7;
// When memory ends the exact attempt and nothing else limits the run, intervals are refined to this
// width, but for no more than this effort, which is some tens of seconds.
constexpr double fallback_tolerance = 0.01;
constexpr std::uint64_t fallback_effort = std::uint64_t{1} << 27;

class Router {
 public:
  Router(Inquiry& inquiry, Intervals intervals, const ExactAttempt& attempt)
      : inquiry_(inquiry),
        result_(inquiry.result()),
        whole_(inquiry.context()),
        asked_(inquiry.options().levels.value_or(Levels())),
        intervals_(std::move(intervals)),
        attempt_(attempt) {}

  /// Returns whether the exact attempt ended.
  bool run() {
    if (is_interval_enough()) {
      if (attempt_.brief_work > 0 && ends_soon()) return true;
      if (result_.levels.empty()) inquiry_.plan_without_engine();
      note_coherence();
      Intervals::Aim aim{inquiry_.options().tolerance};
      if (attempt_.brief_work > 0) aim.patience = attempt_.brief_work;
      result_.stopped = intervals_.refine(result_.levels, aim, whole_);
      return false;
    }
    const Context exact = whole_.share(exact_share);
    result_.stopped = until_stopped([&] { take_turns(exact); });
    if (result_.stopped || is_answered(early_)) {
      inquiry_.plan_without_engine();
    } else {
      result_.stopped = until_stopped([&] { attempt_.run(exact); });
      if (!result_.stopped) return true;
    }
    for (const Level& found : early_) {
      const auto entry = std::ranges::find(result_.levels, found.i, &Level::i);
      if (entry != result_.levels.end()) adopt_probability(*entry, found);
    }
    if (!result_.system.not_coherent) note_coherence();
    if (result_.stopped && result_.stopped->reason != StopReason::interrupt) refine_the_rest();
    if (is_answered(result_.levels)) result_.stopped.reset();
    return false;
  }

 private:
  // A stop here stops the intervals too, which report it.
  void note_coherence() {
    until_stopped([&] { note_coherence_briefly(inquiry_.problem(), result_, whole_); });
  }

  bool ends_soon() {
    bool is_built = false;
    const auto stop = until_stopped([&] {
      is_built = inquiry_.engine().prepare_within(attempt_.brief_work, whole_);
      // The shared store has done the dear part, and only a pass over the diagram is left.
      const bool is_shared = inquiry_.problem().data().shared_parts != nullptr;
      if (is_built) attempt_.run(is_shared ? whole_ : briefly(whole_, attempt_.brief_work));
    });
    return is_built && !stop;
  }

  // The last level, like counts and costs, needs the exact diagrams.
  [[nodiscard]] bool is_interval_enough() const {
    const Options& options = inquiry_.options();
    if (attempt_.wants_more_than_probabilities ||
        options.tolerance.value_or(0) < finest_tolerance) {
      return false;
    }
    return !options.levels || (asked_.last && *asked_.last <= highest_refined_level);
  }

  [[nodiscard]] bool is_answered(const std::vector<Level>& entries) const {
    return !attempt_.wants_more_than_probabilities && asked_.last == 1 && !entries.empty() &&
           entries[0].at_least;
  }

  // Without a deadline the run waits for exact values, so only level 1 is worth a turn: elimination
  // or a fine enough truncation can make it exact.
  void take_turns(const Context& exact) {
    if (asked_.first != 1) return;
    const Integer last = std::min<Integer>(asked_.last.value_or(default_levels), default_levels);
    // Returns whether there is to be another.
    const auto take_turn = [&](std::uint64_t work, std::uint64_t effort) {
      if (inquiry_.engine().prepare_within(work, exact)) return false;
      if (early_.empty()) early_ = level_range(1, whole_.has_deadline() ? last : 1, whole_);
      Intervals::Aim aim{{}, effort};
      aim.patience = work;
      const auto stop = intervals_.refine(early_, aim, whole_);
      if (stop && stop->reason != StopReason::memory) throw Stopped(stop->reason, stop->message);
      return !stop && !early_.back().at_least && work <= UINT64_MAX / 4;
    };
    std::uint64_t work = attempt_.head_start;
    if (may_elimination_answer() && !take_turn(work / early_work_share, work / early_effort_share))
      return;
    while (take_turn(work, effort_per_work * work)) work *= 2;
  }

  [[nodiscard]] bool may_elimination_answer() const {
    const auto* tree = std::get_if<model::FaultTree>(&inquiry_.problem().model().system.structure);
    return !attempt_.wants_more_than_probabilities && asked_.last == 1 && tree != nullptr &&
           !has_negations(*tree);
  }

  void refine_the_rest() {
    Intervals::Aim aim{inquiry_.options().tolerance};
    if (!whole_.has_deadline() && !aim.tolerance) aim = {fallback_tolerance, fallback_effort};
    const auto stop = intervals_.refine(result_.levels, aim, whole_);
    if (stop && stop->reason == StopReason::interrupt) result_.stopped = stop;
  }

  Inquiry& inquiry_;
  Result& result_;
  const Context& whole_;
  Levels asked_;
  Intervals intervals_;
  const ExactAttempt& attempt_;
  /// What the turns have found of the first levels.
  std::vector<Level> early_;
};

}  // namespace

bool find_probabilities(Inquiry& inquiry, const BoundLaw& law, const ExactAttempt& attempt) {
  Result& result = inquiry.result();
  if (auto intervals = Intervals::of(inquiry, law)) {
    return Router(inquiry, std::move(*intervals), attempt).run();
  }
  result.stopped = until_stopped([&] { attempt.run(inquiry.context()); });
  return !result.stopped;
}

}  // namespace multicut::analysis
