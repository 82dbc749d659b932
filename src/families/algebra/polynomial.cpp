// P(Y >= i) is the sum of (-1)^a beta_(a,d) p^d over the graded Betti numbers (docs/theory.md,
// "Resolutions and bounds"). They are summed as they are made, by Horner's rule over the number of
// runs: O(n) additions of big integers for each number of runs.
#include "families/algebra/polynomial.hpp"

#include <algorithm>

#include "families/algebra/linear_strand.hpp"
#include "families/algebra/run_sets.hpp"

namespace multicut::families {
namespace {

using numeric::Polynomial;

Effort strand_polynomial_effort(const model::KOutOfN& system) {
  if (system.k > system.n) return {};
  Effort effort = strand_effort(system, system.n);
  effort += {static_cast<double>(system.k * sizeof(Integer))};
  return effort;
}

Polynomial strand_polynomial(const model::KOutOfN& system, const numeric::Context& context) {
  if (system.k > system.n) return {};
  Polynomial sum(system.n + 1);
  std::int64_t a = 0;
  for (Integer& rank : strand_ranks(system, system.n, context)) {
    if (a % 2 != 0) rank = -rank;
    sum[system.k + a++] = std::move(rank);
  }
  return sum;
}

Effort run_polynomial_effort(const RunSets& sets, std::int64_t n) {
  const auto runs = static_cast<double>(sets.most_runs(n));
  const double terms = std::min(static_cast<double>(n - sets.degree(1) + 1), (runs + 1) * runs);
  Effort effort = Effort::of_integers(std::max(terms, 0.0), sets.bits(n), runs);
  effort += {static_cast<double>(n * sizeof(Integer)), static_cast<double>(n) * runs};
  return effort;
}

// The sum over b of p^degree(b) (1 - p)^(b-1) seed_b(-p), by Horner's rule in 1 - p.
Polynomial run_polynomial(const RunSets& sets, std::int64_t n, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  Polynomial sum(n + 1);
  for (std::int64_t runs = sets.most_runs(n); runs >= 1; --runs) {
    for (std::int64_t degree = n; degree > sets.degree(runs + 1); --degree) {
      pulse(work_of(sum[degree]));
      if (sum[degree - 1] != 0) sum[degree] -= sum[degree - 1];
    }
    const Polynomial seed = sets.seed(runs, n, pulse);
    for (std::size_t a = 0; a < seed.size(); ++a) {
      Integer& coefficient = sum[sets.degree(runs) + a];
      a % 2 == 0 ? coefficient += seed[a] : coefficient -= seed[a];
    }
  }
  return sum;
}

// The run sets of a ring do not see the state in which every component is failed.
std::int64_t unseen_cuts(const model::Consecutive& /*line*/) {
  return 0;
}

std::int64_t unseen_cuts(const model::Circular& ring) {
  return ring.k == ring.n ? 1 : ring.n;
}

template <class Family>
std::vector<Polynomial> window_polynomials(const Family& system, std::int64_t first,
                                           std::int64_t last, const numeric::Context& context) {
  const std::int64_t n = system.n;
  const std::int64_t top = std::max(n - system.k + 1, unseen_cuts(system));
  const auto effort_of = [&](std::int64_t level) {
    if (level > top) return Effort{};
    return system.k == 1 ? strand_polynomial_effort({level, n})
                         : run_polynomial_effort(RunSets(system, level), n);
  };
  const auto polynomial_of = [&](std::int64_t level) {
    if (level > top) return Polynomial{};
    if (system.k == 1) return strand_polynomial({level, n}, context);
    Polynomial sum = run_polynomial(RunSets(system, level), n, context);
    if (level <= unseen_cuts(system)) ++sum[n];
    while (sum.back() == 0) sum.pop_back();
    return sum;
  };
  const Effort effort = admit_levels(first, last, effort_of, "the polynomials", context);
  std::vector<Polynomial> polynomials(last - first + 1);
  for_each_level(
      first, last, effort,
      [&](std::int64_t level) { polynomials[level - first] = polynomial_of(level); }, context);
  return polynomials;
}

}  // namespace

Polynomial unreliability_polynomial(const model::KOutOfN& system, const numeric::Context& context) {
  admit_effort(strand_polynomial_effort(system), "the polynomial", context);
  return strand_polynomial(system, context);
}

std::vector<Polynomial> unreliability_polynomials(const model::Consecutive& system,
                                                  std::int64_t first, std::int64_t last,
                                                  const numeric::Context& context) {
  return window_polynomials(system, first, last, context);
}

std::vector<Polynomial> unreliability_polynomials(const model::Circular& system, std::int64_t first,
                                                  std::int64_t last,
                                                  const numeric::Context& context) {
  return window_polynomials(system, first, last, context);
}

}  // namespace multicut::families
