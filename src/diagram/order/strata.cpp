#include "diagram/order/strata.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "diagram/kernel/store.hpp"

namespace multicut::diagram {

void Stratum::assign(const Stratum& other) {
  variable = other.variable;
  below = other.below;
  width = other.width;
  if (edges.size() < width) edges.resize(width);
  std::copy_n(other.edges.begin(), width, edges.begin());
}

std::uint64_t stratified_size(const Diagram& diagram, std::size_t variables) {
  std::vector<Variable> first(diagram.nodes.size(), Node::no_variable);
  first[diagram.root] = 0;
  std::uint64_t size = 0;
  for (std::size_t ref = diagram.nodes.size(); ref-- > 0;) {
    const Node& node = diagram.nodes[ref];
    if (first[ref] == Node::no_variable) continue;
    size += std::min<std::uint64_t>(std::uint64_t{node.variable} + 1, variables) - first[ref];
    if (node.is_leaf()) continue;
    for (const Ref child : {node.low, node.high}) {
      first[child] = std::min(first[child], node.variable + 1);
    }
  }
  return size;
}

Strata strata_of(const Diagram& diagram, std::size_t variables, const numeric::Context& context) {
  context.admit(static_cast<double>(stratified_size(diagram, variables) * sizeof(Stratum::Edges)));
  Strata strata(variables);
  std::vector<Ref> here{diagram.root};
  std::vector<Ref> next;
  std::vector<std::uint32_t> places(diagram.nodes.size());
  std::uint32_t values = 0;
  numeric::Pulse pulse(context);
  for (Variable variable = 0; variable < variables; ++variable) {
    const auto place_of = [&](Ref ref) {
      if (variable + 1 == variables) {
        values = std::max(values, diagram.nodes[ref].value() + 1);
        return diagram.nodes[ref].value();
      }
      if (places[ref] >= next.size() || next[places[ref]] != ref) {
        places[ref] = static_cast<std::uint32_t>(next.size());
        next.push_back(ref);
      }
      return places[ref];
    };
    Stratum& stratum = strata[variable];
    stratum.edges.reserve(here.size());
    for (const Ref ref : here) {
      pulse();
      const Node& node = diagram.nodes[ref];
      const bool splits = node.variable == variable;
      stratum.edges.push_back(
          {place_of(splits ? node.low : ref), place_of(splits ? node.high : ref)});
    }
    stratum.variable = variable;
    stratum.width = static_cast<std::uint32_t>(here.size());
    stratum.below = std::max(values, static_cast<std::uint32_t>(next.size()));
    here = std::exchange(next, {});
  }
  return strata;
}

Order order_of(const Strata& strata) {
  Order order;
  for (const Stratum& stratum : strata) order.push_back(stratum.variable);
  return order;
}

Diagram positive_part(const Strata& strata, const numeric::Context& context) {
  Store store(context);
  numeric::Pulse pulse(context);
  std::vector<Ref> below(strata.back().below, 1);
  below[0] = 0;
  for (auto position = static_cast<Variable>(strata.size()); position-- > 0;) {
    std::vector<Ref> here;
    for (const auto [low, high] : std::span(strata[position].edges).first(strata[position].width)) {
      pulse();
      here.push_back(store.branch(position, below[low], below[high]));
    }
    below = std::move(here);
  }
  return std::move(store).release(below[0]);
}

// x ? (y ? d : c) : (y ? b : a) becomes y ? (x ? d : b) : (x ? c : a).
template <class Number>
void Exchanger::cross(Stratum& upper, const Stratum& lower, const Number& number) {
  const Stratum::Edges* const old = lower.edges.data();
  for (Stratum::Edges& node : std::span(upper.edges).first(upper.width)) {
    const auto [a, b] = old[node.low];
    const auto [c, d] = old[node.high];
    node = {number({a, c}), number({b, d})};
  }
}

void Exchanger::exchange(Stratum& upper, Stratum& lower) {
  // Up to this width below, a table of all pairs fits the processor's second cache.
  constexpr std::uint32_t widest_tabulated = 360;
  const std::size_t most = std::size_t{2} * upper.width;
  const bool is_tabulated = lower.below <= widest_tabulated;
  const auto bits = static_cast<unsigned>(std::bit_width(2 * most));
  const std::size_t entries = is_tabulated ? lower.below * lower.below : std::size_t{1} << bits;
  if (base_ + most >= std::numeric_limits<std::uint32_t>::max()) {
    table_.clear();
    base_ = 1;
  }
  if (table_.size() < entries) table_.resize(entries);
  if (made_.size() <= most) made_.resize(most + 1);

  std::uint32_t* const table = table_.data();
  Stratum::Edges* const made = made_.data();
  const std::uint32_t base = base_;
  const std::uint32_t below = lower.below;
  std::uint32_t count = 0;
  if (is_tabulated) {
    // Whether a pair is new cannot be predicted, so this has no branch.
    cross(upper, lower, [&](Stratum::Edges edges) {
      std::uint32_t& entry = table[edges.low * below + edges.high];
      const std::uint32_t index = std::min(entry - base, count);
      entry = base + index;
      made[count] = edges;
      count += index == count ? 1 : 0;
      return index;
    });
  } else {
    cross(upper, lower, [&](Stratum::Edges edges) {
      const std::uint64_t pair = std::uint64_t{edges.low} << 32 | edges.high;
      std::size_t at = (pair * 0x9e3779b97f4a7c15) >> (64 - bits);
      made[count] = edges;
      std::uint32_t index = 0;
      while (made[index = std::min(table[at] - base, count)] != edges)
        at = (at + 1) & (entries - 1);
      table[at] = base + index;
      count += index == count ? 1 : 0;
      return index;
    });
  }
  base_ += count;
  std::swap(upper.variable, lower.variable);
  lower.edges.swap(made_);
  upper.below = lower.width = count;
}

}  // namespace multicut::diagram
