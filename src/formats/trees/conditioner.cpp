#include "formats/trees/conditioner.hpp"

namespace multicut::formats {

Conditioner::Conditioner(GateGraph& graph, const std::vector<NodeId>& fixable, Reading& reading)
    : graph_(&graph),
      reading_(&reading),
      reach_(graph.nodes.size()),
      always_{add_sequence_gate(graph, 0, {})} {
  for (const NodeId node : fixable) reach_[node] = Reach::fixable;
}

void Conditioner::fix(const States& states) {
  work_ += states.size();
  reading_->pulse(states.size());
  const auto [entry, is_new] = copies_.try_emplace(states);
  current_ = states.empty() ? nullptr : &entry->second;
  if (!is_new) return;
  for (const auto& [node, state] : states)
    entry->second[node] = {state ? always_ : !always_, state};
}

Conditioner::Conditioned Conditioner::conditioned(Literal root) {
  if (current_ == nullptr) return {root};
  ++work_;
  reach_.resize(graph_->nodes.size());
  Copies& copies = *current_;

  // Depth first. A node stands for itself until its inputs are done, which also ends a cycle.
  std::vector<std::pair<NodeId, std::size_t>> path;
  const auto enter = [&](NodeId node) {
    if (reach_[node] != Reach::nothing_fixable &&
        copies.try_emplace(node, Conditioned{{node}}).second)
      path.emplace_back(node, 0);
  };
  for (enter(root.node); !path.empty(); reading_->pulse()) {
    const NodeId node = path.back().first;
    const std::vector<Literal>& inputs = graph_->nodes[node].inputs;
    if (path.back().second < inputs.size()) {
      enter(inputs[path.back().second++].node);
      continue;
    }
    path.pop_back();
    for (const Literal& input : inputs) {
      if (reach_[input.node] == Reach::fixable) reach_[node] = Reach::fixable;
    }
    if (reach_[node] == Reach::fixable) {
      copies[node] = copy_of(node, copies);
    } else {
      reach_[node] = Reach::nothing_fixable;
      copies.erase(node);
    }
  }
  const auto found = copies.find(root.node);
  if (found == copies.end()) return {root};
  const auto [literal, reaches_true] = found->second;
  return {root.negated ? !literal : literal, reaches_true};
}

Conditioner::Conditioned Conditioner::copy_of(NodeId gate, const Copies& copies) {
  const GraphNode& original = graph_->nodes[gate];
  work_ += original.inputs.size();
  std::uint32_t threshold = original.threshold;
  std::vector<Literal> inputs;
  bool reaches_true = false;
  for (Literal input : original.inputs) {
    if (const auto found = copies.find(input.node); found != copies.end()) {
      input = input.negated ? !found->second.literal : found->second.literal;
      reaches_true |= found->second.reaches_true;
    }
    if (input.node != always_.node) {
      inputs.push_back(input);
    } else if (!input.negated && threshold > 0) {
      --threshold;
    }
  }
  if (inputs == original.inputs) return {{gate}, reaches_true};
  if (threshold == 0) return {always_, reaches_true};
  if (threshold > inputs.size()) return {!always_, reaches_true};
  if (inputs.size() == 1) return {inputs[0], reaches_true};
  const auto [entry, is_new] = made_.try_emplace({threshold, inputs});
  if (is_new) entry->second = add_sequence_gate(*graph_, threshold, std::move(inputs));
  return {{entry->second}, reaches_true};
}

NodeId add_sequence_gate(GateGraph& graph, std::size_t threshold, std::vector<Literal> inputs) {
  return graph.add({.tree = in_event_tree,
                    .threshold = static_cast<std::uint32_t>(threshold),
                    .inputs = std::move(inputs)});
}

}  // namespace multicut::formats
