#include "formats/trees/gate_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "formats/text/basics.hpp"
#include "model/children_first.hpp"

namespace multicut::formats {
namespace {

using NodeKind = GraphNode::Kind;

void report_cycle(const GateGraph& graph, std::span<const NodeId> cycle, Reading& reading) {
  constexpr std::size_t shown = 8;
  std::vector<NodeId> named;
  std::copy_if(cycle.begin(), cycle.end(), std::back_inserter(named),
               [&](NodeId node) { return graph.nodes[node].kind == NodeKind::gate; });
  std::string route;
  for (std::size_t j = 0; j < std::min(named.size(), shown); ++j) {
    route += cited(graph.nodes[named[j]].name) + " -> ";
  }
  if (named.size() > shown) route += "... -> ";
  reading.fault(graph.nodes[named.back()].place,
                fmt::format("there is a cycle of gates, {}{}; remove one of these inputs", route,
                            cited(graph.nodes[named[0]].name)));
}

// Inputs are looked up at random, and a bit for each node stays in the cache where the nodes do
// not.
std::vector<bool> events_among(const GateGraph& graph) {
  std::vector<bool> is_event(graph.nodes.size());
  for (NodeId id = 0; id < is_event.size(); ++id)
    is_event[id] = graph.nodes[id].kind == NodeKind::event;
  return is_event;
}

// Records a fault for each cycle.
std::vector<NodeId> inputs_first_order(const GateGraph& graph, const std::vector<bool>& is_event,
                                       Reading& reading) {
  std::vector<NodeId> all(graph.nodes.size());
  std::iota(all.begin(), all.end(), 0);
  const auto input = [&](NodeId node, std::size_t j) {
    return is_event[node] ? std::nullopt : input_finder(graph)(node, j);
  };
  const auto on_cycle = [&](std::span<const NodeId> cycle) { report_cycle(graph, cycle, reading); };
  return model::children_first(all.size(), all, input, on_cycle, reading.context());
}

// These are faults only if the top reaches them and no option overrides them. A file that is
// refused anyway has them listed too, so that one round of mending is enough.
void add_conditional_faults(const GateGraph& graph, Reading& reading) {
  for (const Remark& remark : graph.remarks) {
    if (remark.refusal) reading.fault(graph.nodes[remark.node].place, remark.text);
  }
  for (const GraphNode& node : graph.nodes) {
    const auto value = node.chance ? graph.law.constant_value(*node.chance) : std::nullopt;
    if (!value || node.is_initiator || is_probability(*value)) continue;
    reading.fault(node.place, fmt::format("{} has the probability {}, outside [0, 1]; correct it",
                                          cited(node.name), value->failed.to_string()));
  }
}

enum class Use : std::uint8_t { nowhere, by_sequences, by_other_trees, by_own_tree };

std::vector<Use> uses_of_nodes(const GateGraph& graph) {
  std::vector<Use> uses(graph.nodes.size(), Use::nowhere);
  const bool one_tree = graph.trees.size() == 1;
  for (const GraphNode& node : graph.nodes) {
    for (const Literal& input : node.inputs) {
      const Use use = node.tree == in_event_tree                              ? Use::by_sequences
                      : one_tree || node.tree == graph.nodes[input.node].tree ? Use::by_own_tree
                                                                              : Use::by_other_trees;
      uses[input.node] = std::max(uses[input.node], use);
    }
  }
  for (const NodeId stated : graph.stated_tops) uses[stated] = Use::by_own_tree;
  return uses;
}

// Moves the parts of a graph that has no faults into a Logic.
class LogicMaker {
 public:
  LogicMaker(GateGraph& graph, std::vector<bool> is_event, Reading& reading)
      : graph_(&graph),
        reading_(&reading),
        is_event_(std::move(is_event)),
        uses_(uses_of_nodes(graph)),
        index_(graph.nodes.size()) {}

  model::Logic make(const std::vector<NodeId>& inputs_first) && {
    take_events();
    take_gates(inputs_first);
    find_tops();
    take_remarks();
    take_sequences();
    take_law();
    return std::move(logic_);
  }

 private:
  [[nodiscard]] model::Input input_of(const Literal& literal) const {
    return {index_[literal.node], !is_event_[literal.node], literal.negated};
  }

  void take_events() {
    logic_.events.reserve(std::count(is_event_.begin(), is_event_.end(), true));
    chances_.reserve(logic_.events.capacity() + 2 * graph_->sequences.size());
    for (NodeId id = 0; id < graph_->nodes.size(); ++id) {
      GraphNode& node = graph_->nodes[id];
      if (node.kind != NodeKind::event) continue;
      reading_->pulse();
      index_[id] = static_cast<std::uint32_t>(logic_.events.size());
      if (uses_[id] == Use::nowhere) logic_.unused_events.push_back(index_[id]);
      chances_.emplace_back();
      if (node.chance) chances_.back() = {*node.chance, place_of_chance(node.place, node.name)};
      if (node.chance && node.is_initiator) mark_initiator(index_[id], node.name);
      logic_.events.push_back({std::move(node.name), std::move(node.label)});
    }
  }

  // This is seen only where a plain top takes the initiator for a component.
  void mark_initiator(std::uint32_t event, const std::string& name) {
    chances_[event]->place += fmt::format(" (an initiator: for its sequence, give {} {})",
                                          setting::top, cited(name + ":NAME"));
    logic_.remarks.push_back(
        {{event},
         fmt::format("the frequencies of initiating events are read as probabilities; for a "
                     "sequence given its initiator, give {} INITIATOR:NAME",
                     setting::top)});
  }

