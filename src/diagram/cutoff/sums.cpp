#include "diagram/cutoff/sums.hpp"

#include <algorithm>
#include <cmath>

#include "diagram/fold/count.hpp"
#include "diagram/fold/set_fold.hpp"

namespace multicut::diagram {
namespace {

// Below this the series needs at most nine terms.
constexpr double likely_set = 0x1p-6;
// With a greater sum, prod(1 - p) <= exp(-sum) is lost in the rounding of 1.
constexpr double certain_sum = 38;
constexpr double last_digit = 0x1p-53;

/// By reference, the sum over the sets of their probability to this power.
std::vector<Real> power_sums(const SetDiagram& sets, const model::Chances& chances, int power,
                             const numeric::Context& context) {
  const auto weight = [&](model::Component component) {
    Real product = chances[component].failed;
    for (int factors = 1; factors < power; ++factors) product *= chances[component].failed;
    return product;
  };
  return fold_sets(
      sets, Real(1), weight,
      [](const Real& without, const Real& element, const Real& with) {
        return without + element * with;
      },
      context);
}

/// The sum of -log(1 - p) over the sets, or `certain_sum` if one of them is certain.
Real total_hazard(const SetDiagram& sets, const model::Chances& chances, std::vector<Real> sums,
                  const numeric::Context& context) {
  const std::vector<Real> likeliest = fold_sets(
      sets, Real(1), [&](model::Component component) { return chances[component].failed; },
      [](const Real& without, const Real& element, const Real& with) {
        return std::max(without, element * with);
      },
      context);
  std::vector<std::vector<Real>> powers;
  powers.push_back(std::move(sums));
  const Real ratio = std::min(likeliest[sets.root], Real(likely_set));
  for (Real next = ratio; next > last_digit; next *= ratio) {
    powers.push_back(power_sums(sets, chances, static_cast<int>(powers.size()) + 1, context));
  }

  // The sets that take one set from each of these families, and members of probability `chosen`.
  struct Choice {
    Real chosen;
    std::vector<std::uint32_t> families;
  };
  const auto product = [](const Choice& choice, Real start, const std::vector<Real>& values) {
    for (const std::uint32_t family : choice.families) start *= values[family];
    return start;
  };
  numeric::Pulse pulse(context);
  Real hazard;
  for (std::vector<Choice> open{{1, {sets.root}}}; !open.empty();) {
    Choice choice = std::move(open.back());
    open.pop_back();
    pulse(16 + std::ssize(choice.families));
    std::erase(choice.families, 1U);
    if (product(choice, choice.chosen, likeliest) <= likely_set) {
      Real chosen = 1;
      for (std::size_t power = 1; power <= powers.size(); ++power) {
        chosen *= choice.chosen;
        hazard += product(choice, chosen, powers[power - 1]) / static_cast<double>(power);
      }
    } else if (choice.families.empty()) {
      if (choice.chosen >= 1) return certain_sum;
      hazard -= std::log1p(-choice.chosen.to_double());
    } else {
      const SetDiagram::Node node = sets.nodes[choice.families.back() - 2];
      const auto [index, is_family] = sets.elements[node.element];
      open.push_back(choice);
      open.back().families.back() = node.without;
      choice.families.back() = node.with;
      if (is_family) {
        choice.families.push_back(index);
      } else {
        choice.chosen *= chances[index].failed;
      }
      open.push_back(std::move(choice));
    }
  }
  return hazard;
}

}  // namespace

SetSums sums_of(const SetDiagram& sets, const model::Chances& chances,
                const numeric::Context& context) {
  std::vector<Real> sums = power_sums(sets, chances, 1, context);
  SetSums result{count(sets, context), sums[sets.root], 1};
  if (result.sum >= certain_sum) return result;
  const Real hazard = total_hazard(sets, chances, std::move(sums), context);
  result.min_cut_upper_bound = hazard < last_digit ? hazard : -std::expm1(-hazard.to_double());
  return result;
}

Real sum_of(const SetDiagram& sets, const model::Chances& chances,
            const numeric::Context& context) {
  return power_sums(sets, chances, 1, context)[sets.root];
}

}  // namespace multicut::diagram
