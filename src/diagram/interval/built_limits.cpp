#include "diagram/interval/built_limits.hpp"

#include <algorithm>

#include "diagram/engine/cuts.hpp"
#include "diagram/engine/reordering.hpp"
#include "diagram/interval/growth.hpp"
#include "diagram/interval/node_chances.hpp"
#include "diagram/order/narrowing.hpp"

namespace multicut::diagram {
namespace {

// A sweep's work then about doubles.
constexpr double threshold_step = 4;
// No sweep can start before the cuts are found, and a store's work is the cheaper.
constexpr std::uint64_t favour_for_cuts = 64;

// Sweeps that need less than this end before sifting has made a pass.
constexpr std::uint64_t least_effort_for_orders = 20'000;
constexpr std::uint64_t effort_per_node = 16;

bool same_limits(const Interval& a, const Interval& b) {
  return a.low == b.low && a.high == b.high;
}

bool same_law(const CountLaw& a, const CountLaw& b) {
  return same_limits(a.zero, b.zero) && std::ranges::equal(a.tails, b.tails, same_limits);
}

}  // namespace

CountLaw BuiltLimits::refine(std::span<const CountLaw> given, const Round& round) {
  unless_out_of_memory([&] { improve_order(round); });
  const std::vector<CountLaw> rearranged =
      places_.empty() ? std::vector<CountLaw>()
                      : arranged(std::vector(given.begin(), given.end()), places_);
  const std::span<const CountLaw> laws = places_.empty() ? given : rearranged;
  if (round.cap != cap_ || !std::ranges::equal(laws, laws_, same_law)) {
    const Diagram& function = module_->diagram;
    failed_ = chances_of_nodes(function, true, laws, round.context)[function.root];
    working_ = chances_of_nodes(function, false, laws, round.context)[function.root];
    laws_.assign(laws.begin(), laws.end());
    cap_ = round.cap;
    is_sweep_stale_ = true;
  }
  const bool is_hull = reading_ == Reading::hull;
  is_final_ = !is_hull && (round.cap == 1 || failed_.high.is_zero());
  if (is_final_) return {{failed_}, working_};

  Tails tails;
  if (find_cuts(round)) {
    refine_sweep(round);
    is_final_ = swept_.greatest_dropped.is_zero();
    tails = swept_.tails;
  } else {
    tails.assign(round.cap, {0, 1});
  }
  if (!is_hull) {
    set_first(tails, failed_);
    return {std::move(tails), working_};
  }
  // The hull is failed wherever the function is.
  if (!tails.empty()) tails.front().low = std::max(tails.front().low, failed_.low);
  return law_of(std::move(tails));
}

bool BuiltLimits::find_cuts(const Round& round) {
  if (cuts_) return true;
  if (is_monotone_) {
    cuts_ = minimal_cuts(module_->diagram, round.context);
    return true;
  }
  if (!finding_cuts_) finding_cuts_.emplace(module_->diagram);
  cuts_ = finding_cuts_->advance(favour_for_cuts * round.effort, round.context);
  if (cuts_) finding_cuts_.reset();
  return cuts_.has_value();
}

void BuiltLimits::improve_order(const Round& round) {
  const std::size_t variables = sources().size();
  if (!is_monotone_ || swept_.greatest_dropped.is_zero() ||
      round.effort < least_effort_for_orders + effort_per_node * module_->diagram.nodes.size() ||
      !suits_strata(module_->diagram, variables)) {
    return;
  }
  Module module = *module_;
  bool has_changed = true;
  if (module.sifted) {
    const std::uint64_t trial = trial_per_sifting * sifting_work_;
    // Each further wave is less likely to gain, so it waits for a longer round.
    if (round.effort < trial * (1 + module.trials) / 2) return;
    has_changed = try_more_orders(module, trial, round.context);
  } else {
    Narrower narrower(strata_of(module.diagram, variables, round.context),
                      Narrower::Effort::thorough, round.context);
    module.sifted = narrower.advance(round.effort);
    module = reordered(module, module.sources, narrower.strata(), round.context);
    sifting_work_ += narrower.work();
  }
  places_ = places_among(sources(), module.sources);
  module_ = std::make_shared<const Module>(std::move(module));
  if (!has_changed) return;
  cuts_.reset();
  laws_.clear();
}

void BuiltLimits::refine_sweep(const Round& round) {
  const Diagram* guard = reading_ == Reading::guarded ? &module_->diagram : nullptr;
  const auto can_go_on = [&] {
    return !swept_.greatest_dropped.is_zero() && swept_.work < round.effort;
  };
  for (; is_sweep_stale_ || can_go_on(); is_sweep_stale_ = false) {
    if (can_go_on()) {
      threshold_ = std::min(threshold_, swept_.greatest_dropped) / threshold_step;
      // One step would not end the round, so its sweep is skipped.
      if (2 * swept_.work < round.effort) threshold_ /= threshold_step;
    }
    swept_ = sweep(*cuts_, guard, laws_, round.cap, threshold_, round.context);
  }
}

}  // namespace multicut::diagram
