#include "diagram/engine/reordering.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "diagram/engine/counter.hpp"
#include "diagram/order/narrowing.hpp"
#include "numeric/parallel.hpp"

namespace multicut::diagram {
namespace {

// Enough to keep a few cores busy, and few enough to stop soon when the module is easy.
constexpr std::size_t trials_per_wave = 4;
// Later waves seldom find anything.
constexpr std::size_t most_trials = 20;
// Less work than this is over before a wave has started.
constexpr std::uint64_t work_worth_trials = 150'000;

std::uint64_t strata_size(const Module& module) {
  return stratified_size(module.diagram, module.sources.size());
}

struct Outcome {
  std::optional<Module> module;
  std::uint64_t work = 0;
};

std::array<Outcome, trials_per_wave> run_wave(Module& module, std::uint64_t work,
                                              const numeric::Context& context) {
  std::array<Outcome, trials_per_wave> trials;
  numeric::parallel_for(context, trials.size(), [&](std::size_t at) {
    Trial trial(module, module.trials + at, context);
    trial.advance(work);
    trials[at].work = trial.work();
    if (trial.size() < 2 * strata_size(module)) trials[at].module = trial.module();
  });
  module.trials += trials.size();
  return trials;
}

void take_order(Module& module, Module&& other) {
  module.sources = std::move(other.sources);
  module.diagram = std::move(other.diagram);
}

/// min(Y, 2), with every source taken for a component.
struct SecondLevel {
  Diagram diagram;
  std::uint64_t work;

  /// A node costs about this much again when the multicuts are found.
  [[nodiscard]] std::uint64_t cost() const { return work + 10 * diagram.nodes.size(); }
};

std::optional<SecondLevel> second_level(const Module& module, std::uint64_t work,
                                        const numeric::Context& context) {
  Counter counter(module.diagram, Ranges::of_components(module.sources.size()), 2, context);
  if (!counter.advance(work)) return {};
  work = counter.work();
  return SecondLevel{std::move(counter).finish(), work};
}

// On fault trees, each level takes up to six times the work of the one before. It is less where the
// second is not much larger than the first.
double growth_per_level(const Module& module, const SecondLevel& second) {
  const double first_step =
      static_cast<double>(second.diagram.nodes.size()) / static_cast<double>(strata_size(module));
  return std::min(6.0, 1.5 * std::sqrt(first_step));
}

// Of the trials whose BDDs are about as narrow as any, but not just the same again, those that are
// worth building the second level for. The narrowest come first.
std::vector<Module> finalists(std::span<Outcome> trials, const Module& best) {
  constexpr double near = 1.15, same = 0.015;
  std::vector<std::pair<double, std::size_t>> sizes;
  for (std::size_t at = 0; at < trials.size(); ++at) {
    if (trials[at].module) sizes.emplace_back(strata_size(*trials[at].module), at);
  }
  std::ranges::sort(sizes);
  std::vector<double> seen{static_cast<double>(strata_size(best))};
  std::vector<Module> chosen;
  for (const auto& trial : sizes) {
    const auto repeats = [&](double size) { return std::abs(trial.first - size) <= same * size; };
    if (trial.first > near * std::ranges::min(seen) || std::ranges::any_of(seen, repeats)) continue;
    seen.push_back(trial.first);
    chosen.push_back(std::move(*trials[trial.second].module));
  }
  return chosen;
}

}  // namespace

bool FirstSifting::advance(Module& module, std::uint64_t work_limit) {
  // A new order is worth a new start of the diagram of Y if it keeps no more than this share.
  constexpr double worthwhile = 0.95;
  if (!rival_ && work_limit >= 2 * work_worth_trials && start_.gates)
    rival_.emplace(start_, module.trials++, *context_);
  std::array<bool, 2> has_ended{};
  numeric::parallel_for(*context_, rival_ ? 2 : 1, [&](std::size_t at) {
    has_ended[at] = (at == 0 ? own_ : *rival_).advance(work_limit);
  });
  // A rival that is still behind when the module's own order is settled is given up.
  module.sifted = has_ended[0] && (!rival_ || has_ended[1] || rival_->size() > own_.size());
  module.sifting_work = own_.work();
  const Trial& best = rival_ && rival_->size() < own_.size() ? *rival_ : own_;
  if (best.size() > worthwhile * size_taken_) return false;
  size_taken_ = best.size();
  take_order(module, best.module());
  return true;
}

bool try_more_orders(Module& module, std::uint64_t work, const numeric::Context& context) {
  // The diagram of Y is then begun anew, which a smaller gain does not repay.
  constexpr double worthwhile = 0.9;
  if (module.trials >= most_trials || work < work_worth_trials) return false;
  double bar = worthwhile * static_cast<double>(strata_size(module));
  bool changed = false;
  for (Outcome& trial : run_wave(module, work, context)) {
    if (!trial.module || static_cast<double>(strata_size(*trial.module)) >= bar) continue;
    take_order(module, std::move(*trial.module));
    bar = static_cast<double>(strata_size(module));
    changed = true;
  }
  return changed;
}

void reorder_for_cap(Module& module, std::uint32_t cap, const numeric::Context& context) {
  // A wave takes about as long as this many first siftings, and often halves the work.
  constexpr std::uint64_t siftings_per_wave = 4;
  constexpr double share_for_trials = 0.5;
  // By this cap the effort is enough for all the trials.
  constexpr std::uint32_t highest_foreseen = 5;
  SecondLevel guide = *second_level(module, unlimited_work, context);
  const double growth =
      std::pow(growth_per_level(module, guide), std::min(cap, highest_foreseen) - 2);
  const auto effort = [&] {
    return static_cast<std::uint64_t>(share_for_trials * growth *
                                      static_cast<double>(guide.cost()));
  };
  const std::uint64_t wave =
      std::max(siftings_per_wave * module.sifting_work, 2 * work_worth_trials);
  for (std::uint64_t spent = 0; spent + wave < effort() && module.trials < most_trials;) {
    // A trial that needs more than this began from a hopeless order.
    constexpr std::uint64_t most_per_second_level = 4;
    auto trials =
        run_wave(module, std::min(effort() / 2, most_per_second_level * guide.cost()), context);
    for (const Outcome& trial : trials) spent += trial.work;
    std::vector<Module> rivals = finalists(trials, module);
    std::vector<std::optional<SecondLevel>> levels(rivals.size());
    numeric::parallel_for(context, rivals.size(), [&](std::size_t at) {
      levels[at] = second_level(rivals[at], guide.work + guide.work / 4, context);
    });
    spent += rivals.size() * guide.work;
    for (std::size_t at = 0; at < rivals.size(); ++at) {
      if (!levels[at] || levels[at]->cost() >= guide.cost()) continue;
      guide = std::move(*levels[at]);
      take_order(module, std::move(rivals[at]));
    }
  }
  if (!suits_strata(guide.diagram, module.sources.size())) return;
  Narrower narrower(strata_of(guide.diagram, module.sources.size(), context),
                    Narrower::Effort::polish, context);
  narrower.advance(effort() / 4);
  module = reordered(module, module.sources, narrower.strata(), context);
}

}  // namespace multicut::diagram
