// Taylor's resolution: in homological degree a, one basis element for each set of a + 1 generators,
// with their lcm as its multidegree. Sets with equal lcms are counted together, never walked.
//
// With r generators, the cost is r times the number of distinct pairs of a degree and an lcm.
#include <fmt/core.h>

#include "algebra/steps.hpp"

namespace multicut::algebra {

Truncated taylor_steps(const PackedIdeal& ideal, std::size_t length,
                       const numeric::Context& context) {
  const Monomials& generators = ideal.generators();
  const std::size_t count = generators.size();
  Steps steps;
  Integer subsets = 1;
  std::vector<Word> lcm(ideal.words());
  const Word one = 1;
  for (std::size_t index = 0; index < count; ++index) {
    context.report(fmt::format("Taylor's resolution: generator {} of {}", index + 1, count));
    if (index < length) {
      // No rank in this step passes C(count, index + 1).
      subsets = subsets * (count - index) / (index + 1);
      steps.emplace_back(ideal.words(), context, mpz_size(subsets.get_mpz_t()));
    }
    for (std::size_t a = steps.size() - 1; a > 0; --a) {
      context.check();
      steps[a - 1].for_each([&](Monomial m, MonomialCounts::Count rank) {
        ideal.set_lcm(lcm, m, generators[index]);
        steps[a].add(lcm, rank);
      });
    }
    steps[0].add(generators[index], {&one, 1});
  }
  return {std::move(steps), count <= length};
}

}  // namespace multicut::algebra
