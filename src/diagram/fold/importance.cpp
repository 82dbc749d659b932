// Given that a source has the value v, P(Y >= level) is base + steps[1] + ... + steps[v]: the
// source's payoff. A component's one step is its Birnbaum importance. A module's payoff gives its
// sources' payoffs, from the mass that reaches each node and the gain that is expected below it:
//
//     base + (what flows past the source) + sum over its nodes of mass * gain(child v).
//
// A step is the difference of two such sums. They have 128 bits, and where even that leaves too
// few, gain(a) - gain(b) is expanded down the diagram into terms that are not negative.
// A diagram that is not monotone has steps of either sign, so its payoffs are carried as the sums
// themselves, and only each component's last difference is taken.
#include "diagram/fold/importance.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <span>

#include "diagram/fold/flow.hpp"
#include "diagram/fold/pair_memo.hpp"
#include "numeric/wide.hpp"

namespace multicut::diagram {
namespace {

using numeric::Wide;

/// A component's two chances, summing to one in all 128 bits.
using WideLaw = std::array<Wide, 2>;

WideLaw wide_law(const model::Chance& chance) {
  const Wide smaller(std::min(chance.failed, chance.working));
  const Wide larger = excess(Wide(1), smaller);
  return chance.failed < chance.working ? WideLaw{larger, smaller} : WideLaw{smaller, larger};
}

struct WideArithmetic {
  using Value = Wide;
  std::vector<WideLaw> components;

  static Wide one() { return Wide(1); }
  void share(model::Component component, const Wide& mass, Wide& working, Wide& failed) const {
    working += mass * components[component][0];
    failed += mass * components[component][1];
  }
  static void add_product(Wide& sum, const Wide& mass, const Wide& weight) { sum += mass * weight; }
  static std::int64_t work(const Wide& /*mass*/) { return 1; }
};

/// What the pass down the whole diagram leaves.
struct Downward {
  WideArithmetic arithmetic;
  std::vector<std::vector<Wide>> laws;
  std::vector<EveryMass<Wide>> masses;
  /// A difference may lose this many leading bits and still be right to 2^-44.
  std::int64_t spare_bits = 0;
};

Downward descend_widely(const CountDiagram& diagram, std::size_t components,
                        const model::Chances& chances, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  Downward descent;
  for (std::size_t component = 0; component < components; ++component) {
    pulse();
    descent.arithmetic.components.push_back(wide_law(chances[component]));
  }
  std::size_t edges = 0;
  for (const CountModule& module : diagram.modules) {
    EveryMass<Wide>& masses = descent.masses.emplace_back(module, context);
    descent.laws.push_back(flow_through(module, descent.laws, descent.arithmetic, masses, pulse));
    edges += module.children.size() + module.values;
  }
  // A Wide is right to 2^-124, and each edge adds a few such errors to a sum.
  descent.spare_bits = 120 - 44 - static_cast<std::int64_t>(std::bit_width(edges));
  return descent;
}

struct Payoff {
  Wide base;
  /// What each value adds to the base.
  std::vector<Wide> gains;
  /// Of a monotone diagram: gains[v] - gains[v - 1], however small. gains[0] and steps[0] are zero.
  std::vector<Wide> steps;
};

/// Adds amounts to ranges of positions without ever subtracting: a segment tree.
class RangeSums {
 public:
  explicit RangeSums(std::size_t positions) : tree_(2 * std::bit_ceil(positions)) {}

  [[nodiscard]] std::size_t end() const { return tree_.size() / 2; }

  void add(std::size_t first, std::size_t last, const Wide& amount) {
    for (first += end(), last += end(); first < last; first /= 2, last /= 2) {
      if (first % 2 != 0) tree_[first++] += amount;
      if (last % 2 != 0) tree_[--last] += amount;
    }
  }

  [[nodiscard]] Wide at(std::size_t position) const {
    Wide sum;
    for (position += end(); position > 0; position /= 2) sum += tree_[position];
    return sum;
  }

