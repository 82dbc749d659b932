#include "analysis/ring.hpp"

#include <fmt/core.h>

#include <map>

namespace multicut::analysis {

std::uint64_t field_for(const model::Ring& ring, const Options& options,
                        std::vector<std::string>& notes) {
  if (options.overrides_ring || options.field != default_field || !ring.characteristic)
    return options.field;
  if (*ring.characteristic != 0) return *ring.characteristic;
  notes.push_back(
      fmt::format("the ring has characteristic 0, but the ranks are found in "
                  "characteristic {}; they can be higher only with torsion of that order",
                  default_field));
  return default_field;
}

bool is_weighted(const model::Ring& ring) {
  if (ring.has_other_grading) {
    text::refuse(
        "the ring's Degrees or term order are not one positive weight for each variable, "
        "so graded ranks are not supported; {} gives the exponents of each multidegree",
        setting::multigraded);
  }
  return !ring.weights.empty();
}

model::GradedRanks weighted_ranks(Inquiry& inquiry, const Integer& level,
                                  const algebra::Resolution& resolution) {
  const std::vector<std::uint64_t>& weights = inquiry.problem().model().ring.weights;
  std::map<std::pair<std::uint32_t, std::uint64_t>, GradedRank> table;
  std::vector<Damage> monomial;
  const auto add = [&](std::uint32_t a, std::span<const model::Component> variables,
                       const Integer& rank, bool minimal) {
    inquiry.problem().meanings().to_monomial(variables, monomial);
    std::uint64_t degree = 0;
    for (const auto& [component, exponent] : monomial) {
      if (exponent > (UINT64_MAX - degree) / weights[component])
        text::refuse("a weighted degree is above the limit of 2^64; lower the weights");
      degree += exponent * weights[component];
    }
    GradedRank& sum = table.try_emplace({a, degree}, GradedRank{a, degree}).first->second;
    sum.rank += rank;
    if (minimal) sum.proven += rank;
  };
  inquiry.engine().multigraded_ranks(level, resolution, add, inquiry.context());
  model::GradedRanks ranks;
  ranks.reserve(table.size());
  for (auto& [place, sum] : table) ranks.push_back(std::move(sum));
  return ranks;
}

}  // namespace multicut::analysis
