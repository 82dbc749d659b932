#include "diagram/interval/built_limits.hpp"

#include <algorithm>

#include "diagram/engine/cuts.hpp"

namespace multicut::diagram {
namespace {

// A sweep's work then about doubles.
constexpr double threshold_step = 4;

Interval chance_of_failure(const Diagram& function, std::span<const Tails> laws,
                           const numeric::Context& context) {
  context.admit(static_cast<double>(function.nodes.size() * sizeof(Interval)));
  numeric::Pulse pulse(context);
  std::vector<Interval> chances{{0, 0}, {1, 1}};
  chances.reserve(function.nodes.size());
  for (const Node& node : std::span(function.nodes).subspan(2)) {
    pulse();
    const auto mix = [&](Real Interval::* side) {
      const Real failed = tail_of(laws[node.variable], 1).*side;
      return (Real(1) - failed) * (chances[node.low].*side) + failed * (chances[node.high].*side);
    };
    chances.push_back({mix(&Interval::low), mix(&Interval::high)});
  }
  return widened(chances[function.root], 3 * laws.size());
}

bool same_tails(const Tails& a, const Tails& b) {
  return std::ranges::equal(a, b,
                            [](auto& x, auto& y) { return x.low == y.low && x.high == y.high; });
}

}  // namespace

Tails BuiltLimits::refine(std::span<const Tails> laws, const Round& round) {
  bool is_stale = round.cap != cap_ || !std::ranges::equal(laws, laws_, same_tails);
  if (is_stale) {
    first_ = chance_of_failure(module_->diagram, laws, round.context);
    laws_.assign(laws.begin(), laws.end());
    cap_ = round.cap;
  }
  if (first_.high.is_zero()) swept_ = {};
  if (round.cap == 1 || first_.high.is_zero()) return {first_};

  if (!cuts_) cuts_ = minimal_cuts(module_->diagram, round.context);
  const auto can_go_on = [&] { return !is_final() && swept_.work < round.effort; };
  for (; is_stale || can_go_on(); is_stale = false) {
    if (can_go_on()) threshold_ = std::min(threshold_, swept_.greatest_dropped) / threshold_step;
    swept_ = sweep(*cuts_, laws, round.cap, threshold_, round.context);
  }
  Tails tails = swept_.tails;
  set_first(tails, first_);
  return tails;
}

}  // namespace multicut::diagram
