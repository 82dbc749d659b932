// E[Y] and E[Y^2] are sums over windows and over pairs of windows. On a line, those sums and the
// state of the chain change linearly from one component to the next, so a power of one 7 by 7
// matrix gives them, by squaring. On a ring they are geometric sums. All is done in enclosures.
#include "families/law/chain_moments.hpp"

#include <algorithm>
#include <vector>

#include "families/law/band.hpp"
#include "numeric/truncation.hpp"

namespace multicut::families {
namespace {

using numeric::Enclosure;

// A mean has no cancellation, and 2^32 factors cost at most 32 of these bits.
constexpr mpfr_prec_t mean_bits = 128;

Enclosure failing(const Chance& chance, mpfr_prec_t bits) {
  return Enclosure::of_chance(chance.failed, chance.working, bits);
}

// Running sums along the chain, each a linear function of those one component earlier.
class ChainSums {
 public:
  enum Sum : std::size_t {
    // The probabilities of the next component's two states,
    working,
    failed,
    // and the expected number of failures so far in each of them.
    failures_if_working,
    failures_if_failed,
    // The expected numbers of failures, and of pairs of failures.
    failures,
    pairs,
    // The sum over d >= 1 of p^d times `failures` as it was d components earlier.
    discounted,
    sums
  };
  using Values = std::vector<Enclosure>;

  ChainSums(const model::MarkovChain& chain, mpfr_prec_t bits)
      : zeros_(sums, Enclosure(bits)), start_(zeros_), step_(sums, zeros_) {
    const Enclosure one(Real(1), bits);
    start_[working] = failing(chain.first.flipped(), bits);
    start_[failed] = failing(chain.first, bits);
    for (const Sum to : {working, failed}) {
      const auto chance = [&](const Chance& of) {
        return failing(to == failed ? of : of.flipped(), bits);
      };
      const Sum counted = to == failed ? failures_if_failed : failures_if_working;
      step_[working][to] = step_[failures_if_working][counted] = chance(chain.after_working);
      step_[failed][to] = step_[failures_if_failed][counted] = step_[failed][counted] =
          chance(chain.after_failed);
    }
    step_[failed][failures] = step_[failures][failures] = one;
    step_[failures_if_failed][pairs] = step_[pairs][pairs] = one;
    step_[failures][discounted] = step_[discounted][discounted] = failing(chain.after_failed, bits);
  }

  [[nodiscard]] Values after(std::int64_t components) const { return after(components, start_); }

  [[nodiscard]] Values after(std::int64_t components, Values values) const {
    for (std::vector<Values> power = step_; components > 0; components /= 2) {
      if (components % 2 == 1) values = times(values, power);
      const std::vector<Values> root = power;
      for (Values& row : power) row = times(row, root);
    }
    return values;
  }

 private:
  [[nodiscard]] Values times(const Values& values, const std::vector<Values>& matrix) const {
    Values product = zeros_;
    for (std::size_t from = 0; from < sums; ++from) {
      if (values[from].is_zero()) continue;
      for (std::size_t to = 0; to < sums; ++to)
        product[to].add_product(values[from], matrix[from][to]);
    }
    return product;
  }

  Values zeros_, start_;
  std::vector<Values> step_;
};

void require_chain_range(const model::MarkovChain& chain, std::int64_t n) {
  for (const Chance& chance : {chain.first, chain.after_working, chain.after_failed})
    require_range(chance, n);
}

// A window is failed if its first component is, and the next k - 1 follow.
Enclosure line_mean(const model::Consecutive& line, const model::MarkovChain& chain,
                    mpfr_prec_t bits) {
  require_chain_range(chain, line.n);
  return failing(chain.after_failed, bits).power(line.k - 1) *
         ChainSums(chain, bits).after(line.n - line.k + 1)[ChainSums::failures];
}

// p + p^2 + ... + p^terms.
Enclosure geometric_sum(const Enclosure& p, std::int64_t terms, mpfr_prec_t bits) {
  if (terms == 0) return Enclosure(bits);
  const Enclosure half = geometric_sum(p, terms / 2, bits);
  const Enclosure even = half + half * p.power(terms / 2);
  return terms % 2 == 0 ? even : even + p.power(terms);
}

Real difference(const numeric::StepSums& two_terms, const numeric::Context& context) {
  return numeric::truncation_bounds(two_terms, true, context).back().value;
}

}  // namespace

Real chain_mean(const model::Consecutive& line, const model::MarkovChain& chain) {
  return line_mean(line, chain, mean_bits).low().to_real();
}

Real chain_variance(const model::Consecutive& line, const model::MarkovChain& chain,
                    const numeric::Context& context) {
  const std::int64_t windows = line.n - line.k + 1;
  const std::int64_t near = std::min(line.k, windows) - 1;
  return difference(
      [&](mpfr_prec_t bits) {
        const Enclosure mean = line_mean(line, chain, bits);
        const Enclosure rest = failing(chain.after_failed, bits).power(line.k - 1);
        const ChainSums sums(chain, bits);
        // Take out k - 1 components of each of two disjoint windows, and any two failures are left.
        ChainSums::Values values = sums.after(windows - near);
        const Enclosure disjoint = values[ChainSums::pairs] * rest * rest;
        values[ChainSums::discounted] = Enclosure(bits);
        const Enclosure pairs = disjoint + sums.after(near, values)[ChainSums::discounted] * rest;
        return std::vector{mean + pairs + pairs, mean * mean};
      },
      context);
}

Real ring_mean(const model::Circular& ring, const Chance& chance) {
  require_range(chance, ring.k);
  Enclosure mean = failing(chance, mean_bits).power(ring.k);
  mean *= Integer(ring.n);
  return mean.low().to_real();
}

// Window 0 has a union of k + d components with two windows for each d up to `near`, and one of 2k
// components, or the whole ring, with each of the others.
Real ring_variance(const model::Circular& ring, const Chance& chance,
                   const numeric::Context& context) {
  require_range(chance, ring.n);
  const std::int64_t near = std::min(ring.k - 1, ring.n - ring.k);
  return difference(
      [&](mpfr_prec_t bits) {
        const Enclosure p = failing(chance, bits);
        const Enclosure n(Integer(ring.n), bits);
        const Enclosure mean = n * p.power(ring.k);
        const Enclosure overlapping = mean * geometric_sum(p, near, bits);
        Enclosure others = n * p.power(std::min(2 * ring.k, ring.n));
        others *= Integer(ring.n - 1 - 2 * near);
        return std::vector{mean + overlapping + overlapping + others, mean * mean};
      },
      context);
}

}  // namespace multicut::families