  void take_gates(const std::vector<NodeId>& inputs_first) {
    logic_.gates.reserve(graph_->nodes.size() - logic_.events.size());
    logic_.gate_names.reserve(logic_.gates.capacity());
    for (const NodeId id : inputs_first) {
      if (is_event_[id]) continue;
      GraphNode& node = graph_->nodes[id];
      reading_->pulse(node.inputs.size());
      index_[id] = static_cast<std::uint32_t>(logic_.gates.size());
      model::Gate& gate = logic_.gates.emplace_back(model::Gate{node.threshold});
      gate.inputs.reserve(node.inputs.size());
      for (const Literal& input : node.inputs) gate.inputs.push_back(input_of(input));
      model::GateName& named = logic_.gate_names.emplace_back();
      if (node.kind == NodeKind::gate)
        named = {std::move(node.name), std::move(node.label), node.tree};
    }
    logic_.trees = std::move(graph_->trees);
  }

  // A stated top may be a constant, or an event, which gets a gate of its own.
  model::Top top_at(NodeId id) {
    const GraphNode& node = graph_->nodes[id];
    if (node.kind == NodeKind::gate) return model::top_at(logic_, index_[id]);
    if (node.kind == NodeKind::inner) return {node.name, node.label, index_[id]};
    logic_.gates.push_back({1, {input_of({id})}});
    logic_.gate_names.emplace_back();
    const model::Event& event = logic_.events[index_[id]];
    return {event.name, event.label, static_cast<std::uint32_t>(logic_.gates.size() - 1)};
  }

  void find_tops() {
    const bool stated = !graph_->stated_tops.empty();
    std::vector<NodeId> tops = graph_->stated_tops;
    for (NodeId id = 0; !stated && id < graph_->nodes.size(); ++id) {
      if (graph_->nodes[id].kind == NodeKind::gate && uses_[id] != Use::by_own_tree)
        tops.push_back(id);
    }
    std::vector<std::size_t> outermost;
    for (const NodeId id : tops) {
      if (tops.size() == 1 || uses_[id] <= Use::by_sequences)
        outermost.push_back(logic_.tops.size());
      logic_.tops.push_back(top_at(id));
      reading_->pulse(logic_.tops.back().label.size());
    }
    if (outermost.size() == 1 && !graph_->is_plant) logic_.main_top = outermost[0];
  }

  void take_remarks() {
    for (Remark& remark : graph_->remarks) {
      if (remark.refusal)
        remark.text = graph_->nodes[remark.node].place.to_string() + ": " + remark.text;
      logic_.remarks.push_back({input_of({remark.node}), std::move(remark.text), remark.refusal});
    }
  }

  void take_sequences() {
    logic_.sequences = std::move(graph_->sequences);
    logic_.why_no_sequences = std::move(graph_->why_no_sequences);
    for (model::Sequence& sequence : logic_.sequences) {
      sequence.gate = index_[sequence.gate];
      if (sequence.factor) sequence.gate_with_factor = index_[sequence.gate_with_factor];
    }
  }

  // The amounts of the sequences go through the builder behind the events, to be renumbered too.
  void take_law() {
    std::vector<std::optional<model::StatedChance>*> amounts;
    for (model::Sequence& sequence : logic_.sequences) {
      for (auto* amount : {&sequence.frequency, &sequence.factor}) {
        amounts.push_back(amount);
        chances_.push_back(*amount);
      }
    }
    logic_.law = std::move(graph_->law).finish(std::move(chances_), *reading_);
    auto& stated = logic_.law.components;
    if (stated.empty()) return;
    for (std::size_t j = 0; j < amounts.size(); ++j)
      *amounts[j] = std::move(stated[logic_.events.size() + j]);
    stated.resize(logic_.events.size());
  }

  GateGraph* graph_;
  Reading* reading_;
  std::vector<bool> is_event_;
  std::vector<Use> uses_;
  // Of each node, among the events or among the gates.
  std::vector<std::uint32_t> index_;
  std::vector<std::optional<model::StatedChance>> chances_;
  model::Logic logic_;
};

}  // namespace

model::Logic logic_of(GateGraph graph, const std::string& file, Reading& reading) {
  std::vector<bool> is_event = events_among(graph);
  const std::vector<NodeId> inputs_first = inputs_first_order(graph, is_event, reading);
  graph.law.check(reading);
  if (reading.has_faults()) add_conditional_faults(graph, reading);
  reading.throw_faults();

  model::Logic logic = LogicMaker(graph, std::move(is_event), reading).make(inputs_first);
  logic.file = file;
  if (logic.tops.empty() && logic.sequences.empty()) {
    if (!logic.why_no_sequences.empty()) throw InputError(logic.why_no_sequences);
    reading.fail(file, "no gate is defined; give the file that holds the fault tree");
  }
  return logic;
}

model::StatedChance frequency_of(LawBuilder::Id value, const Place& place,
                                 std::string_view initiator) {
  return {value, place.to_string() + ": the frequency of " + cited(initiator)};
}

void refuse_repeated_votes(std::vector<Literal> inputs, const GateGraph& graph, const Place& place,
                           Reading& reading) {
  std::sort(inputs.begin(), inputs.end());
  const auto twice = std::adjacent_find(inputs.begin(), inputs.end());
  if (twice == inputs.end()) return;
  reading.fault(place, cited(graph.nodes[twice->node].name) +
                           " is an input of this voting gate twice; list it once");
}

}  // namespace multicut::formats
