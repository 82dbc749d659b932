#include "diagram/interval/intervals.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "diagram/interval/built_limits.hpp"
#include "diagram/interval/growth.hpp"
#include "diagram/interval/unbuilt_limits.hpp"
#include "diagram/rewrite/passes.hpp"

namespace multicut::diagram {
namespace {

// The first round is then a few microseconds for each module; the last could never be finished.
constexpr std::uint64_t first_effort = 1 << 10;
constexpr std::uint64_t greatest_effort = std::uint64_t{1} << 52;
// Doubling a sweep's work divides its width by about three. So one that is this many times too wide
// would not meet the tolerance in the next round, which is skipped.
constexpr double far_widths = 6;
// Modules that need more than this share of the patience wait for a first answer without them.
constexpr std::uint64_t glance = 256;
// Level 1 counts as exact if nothing was left out and it is also proven to be this close; or else
// if what was left out is no more than about the rounding, which is this much for each source.
constexpr double widest_exact = 1e-10;
constexpr double rounding_per_source = 0x1p-48;

}  // namespace

IntervalAnswer Prover::refine(const IntervalRequest& request, const numeric::Context& context) {
  if (best_.extend_to(request.last_level)) effort_ = first_effort;
  best_.learn_exact(request.exact);
  try {
    if (!stop_ && !meets(request)) run(request, context);
  } catch (const Stopped& stop) {
    stop_ = stop;
  } catch (const std::bad_alloc&) {
    stop_.emplace(StopReason::memory, "the machine ran out of memory");
  }
  if (stop_) modules_.clear();
  return {best_.from_to(request.first_level, request.last_level), stop_, exact_first_};
}

void Prover::run(const IntervalRequest& request, const numeric::Context& context) {
  if (modules_.empty()) {
    const auto build_within = [&](std::uint64_t work) {
      std::shared_ptr<const Parts> built;
      unless_out_of_memory([&] { built = structure_.within(work, context); });
      return built ? built : structure_.within(work, context);
    };
    const auto parts = build_within(request.patience / glance);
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
  // Only sweeps can foretell their width.
  const bool is_aimed = request.tolerance && std::ranges::find(is_built_, false) == is_built_.end();
  const auto excess = [&] {
    return is_aimed ? best_.excess(request.first_level, request.last_level, *request.tolerance)
                    : std::nullopt;
  };
  while (!meets(request) && effort_ <= request.most_effort) {
    run_round({request.last_level, effort_, context, excess()});
    if (all_final(modules_)) return;
    const auto& [low, high] = best_.at(request.last_level);
    const bool is_far = is_aimed && excess().value_or(far_widths) >= far_widths;
    effort_ = std::min((is_far ? 4 : 2) * effort_, greatest_effort);
    context.report(fmt::format("narrowing P(Y >= {}), now between {} and {}", request.last_level,
                               low.to_string(3), high.to_string(3)));
  }
}

void Prover::adopt(const Parts& parts) {
  modules_.resize(parts.size());
  is_built_.resize(parts.size());
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const auto& gates = parts[index].gates;
    const auto& module = parts[index].module;
    if (modules_[index] && (is_built_[index] || !module)) continue;
    const bool is_monotone = !gates || !has_negations(gates->tree);
    const Reading reading = is_monotone      ? Reading::coherent
                            : monotone_hull_ ? Reading::hull
                                             : Reading::guarded;
    is_built_[index] = module != nullptr;
    if (module) {
      modules_[index] = std::make_unique<BuiltLimits>(module, reading, is_monotone);
    } else if (is_monotone && gates->sources.size() > 1) {
      modules_[index] = std::make_unique<UnbuiltLimits>(*gates);
    } else {
      modules_[index] = std::make_unique<TruncatedLimits>(*gates, reading);
    }
  }
}

void Prover::run_round(const Round& round) {
  const auto of_component = [&](std::uint32_t component) -> CountLaw {
    const auto& [failed, working] = chances_[component];
    return {{widened({failed, failed}, 1)}, widened({working, working}, 1)};
  };
  const Tails tails = refine_all(modules_, of_component, round).tails;
  const Interval first = tail_of(tails, 1);
  double widest = 0;
  for (const auto& module : modules_) widest += rounding_per_source * module->sources().size();
  if (widest > widest_exact || std::ranges::all_of(modules_, &ModuleLimits::is_first_whole)) {
    widest = widest_exact;
  }
  if (!exact_first_ && first.high - first.low <= first.low * widest)
    exact_first_ = (first.low + first.high) / 2;
  for (std::size_t level = 1; level <= std::min<std::size_t>(tails.size() + 1, round.cap);
       ++level) {
    best_.learn(level, tail_of(tails, level));
  }
}

bool Prover::meets(const IntervalRequest& request) const {
  if (request.last_level == 1 && exact_first_) return true;
  return best_.are_within(request.first_level, request.last_level, request.tolerance.value_or(0));
}

}  // namespace multicut::diagram
