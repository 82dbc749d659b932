#include "analysis/ring.hpp"

#include "numeric/sparse_polynomial.hpp"

namespace multicut::analysis {

std::uint64_t field_for(const model::Ring& ring, const Options& options) {
  if (options.overrides_ring || options.field != default_field) return options.field;
  return ring.characteristic.value_or(default_field);
}

void note_grading(const model::Ring& ring, std::vector<std::string>& notes) {
  if (ring.has_other_grading) {
    text::refuse(
        "the ring's Degrees or term order are not one positive weight for each variable, "
        "so graded answers are not supported; {} gives the exponents of each multidegree",
        setting::multigraded);
  }
  if (!ring.weights.empty()) notes.emplace_back("the degrees are weighted, as the ring declares");
}

std::vector<std::uint64_t> degrees_of_variables(const Problem& problem) {
  const std::vector<std::uint64_t>& weights = problem.model().ring.weights;
  if (!problem.polarisation()) return weights;
  std::vector<std::uint64_t> degrees;
  Damage previous{0, 0};
  for (const Damage& step : problem.polarisation()->steps()) {
    const std::uint64_t below = step.component == previous.component ? previous.level : 0;
    degrees.push_back(
        numeric::scale_degree(step.level - below, weights.empty() ? 1 : weights[step.component]));
    previous = step;
  }
  return degrees;
}

}  // namespace multicut::analysis
