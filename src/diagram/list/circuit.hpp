// A family of sets as unions and products, with no order of variables. Unlike a ZDD, it stays
// about the same size when it is cut at any component.
#pragma once

#include <cstdint>
#include <vector>

#include "diagram/frozen.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// References 0 and 1 are the empty family and the family of the empty set. Then come the leaves,
/// {{components[j]}} for each j, and then the nodes.
struct Circuit {
  /// The disjoint union { a + b : a in left, b in right } + rest. The product is not empty.
  struct Node {
    std::uint32_t left, right, rest;
  };
  static constexpr std::uint32_t first_leaf = 2;

  /// Ascending.
  std::vector<model::Component> components;
  /// Operands come before the nodes that use them.
  std::vector<Node> nodes;
  std::uint32_t root = 0;

  [[nodiscard]] std::uint32_t first_node() const {
    return first_leaf + static_cast<std::uint32_t>(components.size());
  }
  [[nodiscard]] std::size_t references() const { return first_node() + nodes.size(); }

  /// The reference of left * right + rest.
  std::uint32_t add(std::uint32_t left, std::uint32_t right, std::uint32_t rest,
                    const numeric::Context& context) {
    if (left == 0 || right == 0) return rest;
    if (rest == 0 && left == 1) return right;
    if (rest == 0 && right == 1) return left;
    if (nodes.size() == nodes.capacity()) grow(context);
    nodes.push_back({left, right, rest});
    return static_cast<std::uint32_t>(references() - 1);
  }

  /// Drops the nodes and leaves that the root does not reach.
  void trim(const numeric::Context& context);

 private:
  void grow(const numeric::Context& context);
};

/// The sets with `fewest` to `most` members.
Circuit slice(const SetDiagram& sets, std::uint64_t fewest, std::uint64_t most,
              const numeric::Context& context);

/// The way back, to count, filter and list: each left operand becomes a nested family.
SetDiagram sets_of(const Circuit& circuit, const numeric::Context& context);

// Among sets of one size, those with one of the first `leaves` components are listed first.

/// How many of the `total` sets have one of the first `leaves` components.
Integer count_meeting(const Circuit& circuit, const Integer& total, std::size_t leaves,
                      const numeric::Context& context);
/// The sets with one of the first `leaves` components.
Circuit meeting(const Circuit& circuit, std::size_t leaves, const numeric::Context& context);
/// The other sets.
Circuit avoiding(const Circuit& circuit, std::size_t leaves, const numeric::Context& context);
/// The sets with the first component, less that component.
Circuit beyond_first(const Circuit& circuit, const numeric::Context& context);

}  // namespace multicut::diagram
