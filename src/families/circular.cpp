// The law of Y on a ring, from that on lines: a working component cuts the ring open
// (docs/theory.md, "Circular consecutive k-out-of-n:F"). That takes one line with one chance for
// all, and k lines otherwise.
#include "families/circular.hpp"

#include <algorithm>
#include <utility>

#include "families/algebra/effort.hpp"
#include "families/consecutive.hpp"
#include "families/law/binomial_law.hpp"
#include "families/law/chain_moments.hpp"
#include "families/law/doubling.hpp"
#include "families/law/line_law.hpp"
#include "families/law/wide_row.hpp"
#include "families/law/window_moments.hpp"
#include "families/list/lists.hpp"

namespace multicut::families {
namespace {

// Then no cut joins the two ends.
bool is_line(const model::Circular& ring) {
  return ring.k == 1 || ring.k == ring.n;
}

model::Consecutive line_of(const model::Circular& ring) {
  return {ring.k, ring.n};
}

// With one chance for all, turn the ring until its first working component comes last. A state
// that then starts with l failures arises from l + 1 states.
model::Distribution by_one_line(const model::Circular& ring, const Band& wanted,
                                const Chance& chance, const numeric::Context& context) {
  const Wide p = WideRow::sides_of(chance).failed;
  Wide head(1);
  const FirstRunWeight extra = [&](std::int64_t failures) {
    return std::exchange(head, head * p).to_real() * chance.working * static_cast<double>(failures);
  };
  model::Distribution law = line_law(
      {ring.k, ring.n - 1}, wanted, [&](std::int64_t) { return Transition{&chance, &chance}; },
      context, extra);
  for (Real& probability : law) probability *= chance.working;

  const auto add = [&](std::int64_t y, const Real& probability) {
    if (y >= wanted.first) law[std::min(y, wanted.last) - wanted.first] += probability;
  };
  const Real all_but_one = binomial_mean({ring.n - 1, ring.n - 1}, chance);
  add(ring.n - ring.k, all_but_one * chance.working * static_cast<double>(ring.n - 1));
  add(ring.n, all_but_one * chance.failed);
  return law;
}

// If the first `head` < k - 1 components are failed and the next works, the ring is the line that
// starts after that one. If the first k - 1 are failed, it is the line that ends with them again.
model::Distribution by_lines(const model::Circular& ring, const Band& wanted,
                             const model::Chances& chances, const numeric::Context& context) {
  admit_effort({.bytes = static_cast<double>(wanted.size()) * sizeof(Real),
                .operations = static_cast<double>(ring.k) * line_law_cost(line_of(ring), wanted)},
               "the probabilities", context);
  const Chance failed{1, 0};
  model::Distribution law(wanted.size());
  Real head_failed = 1;
  for (std::int64_t head = 0; head < ring.k && !head_failed.is_zero(); ++head) {
    const bool opened = head < ring.k - 1;
    const std::int64_t first = opened ? head + 1 : 0;
    const model::Distribution given_head = line_law(
        {ring.k, ring.n + head - first}, wanted,
        [&](std::int64_t place) {
          const std::int64_t j = first + place;
          const Chance* chance = j < head || j >= ring.n ? &failed : &chances[j];
          return Transition{chance, chance};
        },
        context);
    const Real weight = opened ? head_failed * chances[head].working : head_failed;
    for (std::size_t y = 0; y < law.size(); ++y) law[y] += weight * given_head[y];
    head_failed *= chances[head].failed;
  }
  return law;
}

}  // namespace

Integer last_level(const model::Circular& family) {
  return family.k == family.n ? 1 : family.n;
}

std::unique_ptr<model::MulticutList> multicuts(const model::Circular& family, const Integer& level,
                                               const numeric::Context& /*context*/) {
  if (level > last_level(family)) return subset_list(family.n, family.n + 1);
  if (level > family.n - family.k) return subset_list(family.n, family.n);
  return run_list({family.k, family.n, level.get_si(), true});
}

model::Distribution distribution(const model::Circular& family, std::uint64_t cap,
                                 const model::Chances& chances, const numeric::Context& context,
                                 std::uint64_t from) {
  if (is_line(family) || cap == 0)
    return distribution(line_of(family), cap, chances, context, from);
  const Band wanted = Band::of(from, cap);
  if (!chances.uniform()) return by_lines(family, wanted, chances, context);
  if (doubling_cost(family.k, family.n, wanted) < line_law_cost(line_of(family), wanted)) {
    return by_doubling(family, wanted, chances[0], context);
  }
  return by_one_line(family, wanted, chances[0], context);
}

Real mean(const model::Circular& family, const model::Chances& chances,
          const numeric::Context& context) {
  if (is_line(family)) return mean(line_of(family), chances, context);
  if (chances.uniform()) return ring_mean(family, chances[0]);
  return window_mean({family.k, family.n, true}, chances, context);
}

model::Moments moments(const model::Circular& family, const model::Chances& chances,
                       const numeric::Context& context) {
  if (is_line(family)) return moments(line_of(family), chances, context);
  return {mean(family, chances, context),
          chances.uniform() ? ring_variance(family, chances[0], context)
                            : window_variance({family.k, family.n, true}, chances, context)};
}

}  // namespace multicut::families
