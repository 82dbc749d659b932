// Binary decision nodes. One layout serves three readings:
//   a BDD, whose leaves are 0 and 1;
//   a counting diagram, whose leaves are any numbers;
//   a ZDD, where a node is the family low + {variable} x high, 0 is {} and 1 is {{}}.
#pragma once

#include <cstdint>
#include <limits>

#include "diagram/kernel/pages.hpp"

namespace multicut::diagram {

/// The index of a node. Nodes 0 and 1 are always the leaves of those values.
using Ref = std::uint32_t;
/// A position in the order of variables; it grows along every edge.
using Variable = std::uint32_t;

struct Node {
  static constexpr Variable no_variable = std::numeric_limits<Variable>::max();

  Variable variable;
  Ref low, high;

  static Node leaf(std::uint32_t value) { return {no_variable, value, value}; }
  [[nodiscard]] bool is_leaf() const { return variable == no_variable; }
  [[nodiscard]] std::uint32_t value() const { return low; }
  bool operator==(const Node&) const = default;
};

/// Children come before their parents, so that a plain loop is a bottom-up pass.
using Nodes = PageVector<Node>;

/// One function or family on its own. The root reaches every node but perhaps the leaves 0 and 1.
struct Diagram {
  Nodes nodes;
  Ref root = 0;
};

// Multiplying by large odd numbers mixes every bit into the high ones, which the tables use.
inline std::uint64_t hash_of(std::uint32_t a, std::uint32_t b, std::uint32_t c) {
  std::uint64_t hash = ((std::uint64_t{a} << 32) | b) * 0x9e3779b97f4a7c15;
  hash ^= (hash >> 32) + c;
  return hash * 0xd6e8feb86659fd93;
}

}  // namespace multicut::diagram
