#include "formats/trees/dependencies.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "model/children_first.hpp"

namespace multicut::formats {
namespace {

constexpr double most_copied_inputs = 1e6;

// For each dependent's OR gate, whose one input so far is its own failure: its triggers.
using Triggers = std::map<NodeId, std::vector<Literal>>;

// A dependency never fails, which does no harm under an OR. Under any other gate, it is unclear
// whether it was meant to count as an input.
void refuse_dependencies_as_inputs(const GateGraph& graph, const std::vector<NodeId>& dependencies,
                                   Reading& reading) {
  const std::set<NodeId> dependency(dependencies.begin(), dependencies.end());
  for (NodeId id = 0; id < graph.nodes.size(); ++id) {
    const GraphNode& node = graph.nodes[id];
    if (node.threshold == 1 && !dependency.contains(id)) continue;
    for (const Literal& input : node.inputs) {
      if (!dependency.contains(input.node)) continue;
      reading.fault(node.place, "the 'fdep' gate " + cited(graph.nodes[input.node].name) +
                                    " has no failure of its own; take it out of these inputs");
    }
  }
  for (const NodeId top : graph.stated_tops) {
    if (dependency.contains(top))
      reading.fault(graph.nodes[top].place, "an 'fdep' gate cannot be the toplevel; name another");
  }
}

// Puts an OR gate above each dependent. A gate keeps its name for the OR; an event keeps its own.
Triggers add_dependent_gates(GateGraph& graph, const std::vector<NodeId>& dependencies) {
  std::map<NodeId, std::vector<Literal>> of_dependents;
  for (const NodeId id : dependencies) {
    GraphNode& node = graph.nodes[id];
    for (std::size_t j = 1; j < node.inputs.size(); ++j)
      of_dependents[node.inputs[j].node].push_back(node.inputs[0]);
    node = {.place = node.place, .threshold = 1};
  }
  std::vector<NodeId> stand_in(graph.nodes.size());
  std::iota(stand_in.begin(), stand_in.end(), 0);
  for (const auto& [id, triggers] : of_dependents) {
    const GraphNode node = graph.nodes[id];
    if (node.kind == GraphNode::Kind::event)
      stand_in[id] = graph.add({.name = node.name, .threshold = 1, .inputs = {{id}}});
  }
  const auto redirect = [&](std::vector<Literal>& inputs) {
    for (Literal& input : inputs) input.node = stand_in[input.node];
  };
  for (NodeId id = 0; id < stand_in.size(); ++id) redirect(graph.nodes[id].inputs);
  for (NodeId& top : graph.stated_tops) top = stand_in[top];

  Triggers triggers;
  for (auto& [id, of_dependent] : of_dependents) {
    redirect(of_dependent);
    triggers[stand_in[id]] = std::move(of_dependent);
    if (stand_in[id] != id) continue;
    const NodeId own = graph.add(
        {.threshold = graph.nodes[id].threshold, .inputs = std::move(graph.nodes[id].inputs)});
    graph.nodes[id].threshold = 1;
    graph.nodes[id].inputs = {{own}};
  }
  return triggers;
}

// The nodes below the triggers, each after its inputs. Nothing if there is a cycle.
std::optional<std::vector<NodeId>> below_triggers(const GateGraph& graph, const Triggers& triggers,
                                                  bool through_triggers, Reading& reading) {
  std::vector<NodeId> roots;
  for (const auto& [gate, inputs] : triggers) {
    for (const Literal& trigger : inputs) roots.push_back(trigger.node);
  }
  const auto input = [&](NodeId node, std::size_t j) -> std::optional<NodeId> {
    const auto found = through_triggers && j > 0 ? triggers.find(node) : triggers.end();
    if (found == triggers.end()) return input_finder(graph)(node, j);
    return j <= found->second.size() ? std::optional(found->second[j - 1].node) : std::nullopt;
  };
  bool cyclic = false;
  const auto on_cycle = [&](std::span<const NodeId> /*cycle*/) { cyclic = true; };
  auto order = model::children_first(graph.nodes.size(), roots, input, on_cycle, reading.context());
  return cyclic ? std::nullopt : std::optional(std::move(order));
}

// Replaces each trigger by its copy after enough rounds, which leaves no cycle through a trigger.
void unroll(GateGraph& graph, Triggers& triggers, const std::vector<NodeId>& below,
            const Place& place, Reading& reading) {
  double inputs = 0;
  for (const NodeId id : below) inputs += static_cast<double>(graph.nodes[id].inputs.size());
  for (const auto& each : triggers) inputs += static_cast<double>(each.second.size());
  if (inputs * static_cast<double>(triggers.size()) > most_copied_inputs) {
    reading.fail(place,
                 "the 'fdep' gates form a cycle, and their dependents times the inputs "
                 "below their triggers pass the limit of 1,000,000; break the cycle");
  }
  std::vector<NodeId> earlier(graph.nodes.size());
  std::iota(earlier.begin(), earlier.end(), 0);
  std::vector<NodeId> copy = earlier;
  for (std::size_t round = 0; round < triggers.size(); ++round) {
    for (const NodeId id : below) {
      if (graph.nodes[id].inputs.empty()) continue;
      GraphNode gate = {.threshold = graph.nodes[id].threshold};
      for (const Literal& input : graph.nodes[id].inputs) gate.inputs.push_back({copy[input.node]});
      if (const auto found = triggers.find(id); round > 0 && found != triggers.end()) {
        for (const Literal& trigger : found->second) gate.inputs.push_back({earlier[trigger.node]});
      }
      reading.pulse(gate.inputs.size());
      copy[id] = graph.add(std::move(gate));
    }
    for (const NodeId id : below) earlier[id] = copy[id];
  }
  for (auto& each : triggers) {
    for (Literal& trigger : each.second) trigger.node = copy[trigger.node];
  }
  // What is said of a gate holds for its copy.
  for (std::size_t j = 0, count = graph.remarks.size(); j < count; ++j) {
    Remark remark = graph.remarks[j];
    if (copy[remark.node] == remark.node) continue;
    graph.nodes[copy[remark.node]].place = graph.nodes[remark.node].place;
    remark.node = copy[remark.node];
    graph.remarks.push_back(std::move(remark));
  }
}

}  // namespace

void apply_dependencies(GateGraph& graph, const std::vector<NodeId>& dependencies,
                        Reading& reading) {
  if (dependencies.empty()) return;
  refuse_dependencies_as_inputs(graph, dependencies, reading);
  Triggers triggers = add_dependent_gates(graph, dependencies);
  if (!below_triggers(graph, triggers, true, reading)) {
    const auto below = below_triggers(graph, triggers, false, reading);
    // A cycle of plain gates is reported with the rest of the graph's faults.
    if (!below) return;
    unroll(graph, triggers, *below, Place(graph.nodes[dependencies[0]].place), reading);
  }
  for (const auto& [gate, inputs] : triggers) {
    std::vector<Literal>& own = graph.nodes[gate].inputs;
    own.insert(own.end(), inputs.begin(), inputs.end());
  }
}

}  // namespace multicut::formats