 private:
  std::vector<Wide> tree_;
};

/// The pass up one module.
class Ascent {
 public:
  Ascent(const CountModule& module, const EveryMass<Wide>& masses, const Payoff& payoff,
         const Downward& descent, const numeric::Context& context)
      : module_(module),
        masses_(masses),
        payoff_(payoff),
        spare_bits_(descent.spare_bits),
        pulse_(context),
        passing_(module.sources.size()),
        memo_(context) {
    for (const Source source : module.sources) {
      laws_.push_back(source.is_module ? std::span<const Wide>(descent.laws[source.index])
                                       : descent.arithmetic.components[source.index]);
      sums_.emplace_back(laws_.back().size());
    }
    const std::size_t references = module.values + module.nodes.size();
    context.admit(static_cast<double>(references) * sizeof(Wide));
    gains_.reserve(references);
  }

  /// By position.
  std::vector<Payoff> payoffs_of_sources(bool is_monotone) {
    gains_.insert(gains_.end(), payoff_.gains.begin(), payoff_.gains.end());
    for (const CountModule::Node node : module_.nodes) rise_through(node);
    passing_.add(0, position_of(module_.root), gains_[module_.root]);

    std::vector<Payoff> payoffs(sums_.size());
    std::vector<std::vector<std::uint32_t>> doubtful(sums_.size());
    for (std::size_t position = 0; position < sums_.size(); ++position) {
      const std::vector<Wide>& sums = sums_[position];
      Payoff& payoff = payoffs[position] = {payoff_.base};
      payoff.base += passing_.at(position);
      if (!is_monotone) {
        payoff.gains = sums;
        continue;
      }
      payoff.base += sums[0];
      payoff.steps.emplace_back();
      for (std::uint32_t value = 1; value < sums.size(); ++value) {
        const std::optional<Wide> step = sure_excess(sums[value], sums[value - 1]);
        payoff.steps.push_back(step.value_or(Wide()));
        if (!step) doubtful[position].push_back(value);
      }
    }
    add_up_steps(doubtful, payoffs);
    for (Payoff& payoff : payoffs) {
      Wide gain;
      for (const Wide& step : payoff.steps) payoff.gains.push_back(gain += step);
    }
    return payoffs;
  }

 private:
  [[nodiscard]] std::size_t position_of(std::uint32_t reference) const {
    return reference < module_.values ? passing_.end()
                                      : module_.nodes[reference - module_.values].position;
  }

  [[nodiscard]] std::uint32_t child_of(std::uint32_t reference, std::size_t position,
                                       std::size_t value) const {
    if (position_of(reference) != position) return reference;
    return module_.children[module_.nodes[reference - module_.values].first_child + value];
  }

  void rise_through(CountModule::Node node) {
    const Wide& mass = masses_[static_cast<std::uint32_t>(gains_.size())];
    const std::span<const Wide> law = laws_[node.position];
    pulse_(static_cast<std::int64_t>(law.size()));
    Wide gain;
    for (std::size_t value = 0; value < law.size(); ++value) {
      const std::uint32_t child = module_.children[node.first_child + value];
      if (gains_[child].is_zero()) continue;
      const Wide part = law[value] * gains_[child];
      gain += part;
      sums_[node.position][value] += mass * gains_[child];
      const std::size_t next = position_of(child);
      if (next > node.position + 1) passing_.add(node.position + 1, next, mass * part);
    }
    gains_.push_back(gain);
  }

  [[nodiscard]] std::optional<Wide> sure_excess(const Wide& high, const Wide& low) const {
    const Wide difference = excess(high, low);
    if (difference.exponent() + spare_bits_ < high.exponent()) return {};
    return difference;
  }

  /// Finds the steps up to these values, by position, node by node.
  void add_up_steps(const std::vector<std::vector<std::uint32_t>>& values,
                    std::vector<Payoff>& payoffs) {
    std::uint32_t reference = module_.values;
    for (const CountModule::Node node : module_.nodes) {
      const Wide& mass = masses_[reference++];
      pulse_(1 + std::ssize(values[node.position]));
      if (mass.is_zero()) continue;
      for (const std::uint32_t value : values[node.position]) {
        const std::uint32_t* child = &module_.children[node.first_child + value - 1];
        payoffs[node.position].steps[value] +=
            mass * memo_.solve([&] { return gap(child[1], child[0]); },
                               [&](auto high, auto low) { return expanded_gap(high, low); });
      }
    }
  }

