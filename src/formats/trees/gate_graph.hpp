// The gates and events of a whole file, as every fault-tree reader leaves them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/reading.hpp"
#include "formats/trees/law_builder.hpp"
#include "model/logic.hpp"

namespace multicut::formats {

using NodeId = std::uint32_t;

struct Literal {
  NodeId node;
  bool negated = false;

  Literal operator!() const { return {node, !negated}; }
  auto operator<=>(const Literal&) const = default;
};

/// The `tree` of the gates that are made for sequences. They have no say in which gates are tops.
constexpr std::uint32_t in_event_tree = UINT32_MAX;

struct GraphNode {
  enum class Kind : std::uint8_t {
    event,
    gate,
    /// A gate that cannot be a top event: a nested formula, a constant, an expanded event.
    inner,
  };

  Kind kind = Kind::inner;
  /// Distinct among events and gates.
  std::string name;
  std::string label;
  Place place;
  /// An index into GateGraph::trees, or in_event_tree.
  std::uint32_t tree = 0;
  /// As in model::Gate.
  std::uint32_t threshold = 0;
  std::vector<Literal> inputs;
  std::optional<LawBuilder::Id> chance;
  /// Whether `chance` is an initiator's frequency, which is right even above 1.
  bool is_initiator = false;
};

/// Something to tell the user if the chosen top reaches the node.
struct Remark {
  NodeId node;
  std::string text;
  /// Whether it is a fault or only a note.
  bool refusal = false;
};

struct GateGraph {
  /// Events are in the order that their components take.
  std::vector<GraphNode> nodes;
  /// The name and label of each fault tree; the first stands for none.
  std::vector<model::TopEvent> trees = {{}};
  /// The top events that the file names, if its format has a way to.
  std::vector<NodeId> stated_tops;
  std::vector<Remark> remarks;
  LawBuilder law;
  /// Their gates are nodes, and their expressions are ids of `law`.
  std::vector<model::Sequence> sequences;
  /// As in model::Logic.
  std::string why_no_sequences;
  /// Whether the file is there for its sequences, so that no top is taken unless it is named.
  bool is_plant = false;

  NodeId add(GraphNode node) {
    nodes.push_back(std::move(node));
    return static_cast<NodeId>(nodes.size() - 1);
  }
};

/// Checks the whole graph for cycles, throws any faults, finds the tops, and puts the gates in
/// order. `file` is for messages.
model::Logic logic_of(GateGraph graph, const std::string& file, Reading& reading);

/// The inputs of the graph's nodes, as children_first() asks for them.
inline auto input_finder(const GateGraph& graph) {
  return [&graph](NodeId node, std::size_t j) {
    const std::vector<Literal>& inputs = graph.nodes[node].inputs;
    return j < inputs.size() ? std::optional(inputs[j].node) : std::nullopt;
  };
}

/// An initiator's frequency, as a Sequence holds it.
model::StatedChance frequency_of(LawBuilder::Id value, const Place& place,
                                 std::string_view initiator);

/// Records a fault if an input is there twice, as it is unclear how often a vote counts it.
void refuse_repeated_votes(std::vector<Literal> inputs, const GateGraph& graph, const Place& place,
                           Reading& reading);

}  // namespace multicut::formats
