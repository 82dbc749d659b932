// The plan of a sweep over a block. The frontier is the nodes that have links both read and still
// to come. Each holds a slot of the state from its first link to its last.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "network/blocks.hpp"

namespace multicut::network {

/// Indices of a block's links, each once. Each link but the first touches an earlier one.
using LinkOrder = std::vector<std::uint32_t>;

struct End {
  std::uint8_t slot = 0;
  /// This is the node's first step, or its last.
  bool enters = false, leaves = false;
  /// No later link leads into the node.
  bool is_sealed = false;
  bool is_terminal = false, is_root = false;
};

/// Reads a link, or else a node that can fail, just before its first link.
struct Step {
  Part part;
  bool is_node = false, one_way = false;
  /// A node is both.
  std::array<End, 2> ends;
  bool all_terminals_seen = false;
};

class Schedule {
 public:
  /// Machines keep a slot's number in seven bits.
  static constexpr std::size_t most_slots = 127;

  /// There are no steps if the frontier outgrows most_slots.
  Schedule(const Block& block, const LinkOrder& order);

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  [[nodiscard]] std::size_t slots() const { return slots_; }
  /// Whether at this step the node in slot a is due to leave after the one in slot b.
  [[nodiscard]] bool outlasts(std::size_t step, std::size_t a, std::size_t b) const {
    return leaves_at_[step * slots_ + a] > leaves_at_[step * slots_ + b];
  }

 private:
  std::vector<Step> steps_;
  std::size_t slots_ = 0;
  /// By step and slot. Time is counted in ends of links.
  std::vector<std::uint32_t> leaves_at_;
};

/// How many states a sweep is expected to have. A frontier of w nodes counts for the Catalan number
/// of w, which is the number of its partitions that do not cross. That is the most for a planar
/// network with every node a terminal, and a fair guess for others.
struct ExpectedStates {
  double total = 0, peak = 0;
};
ExpectedStates expected_states(const Block& block, const LinkOrder& order);

/// 1, 1, 2, 5, 14, ... Exact up to n = 29; it stops growing before it would overflow.
double catalan(std::size_t n);

}  // namespace multicut::network
