// Builds the graph of a fault tree that someone has typed, where a name is an event unless it is
// defined as a gate.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/trees/flat_graph.hpp"
#include "formats/typed/gate_type.hpp"

namespace multicut::formats::typed {

struct Formula {
  GateType type;
  std::vector<Literal> inputs;
};

/// The members that define a name record a fault, and give nothing, if it is defined already.
class TypedTree {
 public:
  explicit TypedTree(Reading& reading) : reading_(&reading), flat_(reading) {}

  Literal mention(std::string_view name, const Place& place) {
    return {flat_.mention(name, place)};
  }
  /// A formula that is the input of another.
  Literal nested(Formula formula, const Place& place);
  Literal constant(bool value, const Place& place);

  std::optional<NodeId> define_gate(std::string_view name, Formula formula, const Place& place);
  std::optional<NodeId> define_event(std::string_view name,
                                     const std::optional<model::Chance>& chance,
                                     const Place& place);
  /// A house event.
  void define_constant(std::string_view name, bool value, const Place& place);
  void set_label(NodeId node, std::string_view label) { flat_.graph().nodes[node].label = label; }

  /// Throws any faults.
  model::Logic finish(const Source& source) &&;

 private:
  NodeId add_unnamed(const Place& place);
  void fill(NodeId gate, Formula formula);
  void fill_vote(NodeId gate, const GateType& type);
  void fault(NodeId gate, std::string_view what);

  Reading* reading_;
  FlatGraph flat_;
};

}  // namespace multicut::formats::typed
