// A graph of gates for the formats that have one flat name space and no nested formulas.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/text/name_table.hpp"
#include "formats/trees/gate_graph.hpp"

namespace multicut::formats {

/// Each name is one node, an event until it is defined otherwise.
class FlatGraph {
 public:
  /// Where it is ignored, a node is spelt as its definition has it, or else its first mention.
  enum class LetterCase : std::uint8_t { counts, ignored };

  explicit FlatGraph(Reading& reading, LetterCase letter_case = LetterCase::counts)
      : reading_(&reading), letter_case_(letter_case) {}

  [[nodiscard]] std::optional<NodeId> find(std::string_view name);
  NodeId mention(std::string_view name, const Place& place);
  /// Records a fault, and gives nothing, if the name is defined already.
  std::optional<NodeId> define(std::string_view name, GraphNode::Kind kind, const Place& place);
  [[nodiscard]] bool is_defined(NodeId node) const { return rank_[node] != undefined; }
  /// Sets the threshold of a k-out-of-n gate that has all its inputs, and checks it.
  void set_vote(NodeId gate, std::uint64_t threshold);

  GateGraph& graph() { return graph_; }
  /// With the nodes in order of definition, and then of first appearance. That renumbers them,
  /// and so it does those in `kept`.
  GateGraph finish(std::span<NodeId> kept = {}) &&;

 private:
  static constexpr NodeId undefined = UINT32_MAX;

  /// Valid until the next call.
  std::string_view key_of(std::string_view name);

  Reading* reading_;
  LetterCase letter_case_;
  NameTable names_;
  GateGraph graph_;
  std::vector<NodeId> rank_;
  NodeId ranked_ = 0;
  std::string folded_;
  bool any_lower_case_ = false;
};

}  // namespace multicut::formats
