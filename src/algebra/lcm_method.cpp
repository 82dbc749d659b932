// The "Binomials" method of Mohammadi, Saenz-de-Cabezon and Wynn: form the lcm of every set of i
// minimal cuts, then discard those that another divides. It is plain on purpose, being the
// reference for the formulas and the diagrams.
//
// With r cuts it forms C(r, i) lcms, and compares each distinct one with the multicuts kept so far.
#include <fmt/core.h>

#include "algebra/algebra.hpp"
#include "algebra/antichain.hpp"
#include "algebra/monomial_counts.hpp"
#include "algebra/packed_ideal.hpp"
#include "text/message.hpp"

namespace multicut::algebra {
namespace {

// At several nanoseconds or more for each, the wait is already long, and a refusal serves better.
constexpr long most_lcms = 2'000'000'000;

MonomialCounts all_lcms(const Monomials& cuts, std::size_t level, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  MonomialCounts lcms(cuts.words(), context);
  // Entry j is the lcm of the first j cuts chosen.
  Monomials partial(cuts.words(), level + 1);
  set_one(partial[0]);
  std::vector<std::size_t> chosen;
  for (std::size_t next = 0;; ++next) {
    pulse();
    const std::size_t size = chosen.size();
    if (cuts.size() - next < level - size) {
      if (size == 0) return lcms;
      next = chosen.back();
      chosen.pop_back();
      continue;
    }
    set_lcm(partial[size + 1], partial[size], cuts[next]);
    if (size + 1 == level) {
      lcms.add(partial[level], 1);
    } else {
      chosen.push_back(next);
    }
  }
}

}  // namespace

void check_lcm_work(const Integer& cuts, const Integer& level) {
  if (level > cuts) return;
  const Integer chosen = std::min(level, Integer(cuts - level));
  // Beyond this the binomial is not worth computing for a message.
  constexpr unsigned long most_factors = 10'000;
  // C(r, j) >= 2^j for j <= r / 2.
  std::string figure = fmt::format("more than 2^{}", most_factors);
  if (chosen <= most_factors) {
    Integer count;
    mpz_bin_ui(count.get_mpz_t(), cuts.get_mpz_t(), chosen.get_ui());
    if (count <= most_lcms) return;
    figure = numeric::readable(count);
  }
  text::refuse(
      "the lcm method would have to form C({}, {}) = {} lcms, and its limit is {}; use {} auto",
      cuts.get_str(), level.get_str(), figure, numeric::readable(most_lcms), setting::method);
}

std::vector<model::ComponentSet> lcm_multicuts(const std::vector<model::ComponentSet>& cuts,
                                               const Integer& level,
                                               const numeric::Context& context) {
  if (level > cuts.size()) return {};
  check_lcm_work(cuts.size(), level);
  context.report("forming the lcms");
  const PackedIdeal ideal(cuts, {}, context);
  const MonomialCounts lcms = all_lcms(ideal.generators(), level.get_ui(), context);

  context.report("discarding the lcms that are not minimal");
  numeric::Pulse pulse(context);
  Antichain minimal(ideal.words());
  std::vector<model::ComponentSet> multicuts;
  // Smaller sets come first, so a set that is kept is never discarded later.
  for (const Monomial lcm : lcms.listed()) {
    pulse(1 + multicuts.size() / word_bits);
    if (minimal.has_divisor_of(lcm)) continue;
    minimal.append(lcm);
    ideal.unpack(multicuts.emplace_back(), lcm);
  }
  return multicuts;
}

}  // namespace multicut::algebra
