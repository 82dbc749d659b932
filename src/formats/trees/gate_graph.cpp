#include "formats/trees/gate_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "formats/text/basics.hpp"
#include "formats/trees/children_first.hpp"
#include "formats/trees/top_event.hpp"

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

std::vector<NodeId> nodes_below(const GateGraph& graph, std::span<const NodeId> roots,
                                Reading& reading) {
  const auto input = [&](NodeId node, std::size_t j) {
    const std::vector<Literal>& inputs = graph.nodes[node].inputs;
    return j < inputs.size() ? std::optional(inputs[j].node) : std::nullopt;
  };
  const auto on_cycle = [&](std::span<const NodeId> cycle) { report_cycle(graph, cycle, reading); };
  return children_first(graph.nodes.size(), roots, input, on_cycle, reading);
}

// These are faults only if the top reaches them and no option overrides them. A file that is
// refused anyway has them listed too, so that one round of mending is enough.
void add_conditional_faults(const GateGraph& graph, Reading& reading) {
  for (const Remark& remark : graph.remarks) {
    if (remark.refusal) reading.fault(graph.nodes[remark.node].place, remark.text);
  }
  for (const GraphNode& node : graph.nodes) {
    const auto value = node.chance ? graph.law.constant_value(*node.chance) : std::nullopt;
    if (!value || is_probability(*value)) continue;
    reading.fault(node.place, fmt::format("{} has the probability {}, outside [0, 1]; correct it",
                                          cited(node.name), value->failed.to_string()));
  }
}

void make_remarks(const GateGraph& graph, const std::vector<bool>& reached, Reading& reading) {
  std::vector<std::string_view> noted;
  for (const Remark& remark : graph.remarks) {
    if (!reached[remark.node]) continue;
    if (remark.refusal) {
      reading.fault(graph.nodes[remark.node].place, remark.text);
    } else if (std::find(noted.begin(), noted.end(), remark.text) == noted.end()) {
      noted.emplace_back(remark.text);
      reading.note(remark.text);
    }
  }
  reading.throw_faults();
}

// Sets index[node] to the component's number for each event that is reached.
void take_components(GateGraph& graph, const std::vector<bool>& reached,
                     std::vector<std::uint32_t>& index, model::Model& model, Reading& reading) {
  model::System& system = model.system;
  std::vector<std::optional<model::StatedChance>> chances;
  bool labelled = false;
  for (NodeId id = 0; id < graph.nodes.size(); ++id) {
    GraphNode& node = graph.nodes[id];
    if (node.kind != NodeKind::event) continue;
    reading.pulse();
    if (!reached[id]) {
      model.inventory.other_events.push_back(std::move(node.name));
      continue;
    }
    index[id] = static_cast<std::uint32_t>(system.components++);
    chances.emplace_back();
    if (node.chance) chances.back() = {*node.chance, place_of_chance(node.place, node.name)};
    labelled |= !node.label.empty();
    system.names.push_back(std::move(node.name));
    system.labels.push_back(std::move(node.label));
  }
  if (!labelled) system.labels = {};
  model.law = std::move(graph.law).finish(std::move(chances), reading);
}

model::FaultTree gates_in_order(const GateGraph& graph, const std::vector<NodeId>& order,
                                std::vector<std::uint32_t>& index) {
  model::FaultTree tree;
  for (const NodeId id : order) {
    const GraphNode& node = graph.nodes[id];
    if (node.kind == NodeKind::event) continue;
    index[id] = static_cast<std::uint32_t>(tree.gates.size());
    model::Gate& gate = tree.gates.emplace_back(model::Gate{node.threshold});
    gate.inputs.reserve(node.inputs.size());
    for (const Literal& input : node.inputs) {
      gate.inputs.push_back(
          {index[input.node], graph.nodes[input.node].kind != NodeKind::event, input.negated});
    }
  }
  // The top is itself a basic event.
  if (tree.gates.empty()) tree.gates.push_back({1, {{0}}});
  return tree;
}

}  // namespace

model::Model model_of(GateGraph graph, const std::string& file, const ReadOptions& options,
                      Reading& reading) {
  std::vector<NodeId> all(graph.nodes.size());
  std::iota(all.begin(), all.end(), 0);
  nodes_below(graph, all, reading);
  graph.law.check(reading);
  if (reading.has_faults()) add_conditional_faults(graph, reading);
  reading.throw_faults();

  model::Model model;
  const NodeId top = choose_top(graph, file, options, model.inventory, reading);
  const std::vector<NodeId> order = nodes_below(graph, {&top, 1}, reading);
  std::vector<bool> reached(graph.nodes.size());
  for (const NodeId node : order) {
    reached[node] = true;
    model.inventory.gates += graph.nodes[node].kind == NodeKind::gate;
  }
  make_remarks(graph, reached, reading);

  std::vector<std::uint32_t> index(graph.nodes.size());
  take_components(graph, reached, index, model, reading);
  model.system.structure = gates_in_order(graph, order, index);
  return model;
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
