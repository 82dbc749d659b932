// Chooses the cheapest way to the law of Y on a line, by estimated operations: the binomial law,
// one pass along the line, or doubling (docs/theory.md, "Consecutive k-out-of-n:F").
#include "families/consecutive.hpp"

#include "families/law/binomial_law.hpp"
#include "families/law/chain_moments.hpp"
#include "families/law/doubling.hpp"
#include "families/law/line_law.hpp"
#include "families/law/window_moments.hpp"
#include "families/list/lists.hpp"

namespace multicut::families {
namespace {

model::MarkovChain chain_of(const Chance& chance) {
  return {chance, chance, chance};
}

}  // namespace

Integer last_level(const model::Consecutive& family) {
  return family.n - family.k + 1;
}

std::unique_ptr<model::MulticutList> multicuts(const model::Consecutive& family,
                                               const Integer& level,
                                               const numeric::Context& /*context*/) {
  if (level > last_level(family)) return subset_list(family.n, family.n + 1);
  return run_list({family.k, family.n, level.get_si(), false});
}

model::Distribution distribution(const model::Consecutive& family, std::uint64_t cap,
                                 const model::Chances& chances, const numeric::Context& context,
                                 std::uint64_t from) {
  if (cap == 0) return {1};
  const Band wanted = Band::of(from, cap);
  if (!chances.uniform()) {
    return line_law(
        family, wanted, [&](std::int64_t j) { return Transition{&chances[j], &chances[j]}; },
        context);
  }
  if (family.k == 1) return binomial_law(family.n, wanted, chances[0], context);
  return distribution(family, cap, chain_of(chances[0]), context, from);
}

model::Distribution distribution(const model::Consecutive& family, std::uint64_t cap,
                                 const model::MarkovChain& chain, const numeric::Context& context,
                                 std::uint64_t from) {
  if (cap == 0) return {1};
  const Band wanted = Band::of(from, cap);
  if (doubling_cost(family.k, family.n, wanted) < line_law_cost(family, wanted)) {
    return by_doubling(family, wanted, chain, context);
  }
  return line_law(
      family, wanted,
      [&](std::int64_t j) {
        return Transition{j == 0 ? &chain.first : &chain.after_working, &chain.after_failed};
      },
      context);
}

Real mean(const model::Consecutive& family, const model::Chances& chances,
          const numeric::Context& context) {
  if (chances.uniform()) return chain_mean(family, chain_of(chances[0]));
  return window_mean({family.k, family.n, false}, chances, context);
}

Real mean(const model::Consecutive& family, const model::MarkovChain& chain,
          const numeric::Context& /*context*/) {
  return chain_mean(family, chain);
}

model::Moments moments(const model::Consecutive& family, const model::Chances& chances,
                       const numeric::Context& context) {
  if (chances.uniform()) return moments(family, chain_of(chances[0]), context);
  return {mean(family, chances, context),
          window_variance({family.k, family.n, false}, chances, context)};
}

model::Moments moments(const model::Consecutive& family, const model::MarkovChain& chain,
                       const numeric::Context& context) {
  return {chain_mean(family, chain), chain_variance(family, chain, context)};
}

}  // namespace multicut::families
