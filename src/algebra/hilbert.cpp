// The answers that come from the Hilbert numerator N(I): its terms, its graded form, and its value
// under a law. With x_j the probability that component j is failed, that value is the probability
// that the state lies in I (Mohammadi, Saenz-de-Cabezon and Wynn, Proposition 1.1).
//
// Parts of the ideal in disjoint variables are expanded apart. The cost is that of numerator.cpp
// for each part, and then one step for each of its terms.
#include <map>

#include "algebra/weigher.hpp"

namespace multicut::algebra {
namespace {

using SparsePolynomial = std::map<std::uint64_t, Integer>;

SparsePolynomial graded_part(const PackedIdeal& part, const numeric::Context& context) {
  const Steps steps = numerator_steps(part, context);
  SparsePolynomial sum;
  steps[0].for_each(
      [&](Monomial m, MonomialCounts::Count count) { sum[part.degree(m)] += count[0]; });
  steps[1].for_each(
      [&](Monomial m, MonomialCounts::Count count) { sum[part.degree(m)] -= count[0]; });
  return sum;
}

}  // namespace

void hilbert_numerator(const Ideal& ideal, const model::TermSink& sink,
                       const numeric::Context& context) {
  const PackedIdeal packed(ideal.generators, ideal.polarisation, context);
  const Steps steps = numerator_steps(packed, context);
  model::ComponentSet members;
  Integer coefficient;
  const auto send = [&](std::uint32_t a, Monomial term, MonomialCounts::Count count) {
    packed.unpack(members, term);
    coefficient = count[0];
    if (a == 1) coefficient = -coefficient;
    sink(members, coefficient);
  };
  for_each_listed(steps, send, context);
}

numeric::Polynomial graded_numerator(const Ideal& ideal, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  SparsePolynomial total;
  for (const PackedIdeal& part : independent_parts(ideal, context)) {
    // In disjoint variables, 1 - N(I + J) = (1 - N(I)) (1 - N(J)).
    const SparsePolynomial before = total;
    for (const auto& [degree, coefficient] : graded_part(part, context)) {
      total[degree] += coefficient;
      for (const auto& [other_degree, other] : before) {
        pulse();
        total[add_degrees(degree, other_degree)] -= coefficient * other;
      }
    }
    std::erase_if(total, [](const auto& term) { return term.second == 0; });
  }
  if (total.empty()) return {};
  const std::uint64_t top = total.rbegin()->first;
  context.admit(static_cast<double>(top) * sizeof(Integer));
  numeric::Polynomial dense(top + 1);
  for (auto& [degree, coefficient] : total) dense[degree] = std::move(coefficient);
  return dense;
}

Real probability(const Ideal& ideal, const Law& law, const numeric::Context& context) {
  std::vector<PartSteps> parts;
  for (PackedIdeal& part : parts_under(law, ideal, context)) {
    Steps steps = numerator_steps(part, context);
    parts.push_back({std::move(part), std::move(steps)});
  }
  const StepPlace by_sign = [](std::size_t a) { return a % 2; };
  return numeric::truncation_bounds(step_sums(parts, law, by_sign, context), true, context)
      .back()
      .value;
}

}  // namespace multicut::algebra
