#include "diagram/interval/node_chances.hpp"

#include <algorithm>
#include <array>

namespace multicut::diagram {
namespace {

/// One end of a source's interval. The smaller side is the accurate one.
Chance end_of_interval(const Real& failed, const Real& working) {
  return failed <= working ? Chance::of(failed) : Chance::of(working).flipped();
}

}  // namespace

std::vector<Interval> chances_of_nodes(const Diagram& function, bool value,
                                       std::span<const CountLaw> laws,
                                       const numeric::Context& context) {
  std::vector<std::array<Chance, 2>> ends;
  for (const CountLaw& law : laws) {
    const Interval failed = tail_of(law.tails, 1);
    ends.push_back(
        {end_of_interval(failed.low, law.zero.high), end_of_interval(failed.high, law.zero.low)});
  }
  context.admit(static_cast<double>(function.nodes.size() * sizeof(Interval)));
  numeric::Pulse pulse(context);
  std::vector<Interval> chances(2);
  chances[value ? 1 : 0] = {1, 1};
  chances.reserve(function.nodes.size());
  for (const Node& node : std::span(function.nodes).subspan(2)) {
    pulse();
    const auto mix = [&](Real Interval::* side, bool is_upper) {
      const Real& low = chances[node.low].*side;
      const Real& high = chances[node.high].*side;
      const Chance& end = ends[node.variable][(high > low) == is_upper ? 1 : 0];
      return end.working * low + end.failed * high;
    };
    chances.push_back({mix(&Interval::low, false), mix(&Interval::high, true)});
  }
  const double factor = rounding_factor(3 * laws.size());
  for (Interval& chance : std::span(chances).subspan(2)) chance = widened_by(chance, factor);
  return chances;
}

}  // namespace multicut::diagram
