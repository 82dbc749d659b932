// The minimal resolution, from the Mayer-Vietoris tree's. In each multidegree the ranks are
//
//     gamma_a = beta_a + q_{a-1} + q_a,
//
// where q_a counts the pairs of basis elements that cancel between a and a + 1. So q_a is zero
// unless the multidegree occurs in both, and one Betti number is computed for each q_a in doubt.
//
// The cost is the tree's, plus one homology computation (koszul_homology.hpp) for each such doubt.
#include <fmt/core.h>

#include "algebra/koszul_homology.hpp"
#include "algebra/steps.hpp"
#include "numeric/parallel.hpp"

namespace multicut::algebra {
namespace {

// Finds what cancels in one share of the multidegrees.
class Cancellations {
 public:
  Cancellations(const PackedIdeal& ideal, const Truncated& tree, std::uint32_t field,
                const numeric::Context& context)
      : steps_(tree.steps), complete_(tree.complete), homology_(ideal, field, context) {
    excess_.assign(steps_.size(), MonomialCounts(ideal.words(), context));
  }

  Steps in_share(std::size_t part, std::size_t parts) && {
    // A generator's multidegree occurs nowhere else.
    for (std::size_t a = 1; a < steps_.size(); ++a) {
      const auto visit = [&](Monomial m, MonomialCounts::Count /*rank*/) {
        if (may_follow(m, a) && !steps_[a - 1].contains(m)) settle_run(m, a);
      };
      steps_[a].for_each(visit, part, parts);
    }
    return std::move(excess_);
  }

 private:
  [[nodiscard]] bool may_follow(Monomial m, std::size_t a) const {
    return a + 1 < steps_.size() ? steps_[a + 1].contains(m) : !complete_;
  }

  // Goes up a run of neighbouring steps that hold `m`. The last of them needs no homology.
  void settle_run(Monomial m, std::size_t first) {
    const std::size_t divisors = homology_.select(m);
    Word from_below = 0;
    for (std::size_t a = first; a < steps_.size() && steps_[a].contains(m); ++a) {
      const Word left = steps_[a].count_of(m) - from_below;
      const bool in_doubt = left > 0 && divisors > a + 1 && may_follow(m, a);
      const Word upward = in_doubt ? left - homology_.betti(a) : 0;
      if (from_below + upward > 0) excess_[a].add(m, from_below + upward);
      from_below = upward;
    }
  }

  const Steps& steps_;
  bool complete_;
  KoszulHomology homology_;
  Steps excess_;
};

std::size_t shares_for(const Steps& steps, const numeric::Context& context) {
  // Fewer do not repay starting the threads.
  constexpr std::size_t fewest_multidegrees = 1000;
  std::size_t total = 0;
  for (const MonomialCounts& step : steps) total += step.size();
  // Multidegrees differ widely in cost, so several shares for each thread even out the load.
  return total < fewest_multidegrees || context.threads() == 1 ? 1 : 4 * context.threads();
}

bool has_betti_number(const PackedIdeal& ideal, std::size_t a, std::uint32_t field,
                      const numeric::Context& context) {
  KoszulHomology homology(ideal, field, context);
  MonomialCounts seen(ideal.words(), context);
  const auto is_non_zero = [&](Monomial m) {
    if (seen.contains(m)) return false;
    seen.add(m, 1);
    homology.select(m);
    return homology.betti(a) > 0;
  };
  return tree_reaches(ideal, a, is_non_zero, context);
}

}  // namespace

Truncated minimal_steps(const PackedIdeal& ideal, std::size_t length, std::uint32_t field,
                        const numeric::Context& context) {
  Truncated result = tree_steps(ideal, length, context);
  std::vector<Steps> excess(shares_for(result.steps, context));
  numeric::parallel_for(context, excess.size(), [&](std::size_t part) {
    context.report(fmt::format("computing homology: part {} of {}", part + 1, excess.size()));
    excess[part] = Cancellations(ideal, result, field, context).in_share(part, excess.size());
  });
  for (const Steps& share : excess) {
    for (std::size_t a = 0; a < share.size(); ++a) {
      share[a].for_each(
          [&](Monomial m, MonomialCounts::Count by) { result.steps[a].subtract(m, by[0]); });
    }
  }
  while (!result.steps.empty() && result.steps.back().empty()) result.steps.pop_back();
  result.complete = result.complete || result.steps.size() < length ||
                    !has_betti_number(ideal, length, field, context);
  return result;
}

}  // namespace multicut::algebra
