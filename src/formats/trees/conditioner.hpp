// Copies gates with some nodes fixed true or false: an initiator that has occurred, or a house
// event that a branch has set. Only the gates above a fixed node are copied, constants are folded,
// and equal copies are one node. The cost is the size of those gates, once for each set of states.
#pragma once

#include <map>
#include <unordered_map>
#include <vector>

#include "formats/trees/gate_graph.hpp"

namespace multicut::formats {

class Conditioner {
 public:
  using States = std::map<NodeId, bool>;

  struct Conditioned {
    Literal literal;
    /// Whether the original has below it a node that is fixed true.
    bool reaches_true = false;
  };

  /// Only the nodes of `fixable` may be given states.
  Conditioner(GateGraph& graph, const std::vector<NodeId>& fixable, Reading& reading);

  /// These hold until the next call.
  void fix(const States& states);
  /// What stands for `root` in those states. Where gates form a cycle, the result means nothing.
  Conditioned conditioned(Literal root);

  /// The inputs looked at and the states kept so far, for a caller that limits them.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  using Copies = std::unordered_map<NodeId, Conditioned>;
  enum class Reach : std::uint8_t { unknown, fixable, nothing_fixable };

  Conditioned copy_of(NodeId gate, const Copies& copies);

  GateGraph* graph_;
  Reading* reading_;
  std::vector<Reach> reach_;
  Literal always_;
  std::map<States, Copies> copies_;
  /// Those of the states that hold; null if there are none.
  Copies* current_ = nullptr;
  std::map<std::pair<std::uint32_t, std::vector<Literal>>, NodeId> made_;
  std::size_t work_ = 0;
};

/// Adds an unnamed gate for a sequence, true when at least `threshold` inputs are.
NodeId add_sequence_gate(GateGraph& graph, std::size_t threshold, std::vector<Literal> inputs);

}  // namespace multicut::formats
