#include "formats/plants/saphire.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>

namespace multicut::formats {

NodeId SaphirePlant::add_event(const SaphireEvent& event) {
  reading_->pulse();
  if (event.name.empty()) {
    reading_->fault(event.place, "this event has no name; give it one");
  } else if (!event_names_.insert(event.name).is_new) {
    reading_->fault(event.place, fmt::format("the event {} is defined twice; rename or remove one",
                                             cited(event.name)));
  }
  const std::string type = lower_case(event.type);
  const std::string name = lower_case(event.name);
  const bool always = type == "t" || is_one_of(name, {"<true>", "<pass>"});
  const bool never = type == "f" || name == "<false>";
  const NodeId id = graph_.add({.name = std::string(event.name),
                                .place = event.place,
                                .threshold = never ? 1U : 0U,
                                .chance = event.value});
  if (always || never) {
    constants_.insert(id);
    graph_.nodes[id].chance = graph_.law.number(never ? 0 : 1);
  } else if (event.is_initiator) {
    initiators_.insert(id);
    graph_.nodes[id].is_initiator = true;
  }
  if (type == "i") {
    graph_.remarks.push_back(
        {id,
         fmt::format("{} has the calculation type I (ignore), which is not supported; take it out "
                     "of its gates, or set it to T or F",
                     cited(event.name)),
         true});
  }
  return id;
}

Literal SaphirePlant::used_event(NodeId event, bool negated) {
  if (!constants_.contains(event)) graph_.nodes[event].kind = GraphNode::Kind::event;
  return {event, negated};
}

NodeId SaphirePlant::add_gate(std::string_view name, const Place& place, std::uint32_t tree) {
  reading_->pulse();
  return graph_.add({.kind = GraphNode::Kind::gate,
                     .name = gate_names_.insert_distinct(std::string(name)),
                     .place = place,
                     .tree = tree});
}

void SaphirePlant::define_gate(NodeId gate, std::string_view type, std::vector<Literal> inputs) {
  GraphNode& node = graph_.nodes[gate];
  const auto fault = [&](std::string_view cause) {
    reading_->fault(node.place, fmt::format("the gate {} {}", cited(node.name), cause));
  };
  if (inputs.empty()) return fault("has no inputs; add some");
  const std::string word = lower_case(type);
  const std::size_t slash = word.find('/');
  const auto votes = parse_whole(word.substr(0, slash));
  std::uint64_t threshold = is_one_of(word, {"and", "nor"}) ? inputs.size() : 1;
  if (is_one_of(word, {"nand", "nor"})) {
    for (Literal& input : inputs) input = !input;
  } else if (slash != word.npos && votes) {
    if (parse_whole(word.substr(slash + 1)) != inputs.size() || *votes < 1 ||
        *votes > inputs.size()) {
      return fault(fmt::format("has the type {} and {}; correct one or the other", cited(type),
                               counted(inputs.size(), "input")));
    }
    refuse_repeated_votes(inputs, graph_, node.place, *reading_);
    threshold = *votes;
  } else if (!is_one_of(word, {"and", "or"})) {
    return fault(fmt::format(
        "has the type {}, which is not supported; write AND, OR, NAND, NOR or a vote such as 2/3",
        cited(type)));
  }
  node.threshold = static_cast<std::uint32_t>(threshold);
  node.inputs = std::move(inputs);
}

// Where the trees of a sequence hold initiators, its own has occurred and the others have not.
void SaphirePlant::make_sequences() {
  std::map<std::pair<NodeId, std::string_view>, std::size_t> bearers;
  for (const SaphireSequence& sequence : sequences_) {
    if (!constants_.contains(sequence.initiator)) initiators_.insert(sequence.initiator);
    ++bearers[{sequence.initiator, sequence.name}];
  }
  std::vector<NodeId> in_trees;
  std::ranges::copy_if(initiators_, std::back_inserter(in_trees),
                       [&](NodeId id) { return graph_.nodes[id].kind == GraphNode::Kind::event; });
  Conditioner conditioner(graph_, in_trees, *reading_);

  std::set<std::pair<NodeId, std::string>> names;
  for (SaphireSequence& sequence : sequences_) {
    reading_->pulse(sequence.path.size());
    Conditioner::States states;
    for (const NodeId id : in_trees) states[id] = id == sequence.initiator;
    conditioner.fix(states);
    for (Literal& tree : sequence.path) tree = conditioner.conditioned(tree).literal;
    const NodeId gate = add_sequence_gate(graph_, sequence.path.size(), sequence.path);

    const bool shared = bearers[{sequence.initiator, sequence.name}] > 1;
    const std::string name = shared ? sequence.event_tree + ':' + sequence.name : sequence.name;
    if (sequence.name.empty()) {
      reading_->fault(sequence.place, "this sequence has no name; give it one");
    } else if (!names.emplace(sequence.initiator, name).second) {
      reading_->fault(sequence.place,
                      fmt::format("the sequence {} is defined twice; rename or remove one",
                                  cited(sequence.name)));
    }
    const GraphNode& initiator = graph_.nodes[sequence.initiator];
    graph_.sequences.push_back(
        {.name = name,
         .initiator = initiator.name,
         .end_state = sequence.end_state,
         .gate = gate,
         .frequency = frequency_of(*initiator.chance, initiator.place, initiator.name),
         .event_tree = sequence.event_tree});
  }
}

model::Logic SaphirePlant::finish(const std::string& file) && {
  make_sequences();
  graph_.is_plant = !sequences_.empty();
  for (GraphNode& node : graph_.nodes) {
    if (node.kind != GraphNode::Kind::event) node.chance.reset();
  }
  return logic_of(std::move(graph_), file, *reading_);
}

}  // namespace multicut::formats
