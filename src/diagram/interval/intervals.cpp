#include "diagram/interval/intervals.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "diagram/interval/built_limits.hpp"
#include "diagram/interval/growth.hpp"
#include "diagram/interval/unbuilt_limits.hpp"
#include "diagram/rewrite/passes.hpp"

namespace multicut::diagram {
namespace {

constexpr std::uint64_t first_effort = 1 << 10;
constexpr std::uint64_t greatest_effort = std::uint64_t{1} << 52;
// Modules that need more than this share of the patience wait for a first answer without them.
constexpr std::uint64_t glance = 256;
// More than the rounding error of a probability that the caller knows exactly.
constexpr std::uint64_t roundings_of_exact = 1 << 15;
// Level 1 counts as exact only if it is also proven to be this close.
constexpr double widest_exact = 1e-10;

}  // namespace

IntervalAnswer Prover::refine(const IntervalRequest& request, const numeric::Context& context) {
  if (best_.size() < request.last_level) {
    best_.resize(request.last_level, {0, best_.empty() ? 1 : best_.back().high});
    effort_ = first_effort;
  }
  for (std::size_t level = 1; level <= request.exact.size(); ++level) {
    const Real& exact = request.exact[level - 1];
    learn(level, widened({exact, exact}, roundings_of_exact));
  }
  try {
    if (!stop_ && !meets(request)) run(request, context);
  } catch (const Stopped& stop) {
    stop_ = stop;
  } catch (const std::bad_alloc&) {
    stop_.emplace(StopReason::memory, "the machine ran out of memory");
  }
  if (stop_) modules_.clear();
  return {{best_.begin() + request.first_level - 1, best_.begin() + request.last_level},
          stop_,
          exact_first_};
}

void Prover::run(const IntervalRequest& request, const numeric::Context& context) {
  if (modules_.empty()) {
    const auto build_within = [&](std::uint64_t work) {
      std::shared_ptr<const Parts> built;
      unless_out_of_memory([&] { built = structure_.within(work, context); });
      return built ? built : structure_.within(work, context);
    };
    auto parts = build_within(request.patience / glance);
    // Only a BDD can deal with negations, or with a module of one source.
    const auto needs_bdd = [](const Part& part) {
      return !part.module && (part.gates->sources.size() <= 1 || has_negations(part.gates->tree));
    };
    if (std::ranges::any_of(*parts, needs_bdd)) parts = structure_.whole(context);
    adopt(*parts);
    if (!all_built(*parts)) {
      run_round({1, 0, context});
      if (meets(request)) return;
    }
    adopt(*build_within(request.patience));
    run_round({1, 0, context});
  } else {
    adopt(*structure_.within(0, context));
  }
  while (!meets(request) && effort_ <= request.most_effort) {
    run_round({request.last_level, effort_, context});
    if (all_final(modules_)) return;
    effort_ = std::min(2 * effort_, greatest_effort);
    const auto& [low, high] = best_[request.last_level - 1];
    context.report(fmt::format("narrowing P(Y >= {}), now between {} and {}", request.last_level,
                               low.to_string(3), high.to_string(3)));
  }
}

void Prover::adopt(const Parts& parts) {
  modules_.resize(parts.size());
  is_built_.resize(parts.size());
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (parts[index].module && !is_built_[index]) {
      modules_[index] = std::make_unique<BuiltLimits>(parts[index].module);
      is_built_[index] = true;
    } else if (!modules_[index]) {
      modules_[index] = std::make_unique<UnbuiltLimits>(*parts[index].gates);
    }
  }
}

void Prover::run_round(const Round& round) {
  const auto of_component = [&](std::uint32_t component) -> Tails {
    const Real& chance = chances_[component].failed;
    return {widened({chance, chance}, 1)};
  };
  const Tails tails = refine_all(modules_, of_component, round);
  const Interval first = tail_of(tails, 1);
  if (first.high - first.low <= first.low * widest_exact)
    exact_first_ = (first.low + first.high) / 2;
  for (std::size_t level = 1; level <= std::min<std::size_t>(tails.size() + 1, round.cap);
       ++level) {
    learn(level, tail_of(tails, level));
  }
}

// An upper limit holds for the later levels too.
void Prover::learn(std::size_t level, const Interval& found) {
  for (std::size_t at = level; at <= best_.size(); ++at) {
    Interval& best = best_[at - 1];
    if (at == level) best.low = std::max(best.low, found.low);
    best.high = std::min(best.high, found.high);
  }
}

bool Prover::meets(const IntervalRequest& request) const {
  return std::all_of(best_.begin() + request.first_level - 1, best_.begin() + request.last_level,
                     [&](const Interval& limits) {
                       return limits.high - limits.low <=
                              limits.low * request.tolerance.value_or(0);
                     });
}

}  // namespace multicut::diagram
