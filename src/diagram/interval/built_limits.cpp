#include "diagram/interval/built_limits.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "diagram/engine/cuts.hpp"
#include "diagram/engine/reordering.hpp"
#include "diagram/interval/growth.hpp"
#include "diagram/interval/node_chances.hpp"
#include "diagram/order/narrowing.hpp"

namespace multicut::diagram {
namespace {

// A round ends with a sweep that takes at least its effort. It aims higher, so as seldom to need
// two.
constexpr double aim_per_effort = 1.5;
// Work grows as a power of 1 / threshold. That is measured, but taken to be within these limits,
// and trusted only so far: the work can stall and then leap.
constexpr double least_steepness = 0.25, greatest_steepness = 1;
constexpr double least_threshold_step = 3, greatest_threshold_step = 256;
// On fault trees the width falls as the threshold to a power between 0.6 and 0.8.
constexpr double width_per_threshold = 0.62;
// A sweep that should meet the tolerance may take this many times the usual work, to save a round.
// It aims this much narrower than it must, as a near miss costs another.
constexpr double stretch_to_finish = 2.5, spare_narrowing = 1.1;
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
    const std::uint64_t trial = trial_per_sifting * module.sifting_work;
    // Each further wave is less likely to gain, so it waits for a longer round.
    if (round.effort < trial * (1 + module.trials) * (1 + module.trials) / 2) return;
    has_changed = try_more_orders(module, trial, round.context);
  } else {
    Narrower narrower(strata_of(module.diagram, variables, round.context),
                      Narrower::Effort::thorough, round.context);
    module.sifted = narrower.advance(round.effort);
    module = reordered(module, module.sources, narrower.strata(), round.context);
    module.sifting_work += narrower.work();
  }
  places_ = places_among(sources(), module.sources);
  module_ = std::make_shared<const Module>(std::move(module));
  if (!has_changed) return;
  is_order_new_ = true;
  cuts_.reset();
  laws_.clear();
}

void BuiltLimits::refine_sweep(const Round& round) {
  const Diagram* guard = reading_ == Reading::guarded ? &module_->diagram : nullptr;
  // The threshold that should meet the tolerance; zero if that is unknown.
  Real enough;
  if (round.excess && swept_.work != 0) {
    const double step = std::pow(spare_narrowing * *round.excess, -1 / width_per_threshold);
    enough = threshold_ * std::min(step, 1 / least_threshold_step);
  }
  const auto can_go_on = [&] {
    return !swept_.greatest_dropped.is_zero() && swept_.work < round.effort && threshold_ > enough;
  };
  for (; is_sweep_stale_ || can_go_on(); is_sweep_stale_ = false) {
    const Real threshold = can_go_on() ? next_threshold(enough, round.effort) : threshold_;
    Swept swept = sweep(*cuts_, guard, laws_, round.cap, threshold, round.context);
    // Another order would make the comparison unfair.
    if (swept_.work != 0 && threshold < threshold_ && !is_order_new_) {
      const double growth = static_cast<double>(swept.work) / static_cast<double>(swept_.work);
      steepness_ = std::clamp(std::log10(growth) / (threshold_ / threshold).log10(),
                              least_steepness, greatest_steepness);
    }
    threshold_ = threshold;
    swept_ = std::move(swept);
    // What was foretold for the old order no longer holds.
    if (std::exchange(is_order_new_, false) && round.excess) enough = threshold_;
  }
}

Real BuiltLimits::next_threshold(const Real& enough, std::uint64_t effort) const {
  const Real start = std::min(threshold_, swept_.greatest_dropped);
  const auto after = [&](double growth) {
    return start / std::clamp(std::pow(growth, 1 / steepness_), least_threshold_step,
                              greatest_threshold_step);
  };
  const double growth =
      aim_per_effort * static_cast<double>(effort) / static_cast<double>(swept_.work);
  return enough >= after(stretch_to_finish * growth)
             ? std::min(enough, start / least_threshold_step)
             : after(growth);
}

}  // namespace multicut::diagram
