#include "diagram/interval/unbuilt_limits.hpp"

#include <algorithm>

#include "diagram/interval/built_limits.hpp"
#include "diagram/interval/gate_bounds.hpp"
#include "diagram/interval/growth.hpp"

namespace multicut::diagram {
namespace {

// The work for growing the subsystem: this share of a round's effort, or while it leads, this
// multiple, with which growing takes about as long as the sweeps.
constexpr std::uint64_t effort_of_subsystem_work = 8;
constexpr std::uint64_t favour_for_subsystem = 4;
// Elimination is exact when it ends, so it gets more than the other methods.
constexpr std::uint64_t favour_for_elimination = 32;
// Where truncated diagrams succeed, they mostly do so within this effort. Beyond it they get only a
// share of a round, so as not to hold up elimination, or a subsystem that leads.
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
      elimination_ || subsystem_leads_
          ? std::min(rest.effort, early_effort + rest.effort / late_share_of_truncation)
          : rest.effort;
  CountLaw truncated = truncated_.refine(laws, {round.cap, for_truncation, round.context});
  is_final_ = truncated_.is_final();
  if (is_final_) return truncated;
  const Real ceiling = std::min(tail_of(truncated.tails, 1).high, first_ ? first_->high : Real(1));
  Tails tails = tails_by_subsystem(laws, ceiling, rest);
  if (first_) set_first(tails, *first_);
  const auto width_of = [&](const Tails& some) {
    return tail_of(some, round.cap).high - tail_of(some, round.cap).low;
  };
  subsystem_leads_ = first_ && width_of(tails) < width_of(truncated.tails);
  return closest_of(law_of(std::move(tails)), truncated);
}

Tails UnbuiltLimits::tails_by_subsystem(std::span<const CountLaw> laws, const Real& ceiling,
                                        const Round& round) {
  if (round.effort > 0) grow_subsystem(laws, round);
  Tails tails;
  if (!kept_.empty()) {
    tails = refine_all(kept_, [&](auto source) { return laws[source]; }, round).tails;
  }
  const Real through_others = risk_through(tree_, laws, left_out_);
  if (through_others.is_zero()) {
    is_final_ = all_final(kept_);
    return tails;
  }
  const Real first = std::min(ceiling, risk_through(tree_, laws, std::vector(laws.size(), true)));
  round.context.admit(static_cast<double>(round.cap * (sizeof(Interval) + sizeof(Real))));
  tails.resize(round.cap);
  const std::vector<Real> missed = missed_levels(laws, left_out_, first - tails[0].low, round.cap);
  // What is missed rises with the level, but the limits must fall.
  Real above = first;
  for (std::size_t index = 0; index < tails.size(); ++index) {
    Real& high = tails[index].high;
    high = std::min(widened({0, high + std::min(through_others, missed[index])}, 1).high, above);
    above = high;
  }
  return tails;
}

bool UnbuiltLimits::try_elimination(std::span<const CountLaw> laws, const Round& round) {
  if (!elimination_ || std::ranges::find(left_out_, true) == left_out_.end()) return false;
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

void UnbuiltLimits::grow_subsystem(std::span<const CountLaw> laws, const Round& round) {
  if (!subsystem_) subsystem_.emplace(tree_, laws);
  auto module = subsystem_->grow(subsystem_leads_ ? favour_for_subsystem * round.effort
                                                  : round.effort / effort_of_subsystem_work,
                                 round.context);
  if (!module) return;
  for (const Source& source : module->sources) left_out_[source.index] = false;
  kept_.clear();
  kept_.push_back(std::make_unique<BuiltLimits>(std::move(module)));
}

}  // namespace multicut::diagram
