// A level's whole list, filtered by a cut-off. The level is reached through none of the sets that
// are kept only if one of the others is failed, so the sum of their probabilities limits that.
#include <algorithm>

#include "algebra/algebra.hpp"
#include "analysis/engine/engine.hpp"
#include "diagram/cutoff/rarity.hpp"
#include "diagram/fold/count.hpp"
#include "diagram/list/list.hpp"
#include "model/ties.hpp"
#include "numeric/real.hpp"

namespace multicut::analysis {
namespace {

Real limit_from_sum(const Real& sum, std::uint64_t roundings) {
  return diagram::widened({0, sum}, roundings).high;
}

/// With one chance for all, the sets that are kept are those up to some size.
AboveCutoff smallest_above(std::unique_ptr<model::MulticutList> list, const Real& chance,
                           const diagram::Cutoff& cutoff, const Context& context) {
  const diagram::Rarity rarity = cutoff.rarity_of(chance);
  AboveCutoff kept{.total = 0};
  if (rarity > 0) kept.max_size = cutoff.limit() / rarity;
  const std::vector<SizeCount> sizes = list->count_by_size(context);
  Real left_out;
  numeric::Pulse pulse(context);
  for (const auto& [size, count] : sizes) {
    pulse(64);
    *kept.total += count;
    if (size > kept.max_size.value_or(size)) {
      left_out += numeric::to_real(count) * numeric::power_of(chance, size);
    }
  }
  kept.left_out_at_most = limit_from_sum(left_out, sizes.size() + 3);
  kept.list = std::move(list);
  return kept;
}

}  // namespace

AboveCutoff Engine::above_cutoff(const Integer& level, const model::Chances& chances,
                                 const Real& least, const Context& context) {
  const diagram::Cutoff cutoff(least);
  if (cutoff.limit() < 0) return {.list = algebra::list_of({}), .left_out_at_most = 1};
  auto list = multicuts(level, context);
  if (chances.uniform()) return smallest_above(std::move(list), chances[0].failed, cutoff, context);
  std::vector<model::ComponentSet> sets = all_sets(*list, context);
  const std::size_t total = sets.size();
  Real left_out;
  numeric::Pulse pulse(context);
  std::erase_if(sets, [&](const model::ComponentSet& set) {
    pulse(8 * std::ssize(set));
    diagram::Rarity rarity = 0;
    for (const model::Component member : set) {
      rarity = cutoff.joint(rarity, cutoff.rarity_of(chances[member].failed));
    }
    if (rarity <= cutoff.limit()) return false;
    left_out += model::weighed(set, chances).probability;
    return true;
  });
  return {.list = algebra::list_of(std::move(sets)),
          .total = total,
          .left_out_at_most = limit_from_sum(left_out, total + problem().variables())};
}

AboveCutoff filter_by_cutoff(const diagram::SetDiagram& sets, const model::Chances& chances,
                             const Real& cutoff, const Context& context) {
  diagram::FilteredSets kept = diagram::above_cutoff(sets, chances, cutoff, context);
  return {.list = diagram::list_of(std::move(kept.sets)),
          .total = diagram::count(sets, context),
          .left_out_at_most = limit_from_sum(kept.left_out, 4 * sets.nodes.size())};
}

}  // namespace multicut::analysis
