// The ways to say which states of a system are failed. Structure knows nothing of probability.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <variant>
#include <vector>

#include "multicut/numbers.hpp"

namespace multicut::model {

/// Components are numbered from 0.
using Component = std::uint32_t;
constexpr std::uint64_t max_components = 4'000'000'000;

/// Components in ascending order: a cut, a multicut or a state.
using ComponentSet = std::vector<Component>;

/// Fails when any k of n components fail. Series is k = 1, parallel k = n. 1 <= k <= n.
struct KOutOfN {
  std::int64_t k, n;
};

/// Fails when k neighbours in a line of n fail. 1 <= k <= n.
struct Consecutive {
  std::int64_t k, n;
};

/// Fails when k neighbours in a ring of n fail. 1 <= k <= n; k = n has one cut, not n.
struct Circular {
  std::int64_t k, n;
};

/// Fails when r of some k neighbours in a line of n fail. 1 <= r <= k <= n.
struct WithinConsecutive {
  std::int64_t r, k, n;
};

/// Fails when a block of r rows by s columns fails in a grid of m rows by n columns.
/// Components are numbered row by row. 1 <= r <= m and 1 <= s <= n.
struct Lattice {
  std::int64_t r, s, m, n;
};

using multicut::Damage;

/// The minimal cuts themselves: none repeats or contains another, and each is sorted by component.
struct CutList {
  std::vector<std::vector<Damage>> cuts;
};

/// An input of a gate: a component's failure or an earlier gate, possibly negated.
struct Input {
  std::uint32_t index;
  bool is_gate = false;
  bool negated = false;
  auto operator<=>(const Input&) const = default;
};

/// True when at least `threshold` inputs are, an input counting as often as it is listed.
/// OR has threshold 1 and AND inputs.size(). Threshold 0 is always true; one above
/// inputs.size() is always false.
struct Gate {
  std::uint32_t threshold;
  std::vector<Input> inputs;
};

/// Gates come after their inputs, and the last is the top event. Never empty.
struct FaultTree {
  std::vector<Gate> gates;
};

/// Whether any input is negated.
inline bool has_negations(const FaultTree& tree) {
  return std::ranges::any_of(tree.gates, [](const Gate& gate) {
    return std::ranges::any_of(gate.inputs, &Input::negated);
  });
}

/// Component j is links[j]; it may be a loop or parallel to another.
struct Link {
  std::uint32_t from, to;
  /// Whether it leads only from `from` to `to`.
  bool one_way = false;
};

/// Works when the first terminal reaches all the others through working links and nodes.
struct Network {
  std::uint32_t nodes;
  std::vector<Link> links;
  std::vector<std::uint32_t> terminals;
  /// Whether the nodes are components too, after the links. A terminal must then work itself.
  bool nodes_fail = false;

  [[nodiscard]] std::uint32_t components() const { return component_of(nodes_fail ? nodes : 0); }
  [[nodiscard]] Component component_of(std::uint32_t node) const {
    return static_cast<Component>(links.size()) + node;
  }
  [[nodiscard]] bool is_directed() const {
    for (const Link& link : links) {
      if (link.one_way) return true;
    }
    return false;
  }
};

using Structure = std::variant<KOutOfN, Consecutive, Circular, WithinConsecutive, Lattice, CutList,
                               FaultTree, Network>;

}  // namespace multicut::model
