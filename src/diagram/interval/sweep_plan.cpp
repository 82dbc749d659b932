#include "diagram/interval/sweep_plan.hpp"

#include <algorithm>
#include <numeric>
#include <type_traits>

#include "diagram/interval/node_chances.hpp"

namespace multicut::diagram {
namespace {

template <class Number, class Given>
Number as_factor(const Given& given) {
  if constexpr (std::is_same_v<Number, double>) {
    if (given != 0 && (given < 0x1p-300 || given > 0x1p300)) throw BeyondDoubles();
  }
  if constexpr (std::is_same_v<Number, Given>) {
    return given;
  } else {
    return given.to_double();
  }
}

template <class Number>
TwoSided<Number> as_factors(const Interval& given) {
  return {as_factor<Number>(given.low), as_factor<Number>(given.high)};
}

/// The chances of the values 0, 1, ... under the least law and under the greatest.
std::vector<Interval> chances_of_values(const Tails& tails) {
  std::vector<Interval> chances;
  chances.reserve(tails.size() + 1);
  Interval above{1, 1};
  for (const Interval& tail : tails) {
    chances.push_back({above.low - tail.low, above.high - tail.high});
    above = tail;
  }
  chances.push_back(above);
  return chances;
}

/// Limits on the chance of each value. Unlike those laws, they need no result that grows with it.
std::vector<Interval> limits_of_values(const CountLaw& law) {
  std::vector<Interval> chances{law.zero};
  for (std::size_t value = 1; value <= law.tails.size(); ++value) {
    const Interval& from = law.tails[value - 1];
    const Interval beyond = tail_of(law.tails, value + 1);
    chances.push_back({std::max(from.low - beyond.high, Real(0)), from.high - beyond.low});
  }
  return chances;
}

}  // namespace

template <class Number>
SweepPlan<Number>::SweepPlan(const Diagram& cuts, const Diagram* guard_bdd,
                             std::span<const CountLaw> sources, std::uint32_t highest,
                             const Real& least_product, const numeric::Context& context)
    : guard(guard_bdd), cap(highest), threshold(as_factor<Number>(least_product)) {
  numeric::Pulse pulse(context);
  std::vector<Number> failing;
  for (const CountLaw& source : sources) {
    const std::vector<Interval> chances =
        guard != nullptr ? limits_of_values(source) : chances_of_values(source.tails);
    pulse(static_cast<std::int64_t>(chances.size()));
    auto& law = laws.emplace_back(chances.size());
    Interval from;
    for (std::size_t value = chances.size(); value-- > 0;) {
      add_limits(from, chances[value]);
      law[value] = {as_factors<Number>(chances[value]), as_factors<Number>(from)};
    }
    failing.push_back(as_factor<Number>(tail_of(source.tails, 1).high));
  }

  context.admit(static_cast<double>(cuts.nodes.size()) * (sizeof(Family) + sizeof(Ref)));
  const auto inner = std::span(cuts.nodes).subspan(2);
  ends.resize(sources.size() + 1);
  ends[0] = 2;
  for (const Node& node : inner) ++ends[node.variable + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  families.resize(cuts.nodes.size());
  families[1].risk = 1;
  std::vector<std::uint32_t> numbers{0, 1};
  numbers.reserve(cuts.nodes.size());
  for (const Node& node : inner) {
    pulse();
    // By Harris's inequality, two growing events both stay away at least as often as if they were
    // independent. That bounds the risk of a node by those of its children.
    const std::uint32_t without = numbers[node.low], with = numbers[node.high];
    const Number& other = families[without].risk;
    const Number risk = other + (Number(1) - other) * failing[node.variable] * families[with].risk;
    numbers.push_back(ends[node.variable]++);
    families[numbers.back()] = {node.variable, without, with,
                                as_factor<Number>(std::min(risk, Number(1)))};
  }

  if (guard == nullptr) {
    guard_chances = {{0, 0}, {1, 1}};
    return;
  }
  const std::vector<Interval> chances = chances_of_nodes(*guard, true, sources, context);
  context.admit(static_cast<double>(chances.size() * sizeof(TwoSided<Number>)));
  guard_chances.reserve(chances.size());
  for (const Interval& chance : chances) {
    pulse();
    guard_chances.push_back(as_factors<Number>(chance));
  }
}

template struct SweepPlan<double>;
template struct SweepPlan<Real>;

}  // namespace multicut::diagram
