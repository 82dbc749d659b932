// The answers that come from the Hilbert numerator N(I): its terms, its graded form, and its value
// under a law. With x_j the probability that component j is failed, that value is the probability
// that the state lies in I (Mohammadi, Saenz-de-Cabezon and Wynn, Proposition 1.1).
//
// Parts of the ideal in disjoint variables are expanded apart. The cost is that of numerator.cpp
// for each part, and then one step for each of its terms.
#include "algebra/weigher.hpp"

namespace multicut::algebra {
namespace {

using numeric::SparsePolynomial;

// Adds up the tree's terms by degree as they come, so that no multidegree is kept.
class DegreeCollector final : public StepCollector {
 public:
  DegreeCollector(const PackedIdeal& ideal, const numeric::Context& context) : ideal_(ideal) {
    steps.assign(2, MonomialCounts(1, context));
  }

  bool visit(const TreeNode& node) override {
    const Word degree = ideal_.degree(node.base);
    steps[(node.step - 1) % 2].add({&degree, 1}, 1);
    return true;
  }

 private:
  const PackedIdeal& ideal_;
};

SparsePolynomial graded_part(const PackedIdeal& part, const numeric::Context& context) {
  const bool by_degree = part.exponents() != nullptr;
  const auto make = [&] { return std::make_unique<DegreeCollector>(part, context); };
  const Steps steps =
      by_degree ? collect_steps(part, every_step, make, context) : numerator_steps(part, context);
  SparsePolynomial sum;
  const auto of = [&](Monomial m) -> Integer& { return sum[by_degree ? m[0] : part.degree(m)]; };
  steps[0].for_each([&](Monomial m, MonomialCounts::Count count) { of(m) += count[0]; });
  steps[1].for_each([&](Monomial m, MonomialCounts::Count count) { of(m) -= count[0]; });
  std::erase_if(sum, [](const auto& term) { return term.second == 0; });
  return sum;
}

}  // namespace

void hilbert_numerator(const Ideal& ideal, const model::TermSink& sink,
                       const numeric::Context& context) {
  const PackedIdeal packed(ideal, context);
  const Steps steps = numerator_steps(packed, context);
  model::ComponentSet members;
  Integer coefficient;
  const auto send = [&](std::uint32_t a, Monomial term, MonomialCounts::Count count) {
    packed.unpack(members, term);
    coefficient = count[0];
    if (a == 1) coefficient = -coefficient;
    sink(members, coefficient);
  };
  for_each_listed(steps, packed.exponents(), send, context);
}

SparsePolynomial graded_numerator(const Ideal& ideal, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  SparsePolynomial total;
  for (const PackedIdeal& part : independent_parts(ideal, context)) {
    // In disjoint variables, 1 - N(I + J) = (1 - N(I)) (1 - N(J)).
    const SparsePolynomial before = total;
    SparsePolynomial added = graded_part(part, context);
    if (before.empty()) {
      total = std::move(added);
      continue;
    }
    numeric::add_multiple(total, added, 1, 0, pulse);
    for (const auto& [degree, coefficient] : added) {
      numeric::add_multiple(total, before, -coefficient, degree, pulse);
    }
  }
  return total;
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
