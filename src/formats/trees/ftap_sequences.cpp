#include "formats/trees/ftap_sequences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/trees/conditioner.hpp"
#include "model/children_first.hpp"

namespace multicut::formats {
namespace {

// About a second's work, which is spent even if only a plain top is wanted.
constexpr std::size_t most_ftap_conditioning = 10'000'000;

std::vector<NodeId> processed_or_unused(const GateGraph& graph) {
  if (!graph.stated_tops.empty()) return graph.stated_tops;
  std::vector<bool> used(graph.nodes.size());
  for (const GraphNode& node : graph.nodes) {
    for (const Literal& input : node.inputs) used[input.node] = true;
  }
  std::vector<NodeId> tops;
  for (NodeId id = 0; id < graph.nodes.size(); ++id) {
    if (!used[id] && graph.nodes[id].kind == GraphNode::Kind::gate) tops.push_back(id);
  }
  return tops;
}

// The name up to its last hyphen, or all of it.
std::string family_of(const std::string& name) {
  return lower_case(name.substr(0, name.rfind('-')));
}

std::set<std::string> cafta_families(const GateGraph& graph, const std::vector<NodeId>& tops) {
  std::set<std::string> families;
  for (const NodeId top : tops) {
    const GraphNode& node = graph.nodes[top];
    const std::string failures = lower_case(node.name) + "_f";
    const auto is_failures = [&](const Literal& input) {
      return lower_case(graph.nodes[input.node].name) == failures;
    };
    if (std::ranges::any_of(node.inputs, is_failures)) families.insert(family_of(node.name));
  }
  return families;
}

// For each node, whether an event that is no initiator is below it.
std::vector<bool> above_failures(const GateGraph& graph, const std::vector<NodeId>& tops,
                                 const std::vector<NodeId>& initiators, Reading& reading) {
  std::vector<bool> above(graph.nodes.size());
  for (NodeId id = 0; id < graph.nodes.size(); ++id)
    above[id] = graph.nodes[id].kind == GraphNode::Kind::event;
  for (const NodeId initiator : initiators) above[initiator] = false;
  const auto ignore = [](std::span<const NodeId> /*cycle*/) {};
  for (const NodeId id :
       model::children_first(above.size(), tops, input_finder(graph), ignore, reading.context())) {
    for (const Literal& input : graph.nodes[id].inputs) above[id] = above[id] || above[input.node];
  }
  return above;
}

}  // namespace

void add_ftap_sequences(GateGraph& graph, const std::vector<NodeId>& initiators,
                        const std::string& file, Reading& reading) {
  const std::vector<NodeId> tops = processed_or_unused(graph);
  const std::set<std::string> families = cafta_families(graph, tops);
  if (initiators.empty() && families.empty()) return;
  const std::vector<bool> has_failures = above_failures(graph, tops, initiators, reading);

  // For each top, the initiators below it, and what it is when only that one occurs.
  std::vector<std::vector<std::pair<NodeId, Literal>>> cases(tops.size());
  Conditioner conditioner(graph, initiators, reading);
  for (const NodeId initiator : initiators) {
    Conditioner::States states;
    for (const NodeId each : initiators) states[each] = each == initiator;
    conditioner.fix(states);
    for (std::size_t j = 0; j < tops.size(); ++j) {
      const auto [literal, below] = conditioner.conditioned({tops[j]});
      if (below) cases[j].emplace_back(initiator, literal);
      if (conditioner.work() <= most_ftap_conditioning) continue;
      graph.why_no_sequences = fmt::format(
          "{}: its initiators, times the gates above them, pass the limit of 10,000,000; split the "
          "file by initiator",
          file);
      return;
    }
  }

  bool any_system_sequence = false;
  for (std::size_t j = 0; j < tops.size(); ++j)
    any_system_sequence |= has_failures[tops[j]] && !cases[j].empty();
  std::vector<std::string> left_out;
  for (std::size_t j = 0; j < tops.size(); ++j) {
    const std::string name = graph.nodes[tops[j]].name;
    const bool only_lists = !has_failures[tops[j]] && (any_system_sequence || !families.empty());
    if (!families.contains(family_of(name)) && (cases[j].empty() || only_lists)) {
      left_out.push_back(name);
    } else if (cases[j].empty()) {
      const NodeId gate = add_sequence_gate(graph, 1, {{tops[j]}});
      graph.sequences.push_back({.name = name, .gate = gate});
      graph.remarks.push_back(
          {gate, "a sequence with no event marked I has its probability as its frequency"});
    } else {
      for (const auto& [initiator, literal] : cases[j]) {
        const NodeId gate = add_sequence_gate(graph, 1, {literal});
        const GraphNode& event = graph.nodes[initiator];
        graph.sequences.push_back(
            {.name = name,
             .initiator = event.name,
             .gate = gate,
             .frequency = frequency_of(*event.chance, event.place, event.name)});
      }
    }
  }
  if (left_out.empty()) return;
  const std::string remark =
      "tops with no initiator below them, or nothing else, are not counted as sequences: " +
      cited_list(left_out, 3);
  for (const model::Sequence& sequence : graph.sequences)
    graph.remarks.push_back({sequence.gate, remark});
}

}  // namespace multicut::formats
