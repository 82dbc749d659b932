#include "formats/typed/typed_tree.hpp"

#include <fmt/core.h>

#include "formats/text/basics.hpp"
#include "formats/text/look_alikes.hpp"

namespace multicut::formats::typed {

NodeId TypedTree::add_unnamed(const Place& place) {
  // No text has a zero byte, so this name is free.
  const std::string unspoken = '\0' + std::to_string(flat_.graph().nodes.size());
  const NodeId gate = *flat_.define(unspoken, GraphNode::Kind::inner, place);
  flat_.graph().nodes[gate].name.clear();
  return gate;
}

Literal TypedTree::constant(bool value, const Place& place) {
  const NodeId gate = add_unnamed(place);
  flat_.graph().nodes[gate].threshold = value ? 0 : 1;
  return {gate};
}

Literal TypedTree::nested(Formula formula, const Place& place) {
  if (formula.type.connective == Connective::same && formula.inputs.size() == 1)
    return formula.inputs[0];
  const NodeId gate = add_unnamed(place);
  fill(gate, std::move(formula));
  return {gate};
}

std::optional<NodeId> TypedTree::define_gate(std::string_view name, Formula formula,
                                             const Place& place) {
  const auto gate = flat_.define(name, GraphNode::Kind::gate, place);
  if (gate) fill(*gate, std::move(formula));
  return gate;
}

std::optional<NodeId> TypedTree::define_event(std::string_view name,
                                              const std::optional<model::Chance>& chance,
                                              const Place& place) {
  const auto event = flat_.define(name, GraphNode::Kind::event, place);
  if (event && chance) flat_.graph().nodes[*event].chance = flat_.graph().law.constant(*chance);
  return event;
}

void TypedTree::define_constant(std::string_view name, bool value, const Place& place) {
  if (const auto house = flat_.define(name, GraphNode::Kind::inner, place))
    flat_.graph().nodes[*house].threshold = value ? 0 : 1;
}

void TypedTree::fault(NodeId gate, std::string_view what) {
  const GraphNode& node = flat_.graph().nodes[gate];
  reading_->fault(
      node.place,
      fmt::format("{} {}", node.name.empty() ? "a gate" : "the gate " + cited(node.name), what));
}

void TypedTree::fill(NodeId gate, Formula formula) {
  std::vector<Literal>& inputs = formula.inputs;
  if (inputs.empty()) return fault(gate, "has no inputs; add some");
  const auto count = static_cast<std::uint32_t>(inputs.size());
  const auto negate_inputs = [&] {
    for (Literal& input : inputs) input = !input;
  };
  std::uint32_t threshold = 1;
  switch (formula.type.connective) {
    case Connective::any:
    case Connective::vote:
      break;
    case Connective::all:
      threshold = count;
      break;
    case Connective::not_all:
      negate_inputs();
      break;
    case Connective::none:
      negate_inputs();
      threshold = count;
      break;
    case Connective::negation:
      negate_inputs();
      [[fallthrough]];
    case Connective::same:
      if (count != 1) return fault(gate, "takes one input; put an AND or an OR under it");
      break;
    case Connective::exclusive: {
      if (count != 2) return fault(gate, "is an XOR, which takes two inputs; write it in pairs");
      const Place place = flat_.graph().nodes[gate].place;
      inputs = {nested({{Connective::all}, {inputs[0], !inputs[1]}}, place),
                nested({{Connective::all}, {!inputs[0], inputs[1]}}, place)};
    }
  }
  GraphNode& node = flat_.graph().nodes[gate];
  node.inputs = std::move(inputs);
  node.threshold = threshold;
  if (formula.type.connective == Connective::vote) fill_vote(gate, formula.type);
}

void TypedTree::fill_vote(NodeId gate, const GateType& type) {
  const std::uint64_t count = flat_.graph().nodes[gate].inputs.size();
  const std::uint64_t needed = type.needed.value_or(0);
  if (needed == 0) return fault(gate, "does not say how many inputs must fail; write as in 2of3");
  if (type.inputs.value_or(count) != count) {
    return fault(gate, fmt::format("is a vote among {}, but has {}; correct one or the other",
                                   *type.inputs, counted(count, "input")));
  }
  if (needed > count) {
    return fault(gate, fmt::format("needs {} of only {}; lower the number", needed,
                                   counted(count, "input")));
  }
  if (type.as_architecture && needed != count - needed + 1) {
    return fault(gate,
                 fmt::format("is {0}oo{1}, which may count the inputs that fail or those that "
                             "must work; write {0}of{1} for the first, {2}of{1} for the second",
                             needed, count, count - needed + 1));
  }
  flat_.set_vote(gate, needed);
}

model::Logic TypedTree::finish(const Source& source) && {
  GateGraph graph = std::move(flat_).finish();
  NameTable names(graph.nodes.size());
  for (const GraphNode& node : graph.nodes) {
    reading_->pulse();
    if (!node.name.empty()) names.insert(node.name);
  }
  note_look_alikes(names, *reading_);
  return logic_of(std::move(graph), source.name(), *reading_);
}

}  // namespace multicut::formats::typed
