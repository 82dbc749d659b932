// P(j failures) = C(n, j) p^j q^(n-j). One term comes from log-gamma in MPFR, and its neighbours
// from the ratio (n - j) p / ((j + 1) q). A tail is summed away from the mean, where the terms fall
// faster than geometrically, so O(sqrt n) of them give all its digits.
#include "families/law/binomial_law.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numeric/enclosure.hpp"
#include "numeric/precise.hpp"

namespace multicut::families {
namespace {

// Enough for a logarithm near 2^52 to keep 53 bits after the point.
constexpr mpfr_prec_t logarithm_bits = 128;

// C(n, j) p^failed q^working, correct to the last place.
Real binomial_term(std::int64_t n, std::int64_t j, const Chance& chance, std::int64_t failed,
                   std::int64_t working) {
  require_range(chance, failed + working);
  numeric::Precise sum(logarithm_bits), part(logarithm_bits);
  const auto log_factorial = [&](std::int64_t m) {
    mpfr_set_si(part.get(), m + 1, MPFR_RNDN);
    mpfr_lngamma(part.get(), part.get(), MPFR_RNDN);
    return part.get();
  };
  mpfr_set(sum.get(), log_factorial(n), MPFR_RNDN);
  for (const std::int64_t m : {j, n - j})
    mpfr_sub(sum.get(), sum.get(), log_factorial(m), MPFR_RNDN);
  mpfr_exp(sum.get(), sum.get(), MPFR_RNDN);
  for (const auto& [side, power] :
       {std::pair(chance, failed), std::pair(chance.flipped(), working)}) {
    const auto base = numeric::Enclosure::of_chance(side.failed, side.working, logarithm_bits);
    mpfr_pow_ui(part.get(), base.low().get(), power, MPFR_RNDN);
    mpfr_mul(sum.get(), sum.get(), part.get(), MPFR_RNDN);
  }
  return sum.to_real();
}

// The sum of the terms after `term`, which has index `from`, as far as index `to` in either
// direction. ratio(j) is term j + 1 over term j, and the terms fall ever faster on the way.
template <class Ratio>
Real falling_sum(Real term, std::int64_t from, std::int64_t to, Ratio ratio,
                 const numeric::Context& context) {
  // What is left after such a term is below the last bit of the sum.
  const Real negligible = term * 0x1p-80;
  Real sum;
  for (numeric::Pulse pulse(context); from != to && term > negligible; pulse()) {
    term = from < to ? term * ratio(from++) : term / ratio(--from);
    sum += term;
  }
  return sum;
}

Real quotient(std::int64_t a, std::int64_t b) {
  return static_cast<double>(a) / static_cast<double>(b);
}

}  // namespace

model::Distribution binomial_law(std::int64_t n, const Band& wanted, const Chance& chance,
                                 const numeric::Context& context) {
  context.admit(static_cast<double>(wanted.size()) * sizeof(Real));
  model::Distribution law(wanted.size());
  if (chance.failed.is_zero() || chance.working.is_zero()) {
    const std::int64_t certain = std::min(chance.failed.is_zero() ? 0 : n, wanted.last);
    if (certain >= wanted.first) law[certain - wanted.first] = 1;
    return law;
  }
  const Real odds = chance.failed / chance.working;
  const auto ratio = [&](std::int64_t j) { return odds * quotient(n - j, j + 1); };
  const auto exactly = [&](std::int64_t j) { return binomial_term(n, j, chance, j, n - j); };

  // A fresh start now and then keeps the rounding errors from adding up.
  constexpr std::int64_t stretch = 4096;
  for (std::int64_t index = 0; index + 1 < wanted.size(); ++index) {
    const std::int64_t j = wanted.first + index;
    if (index % stretch == 0) context.check();
    law[index] = index % stretch == 0 ? exactly(j) : law[index - 1] * ratio(j - 1);
  }
  if (wanted.last > n) return law;
  const Real term = exactly(wanted.last);
  // Up to the mean the tail is at least 1/2, so nothing is lost in taking the other side from 1.
  law.back() = Real(static_cast<double>(wanted.last)) > chance.failed * static_cast<double>(n)
                   ? term + falling_sum(term, wanted.last, n, ratio, context)
                   : 1 - falling_sum(term, wanted.last, 0, ratio, context);
  return law;
}

Real binomial_mean(const model::KOutOfN& family, const Chance& chance) {
  return binomial_term(family.n, family.k, chance, family.k, 0);
}

// Hoeffding's decomposition: the sum over d = 1 ... k of C(n, d) (pq)^d (C(n-d, k-d) p^(k-d))^2.
Real binomial_variance(const model::KOutOfN& family, const Chance& chance,
                       const numeric::Context& context) {
  if (chance.failed.is_zero() || chance.working.is_zero()) return 0;
  const std::int64_t k = family.k;
  const std::int64_t n = family.n;
  const Real odds = chance.working / chance.failed;
  const auto ratio = [&](std::int64_t d) {
    return odds * quotient(k - d, n - d) * quotient(k - d, d + 1);
  };
  std::int64_t peak = 1;
  for (std::int64_t last = k; peak < last;) {
    const std::int64_t middle = (peak + last) / 2;
    if (ratio(middle) > 1) {
      peak = middle + 1;
    } else {
      last = middle;
    }
  }
  const Real inner = binomial_mean({k - peak, n - peak}, chance);
  const Real term = binomial_term(n, peak, chance, peak, peak) * inner * inner;
  return term + falling_sum(term, peak, 1, ratio, context) +
         falling_sum(term, peak, k, ratio, context);
}

}  // namespace multicut::families
