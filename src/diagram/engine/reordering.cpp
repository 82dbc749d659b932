#include "diagram/engine/reordering.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <random>
#include <utility>

#include "diagram/engine/counter.hpp"
#include "diagram/order/narrowing.hpp"
#include "numeric/parallel.hpp"

namespace multicut::diagram {
namespace {

// Enough to keep a few cores busy, and few enough to stop soon when the module is easy.
constexpr std::size_t trials_per_wave = 4;
// The plain depth-first guesses seldom win the race for the BDD, but often sift to the best.
// Past the portfolio, a number stands for a reversal.
constexpr std::array<std::size_t, 8> first_trials{5, 4, portfolio_size, 0, 2, 6, 1, 3};
// Later waves seldom find anything.
constexpr std::size_t most_trials = 20;
// On fault trees, each level takes about this many times the work of the one before.
constexpr double growth_per_level = 6;
// Less work than this is over before a wave has started.
constexpr std::uint64_t work_worth_trials = 150'000;

std::uint64_t strata_size(const Module& module) {
  return stratified_size(module.diagram, module.sources.size());
}

struct Trial {
  std::optional<Module> module;
  std::uint64_t work = 0;
};

Trial run_trial(const Module& best, std::size_t number, std::uint64_t work,
                const numeric::Context& context) {
  const std::size_t variables = best.sources.size();
  const std::size_t guess = number < first_trials.size() ? first_trials[number] : portfolio_size;
  const bool is_guessed = best.gates && guess < portfolio_size;
  Trial trial;
  std::vector<Source> sources = best.sources;
  Diagram built;
  if (is_guessed) {
    const Order order = guess_order(best.gates->tree, variables, guess, context);
    Evaluation evaluation(gate_program(best.gates->tree, order, context), context);
    const bool ends = evaluation.advance(work / 3);
    trial.work = evaluation.work();
    if (!ends) return trial;
    built = std::move(evaluation).finish();
    if (!suits_strata(built, variables)) return trial;
    sources = arranged(best.gates->sources, order);
  }
  Narrower narrower(strata_of(is_guessed ? built : best.diagram, variables, context),
                    Narrower::Effort::thorough, context);
  built = {};
  if (!is_guessed) {
    // First the whole order, and then stretches that hold a third of it or more.
    std::minstd_rand draw(number + 1);
    draw.discard(2);
    const bool is_whole = number < first_trials.size() && guess == portfolio_size;
    const std::size_t spare = is_whole ? 0 : draw() % (2 * variables / 3 + 1);
    const std::size_t first =
        std::array<std::size_t, 3>{0, spare, draw() % (spare + 1)}[number % 3];
    narrower.reverse(first, first + variables - spare, work / 2);
  }
  narrower.advance(work - std::min(work, trial.work));
  trial.work += narrower.work();
  if (narrower.size() < 2 * strata_size(best)) {
    trial.module = reordered(best, sources, narrower.strata(), context);
  }
  return trial;
}

std::array<Trial, trials_per_wave> run_wave(Module& module, std::uint64_t work,
                                            const numeric::Context& context) {
  std::array<Trial, trials_per_wave> trials;
  numeric::parallel_for(context, trials.size(), [&](std::size_t at) {
    trials[at] = run_trial(module, module.trials + at, work, context);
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

// Of the trials whose BDDs are about as narrow as any, but not just the same again, those that are
// worth building the second level for. The narrowest come first.
std::vector<Module> finalists(std::span<Trial> trials, const Module& best) {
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

bool suits_strata(const Diagram& diagram, std::size_t variables) {
  // On fault trees the strata have two or three times the nodes.
  constexpr std::uint64_t always = 1 << 20, most_per_node = 32;
  return diagram.root >= 2 &&
         stratified_size(diagram, variables) <= always + most_per_node * diagram.nodes.size();
}

Module reordered(const Module& module, const std::vector<Source>& sources, const Strata& strata,
                 const numeric::Context& context) {
  return {arranged(sources, order_of(strata)), positive_part(strata, context), module.sifted,
          module.gates, module.trials};
}

bool try_more_orders(Module& module, std::uint64_t work, const numeric::Context& context) {
  // The diagram of Y is then begun anew, which a smaller gain does not repay.
  constexpr double worthwhile = 0.9;
  if (module.trials >= most_trials || work < work_worth_trials) return false;
  double bar = worthwhile * static_cast<double>(strata_size(module));
  bool changed = false;
  for (Trial& trial : run_wave(module, work, context)) {
    if (!trial.module || static_cast<double>(strata_size(*trial.module)) >= bar) continue;
    take_order(module, std::move(*trial.module));
    bar = static_cast<double>(strata_size(module));
    changed = true;
  }
  return changed;
}

void reorder_for_cap(Module& module, std::uint32_t cap, const numeric::Context& context) {
  // Trials often halve the work, and they share the cores, which the building cannot.
  constexpr double share_for_trials = 0.5;
  // By this cap the effort is enough for all the trials.
  constexpr std::uint32_t highest_foreseen = 5;
  SecondLevel guide = *second_level(module, unlimited_work, context);
  const double growth = std::pow(growth_per_level, std::min(cap, highest_foreseen) - 2);
  const auto effort = [&] {
    return static_cast<std::uint64_t>(share_for_trials * growth *
                                      static_cast<double>(guide.cost()));
  };
  for (std::uint64_t spent = 0;
       spent + 2 * work_worth_trials < effort() && module.trials < most_trials;) {
    // A trial that needs more than this began from a hopeless order.
    constexpr std::uint64_t most_per_second_level = 4;
    auto trials =
        run_wave(module, std::min(effort() / 2, most_per_second_level * guide.cost()), context);
    for (const Trial& trial : trials) spent += trial.work;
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
