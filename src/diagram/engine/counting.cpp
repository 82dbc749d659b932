// The diagram of Y grows much faster than the BDD does, so it repays a far better order. At cap 2,
// building and reordering take turns with doubling allowances of work, which keeps either from
// costing much more than the other. A higher cap can tell its cost from that of cap 2.
#include "diagram/engine/counting.hpp"

#include <optional>
#include <utility>

#include "diagram/engine/counter.hpp"
#include "diagram/engine/reordering.hpp"

namespace multicut::diagram {
namespace {

// Most modules are done within this work, in the order that they come in.
constexpr std::uint64_t least_allowance = 5'000;
constexpr std::uint64_t allowance_per_node = 16;
// A BDD with more nodes than this for each variable is sifted before the first try.
constexpr std::size_t thin_width = 16;
// A better order does not repay its search where the diagram of Y takes no more work than this.
constexpr std::uint64_t brief_building = 30'000;

}  // namespace

Diagram count_failed_cuts(Module& module, const CountWriter& writer, std::uint32_t cap,
                          const numeric::Context& context) {
  const std::size_t variables = module.sources.size();
  std::uint64_t allowance = least_allowance + allowance_per_node * module.diagram.nodes.size();
  const bool can_reorder = suits_strata(module.diagram, variables);
  if (!can_reorder || module.diagram.nodes.size() <= thin_width * variables) {
    Evaluation sums(count_program(module.diagram, writer.ranges_of(module.sources), cap, context),
                    context);
    if (!can_reorder || sums.advance(allowance)) return std::move(sums).finish();
  }

  std::optional<Counter> counter;
  const auto build = [&](std::uint64_t work) {
    if (!counter) counter.emplace(module.diagram, writer.ranges_of(module.sources), cap, context);
    return counter->advance(work);
  };
  if (!module.sifted) {
    FirstSifting sifting(module, context);
    for (; !module.sifted; allowance *= 2) {
      if (sifting.advance(module, allowance)) counter.reset();
      if (!module.sifted && build(allowance / 4)) return std::move(*counter).finish();
    }
  }
  if (cap > 2) {
    if (build(brief_building)) return std::move(*counter).finish();
    counter.reset();
    reorder_for_cap(module, cap, context);
    build(0);
  } else {
    // After the first, a wave of trials takes at most as long as the building so far.
    const std::uint64_t trial = least_allowance + trial_per_sifting * module.sifting_work;
    for (std::uint64_t building = trial / 2; !build(building); building *= 3) {
      if (try_more_orders(module, std::max(trial, building / 4), context)) counter.reset();
    }
  }
  return std::move(*counter).finish();
}

}  // namespace multicut::diagram