  /// gain(high) - gain(low), where high is at least low in every state.
  Wide gap(std::uint32_t high, std::uint32_t low) {
    if (high == low) return {};
    const std::optional<Wide> sure = sure_excess(gains_[high], gains_[low]);
    return sure ? *sure : memo_(high, low);
  }

  Wide expanded_gap(std::uint32_t high, std::uint32_t low) {
    Wide sum;
    const std::size_t position = std::min(position_of(high), position_of(low));
    if (position == passing_.end()) {
      for (std::uint32_t value = high; value > low; --value) sum += payoff_.steps[value];
      return sum;
    }
    for (std::size_t value = 0; value < laws_[position].size(); ++value) {
      const Wide& chance = laws_[position][value];
      if (chance.is_zero()) continue;
      sum += chance * gap(child_of(high, position, value), child_of(low, position, value));
    }
    return sum;
  }

  const CountModule& module_;
  const EveryMass<Wide>& masses_;
  const Payoff& payoff_;
  std::int64_t spare_bits_;
  numeric::Pulse pulse_;
  std::vector<std::span<const Wide>> laws_;  // by position
  std::vector<std::vector<Wide>> sums_;      // by position and value
  std::vector<Wide> gains_;                  // by reference
  RangeSums passing_;
  PairMemo<Wide> memo_;
};

Influence influence_of(const Payoff& payoff, std::int64_t spare_bits) {
  const Real base = payoff.base.to_real();
  const Wide rise = excess(payoff.gains[1], payoff.gains[0]);
  const Wide fall = excess(payoff.gains[0], payoff.gains[1]);
  // Where the two sums agree in nearly all their bits, what is left is their rounding.
  const std::int64_t noise = payoff.gains[0].exponent() - spare_bits;
  const auto sure = [&](const Wide& gap) {
    return payoff.gains[0].is_zero() || gap.exponent() >= noise ? gap.to_real() : Real();
  };
  return {base + payoff.gains[1].to_real(), base + payoff.gains[0].to_real(),
          sure(rise) - sure(fall)};
}

}  // namespace

Influences influences(const CountDiagram& diagram, bool is_monotone, std::uint32_t level,
                      std::size_t components, const model::Chances& chances,
                      const numeric::Context& context) {
  context.report("weighing the components");
  context.admit(static_cast<double>(components) * (sizeof(Influence) + sizeof(WideLaw)));
  if (level >= diagram.modules.back().values) return {0, std::vector<Influence>(components)};
  const Downward descent = descend_widely(diagram, components, chances, context);
  const std::vector<Wide>& law = descent.laws.back();
  Wide tail;
  for (std::size_t value = level; value < law.size(); ++value) tail += law[value];
  const Real at_least = tail.to_real();
  Influences result{at_least, std::vector(components, Influence{at_least, at_least, 0})};

  std::vector<Payoff> payoffs(diagram.modules.size());
  payoffs.back().steps.resize(law.size());
  payoffs.back().steps[level] = Wide(1);
  payoffs.back().gains.resize(level);
  payoffs.back().gains.resize(law.size(), Wide(1));
  for (std::size_t index = payoffs.size(); index-- > 0;) {
    context.check();
    if (payoffs[index].gains.empty()) continue;  // no module reads this one
    const CountModule& module = diagram.modules[index];
    std::vector<Payoff> found =
        Ascent(module, descent.masses[index], payoffs[index], descent, context)
            .payoffs_of_sources(is_monotone);
    for (std::size_t position = 0; position < found.size(); ++position) {
      const Source source = module.sources[position];
      if (source.is_module) {
        payoffs[source.index] = std::move(found[position]);
      } else {
        result.components[source.index] = influence_of(found[position], descent.spare_bits);
      }
    }
  }
  return result;
}

}  // namespace multicut::diagram
