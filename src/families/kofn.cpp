// Every answer follows from the law of the number m of failed components, as Y = C(m, k)
// (docs/theory.md, "k-out-of-n:F"). A level's step is found by bisection on an estimate of
// log C(j, k), so that only binomials of about the level's own size are computed.
#include "families/kofn.hpp"

#include <algorithm>

#include "families/algebra/effort.hpp"
#include "families/consecutive.hpp"
#include "families/law/binomial_law.hpp"
#include "families/law/line_law.hpp"
#include "families/list/lists.hpp"
#include "numeric/integer.hpp"

namespace multicut::families {
namespace {

// The number of failed components is the Y of the consecutive 1-out-of-n system.
model::Distribution failures(std::int64_t n, std::int64_t from, std::int64_t cap,
                             const model::Chances& chances, const numeric::Context& context) {
  return distribution(model::Consecutive{1, n}, cap, chances, context, from);
}

// Y is measured from its value at the likeliest number of failures. That has a probability of at
// least 1 / (n + 1), which limits the cancellation.
Real variance_by_failures(const model::KOutOfN& family, const model::Chances& chances,
                          const numeric::Context& context) {
  const model::Distribution law = failures(family.n, 0, family.n, chances, context);
  std::vector<Real> cuts(law.size());
  cuts[family.k] = 1;
  for (std::int64_t m = family.k + 1; m <= family.n; ++m) {
    cuts[m] = cuts[m - 1] * static_cast<double>(m) / static_cast<double>(m - family.k);
  }
  const Real centre = cuts[std::max_element(law.begin(), law.end()) - law.begin()];
  Real first, second;
  for (std::size_t m = 0; m < law.size(); ++m) {
    const Real distance = cuts[m] - centre;
    first += law[m] * distance;
    second += law[m] * distance * distance;
  }
  return second - first * first;
}

}  // namespace

Integer last_level(const model::KOutOfN& family) {
  return admitted_binomial(family.n, family.k, "the number of minimal cuts");
}

std::int64_t step_of(const model::KOutOfN& family, const Integer& level) {
  // The estimate of a binomial's size is too high by less than this.
  constexpr double margin = 32;
  const auto bits = static_cast<double>(mpz_sizeinbase(level.get_mpz_t(), 2));
  std::int64_t first = family.k;
  for (std::int64_t last = family.n + 1; first < last;) {
    const std::int64_t middle = (first + last) / 2;
    const double estimate = bits_of_binomial(middle, family.k);
    if (estimate > bits + margin ||
        (estimate + 2 > bits && numeric::binomial(middle, family.k) >= level)) {
      last = middle;
    } else {
      first = middle + 1;
    }
  }
  return first;
}

StepLevels levels_of_step(const model::KOutOfN& family, std::int64_t j) {
  const Integer last = admitted_binomial(j, family.k, "the number of this level");
  return {last * (j - family.k) / j + 1, last};
}

std::unique_ptr<model::MulticutList> multicuts(const model::KOutOfN& family, const Integer& level,
                                               const numeric::Context& /*context*/) {
  return subset_list(family.n, step_of(family, level));
}

std::vector<StepChance> step_chances(const model::KOutOfN& family, std::int64_t first,
                                     std::int64_t last, const model::Chances& chances,
                                     const numeric::Context& context) {
  const model::Distribution law = failures(family.n, first, last + 1, chances, context);
  context.admit(static_cast<double>(law.size()) * sizeof(StepChance));
  std::vector<StepChance> steps(law.size() - 1);
  Real at_least = law.back();
  for (std::size_t index = steps.size(); index-- > 0;)
    steps[index] = {at_least += law[index], law[index]};
  return steps;
}

Real mean(const model::KOutOfN& family, const model::Chances& chances,
          const numeric::Context& context) {
  return chances.uniform() ? binomial_mean(family, chances[0])
                           : symmetric_sum(family, chances, context);
}

model::Moments moments(const model::KOutOfN& family, const model::Chances& chances,
                       const numeric::Context& context) {
  return {mean(family, chances, context), chances.uniform()
                                              ? binomial_variance(family, chances[0], context)
                                              : variance_by_failures(family, chances, context)};
}

}  // namespace multicut::families
