// The flow with polynomials for masses. They are packed as in polynomial.cpp where most degrees can
// occur, and else only their terms are kept.
#include "diagram/fold/graded.hpp"

#include <map>

#include "diagram/fold/flow.hpp"
#include "diagram/fold/polynomial.hpp"

namespace multicut::diagram {
namespace {

using numeric::SparsePolynomial;

class SparseArithmetic {
 public:
  using Value = SparsePolynomial;

  SparseArithmetic(std::span<const std::uint64_t> weights, const numeric::Context& context)
      : weights_(weights), pulse_(context) {}

  static Value one() { return {{0, 1}}; }
  void share(model::Component component, const Value& mass, Value& working, Value& failed) {
    numeric::add_multiple(failed, mass, 1, weights_[component], pulse_);
    numeric::add_multiple(working, mass, 1, 0, pulse_);
    numeric::add_multiple(working, mass, -1, weights_[component], pulse_);
  }
  void add_product(Value& sum, const Value& mass, const Value& weight) {
    for (const auto& [degree, coefficient] : weight) {
      numeric::add_multiple(sum, mass, coefficient, degree, pulse_);
    }
  }
  static std::int64_t work(const Value& /*mass*/) { return 1; }

 private:
  std::span<const std::uint64_t> weights_;
  numeric::Pulse pulse_;
};

bool suits_packing(std::span<const std::uint64_t> weights) {
  // A term of a sparse polynomial costs about as much as this many packed digits.
  constexpr double digits_per_term = 16;
  // Beyond this one packed mass takes 100 MB or more, and few diagrams come near so many terms.
  constexpr double most_digits = 1 << 24;
  std::map<std::uint64_t, double> counts;
  for (const std::uint64_t weight : weights) ++counts[weight];
  double degree = 0;
  double most_terms = 1;
  for (const auto& [weight, count] : counts) {
    degree += static_cast<double>(weight) * count;
    most_terms *= count + 1;
  }
  return degree <= std::min(most_digits, digits_per_term * most_terms);
}

}  // namespace

std::vector<SparsePolynomial> graded_numerators(const CountDiagram& diagram,
                                                std::span<const std::uint64_t> weights,
                                                const numeric::Context& context) {
  std::vector<SparsePolynomial> levels;
  if (suits_packing(weights)) {
    for (numeric::Polynomial& dense : polynomials(diagram, context, weights)) {
      levels.push_back(numeric::sparse_form(std::move(dense)));
    }
    return levels;
  }
  context.report("expanding the polynomials");
  levels = flow<LiveMasses>(diagram, SparseArithmetic(weights, context), context);
  levels.erase(levels.begin());
  numeric::Pulse pulse(context);
  for (std::size_t level = levels.size(); level > 1; --level) {
    numeric::add_multiple(levels[level - 2], levels[level - 1], 1, 0, pulse);
  }
  return levels;
}

}  // namespace multicut::diagram
