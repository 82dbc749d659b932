#include "diagram/interval/unbuilt_limits.hpp"

#include <algorithm>

#include "diagram/interval/built_limits.hpp"
#include "diagram/interval/gate_bounds.hpp"
#include "diagram/interval/growth.hpp"

namespace multicut::diagram {
namespace {

// The subsystem grows by this share of the sources at a time.
constexpr std::size_t subsystem_steps = 32;
// Each step of growth builds new BDDs, so each gets only this share of a round.
constexpr std::uint64_t effort_of_store_work = 16;
// Elimination is exact when it ends, so it gets more than the other methods.
constexpr std::uint64_t favour_for_elimination = 32;
// Where truncated diagrams succeed, they mostly do so within this effort. Beyond it they get only a
// share of a round, so as not to hold elimination up.
constexpr std::uint64_t early_effort = 1 << 19;
constexpr std::uint64_t late_share_of_truncation = 8;

}  // namespace

UnbuiltLimits::UnbuiltLimits(const GateModule& gates)
    : ModuleLimits(gates.sources),
      tree_(gates.tree),
      truncated_(gates, Reading::coherent),
      left_out_(gates.sources.size(), true) {
  elimination_.emplace(tree_, static_cast<std::uint32_t>(gates.sources.size()));
}

CountLaw UnbuiltLimits::refine(std::span<const CountLaw> laws, const Round& round) {
  // A new level 1 goes to the caller at once, lest a stop should lose it.
  const bool has_news = try_elimination(laws, round);
  is_final_ = first_ && round.cap == 1;
  if (is_final_) return law_of({*first_});
  const Round rest{round.cap, has_news ? 0 : round.effort, round.context};
  const std::uint64_t for_truncation =
      elimination_ ? std::min(rest.effort, early_effort + rest.effort / late_share_of_truncation)
                   : rest.effort;
  CountLaw truncated = truncated_.refine(laws, {round.cap, for_truncation, round.context});
  is_final_ = truncated_.is_final();
  if (is_final_) return truncated;
  Tails tails = tails_by_subsystem(laws, rest);
  if (first_) set_first(tails, *first_);
  return closest_of(law_of(std::move(tails)), truncated);
}

Tails UnbuiltLimits::tails_by_subsystem(std::span<const CountLaw> laws, const Round& round) {
  while (round.effort > 0 && try_growing(laws, round)) {
  }
  Tails tails;
  if (!subsystem_.empty()) {
    tails = refine_all(subsystem_, [&](auto source) { return laws[source]; }, round).tails;
  }
  const Real missing = risk_through(tree_, laws, left_out_);
  if (missing.is_zero()) {
    is_final_ = all_final(subsystem_);
    return tails;
  }
  const Real ceiling = risk_through(tree_, laws, std::vector(laws.size(), true));
  round.context.admit(static_cast<double>(round.cap * sizeof(Interval)));
  tails.resize(round.cap);
  for (Interval& tail : tails) {
    tail.high = std::min(widened({0, tail.high + missing}, 1).high, ceiling);
  }
  return tails;
}

bool UnbuiltLimits::try_elimination(std::span<const CountLaw> laws, const Round& round) {
  if (!elimination_ || kept_ == laws.size()) return false;
  std::vector<Interval> chances;
  for (const CountLaw& law : laws) chances.push_back(tail_of(law.tails, 1));
  if (!std::ranges::all_of(chances, is_mere_rounding)) return false;
  bool is_over = true;
  unless_out_of_memory([&] {
    is_over = elimination_->prepare(favour_for_elimination * round.effort, round.context);
    if (!is_over) return;
    round.context.report("summing over the gates of a large module");
    first_ = elimination_->probability(chances, round.context);
  });
  if (is_over) elimination_.reset();
  return first_.has_value();
}

bool UnbuiltLimits::try_growing(std::span<const CountLaw> laws, const Round& round) {
  if (kept_ == laws.size()) return false;
  if (ranking_.empty()) ranking_ = rank_sources(tree_, laws);
  const std::size_t kept = std::min(kept_ + laws.size() / subsystem_steps + 1, laws.size());
  std::vector<bool> left_out = left_out_;
  for (std::size_t rank = kept_; rank < kept; ++rank) left_out[ranking_[rank]] = false;

  if (!next_) next_.emplace(without_sources(tree_, left_out));
  const auto parts = next_->within(round.effort / effort_of_store_work, round.context);
  if (!all_built(*parts)) return false;
  next_.reset();
  Hierarchy subsystem;
  for (const Part& part : *parts) subsystem.push_back(std::make_unique<BuiltLimits>(part.module));
  kept_ = kept;
  left_out_ = std::move(left_out);
  subsystem_ = std::move(subsystem);
  return true;
}

}  // namespace multicut::diagram
