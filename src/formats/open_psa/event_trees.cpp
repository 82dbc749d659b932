#include "formats/open_psa/event_trees.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace multicut::formats::open_psa {
namespace {

// A sum of products of expressions. With no terms it stands for 1.
using FactorTerms = std::vector<std::vector<LawBuilder::Id>>;

// Paths whose formulas are ORed, and whose factor is one.
struct SequencePart {
  FactorTerms factor;
  std::vector<std::vector<Literal>> conjunctions;
};

// Paths with the same formulas add their factors. Then those with the same factor are joined.
std::vector<SequencePart> parts_of(std::vector<Collected> paths) {
  std::vector<std::pair<std::vector<Literal>, FactorTerms>> summed;
  std::map<std::vector<Literal>, std::size_t> by_formulas;
  for (Collected& path : paths) {
    const auto [entry, is_new] = by_formulas.try_emplace(path.formulas, summed.size());
    if (is_new) summed.emplace_back(std::move(path.formulas), FactorTerms());
    summed[entry->second].second.push_back(std::move(path.factors));
  }
  std::vector<SequencePart> parts;
  std::map<FactorTerms, std::size_t> by_factor;
  for (auto& [formulas, factor] : summed) {
    if (std::ranges::all_of(factor, [](const auto& term) { return term.empty(); })) factor.clear();
    const auto [entry, is_new] = by_factor.try_emplace(factor, parts.size());
    if (is_new) parts.push_back({std::move(factor)});
    parts[entry->second].conjunctions.push_back(std::move(formulas));
  }
  return parts;
}

class SequenceMaker {
 public:
  SequenceMaker(const std::vector<Element>& definitions, const FaultTreeLayer& layer,
                Reading& reading)
      : layer_(layer), graph_(layer.graph), reading_(&reading) {
    for (const Element& definition : definitions) {
      definitions_.push_back(definition.reported_to(reading));
      definitions_.back().check_markup();
    }
  }

  void make() {
    read_initiators();
    read_consequences();
    std::vector<NodeId> fixable = layer_.events->values_of("house-event");
    for (const Initiator& initiator : initiators_) {
      if (initiator.event) fixable.push_back(*initiator.event);
    }
    EventTreeWalk walk(definitions_, layer_, fixable, *reading_);
    for (const Initiator& initiator : initiators_) {
      if (!initiator.tree) continue;
      Conditioner::States states;
      for (const Initiator& each : initiators_) {
        if (each.event) states[*each.event] = each.event == initiator.event;
      }
      for (Ending& ending : walk.walk(*initiator.tree, initiator.name, states, initiator.collected))
        add_sequence(initiator, std::move(ending));
    }
    note_unreached_consequences();
    const std::vector<std::string> idle = walk.trees_not_walked();
    if (!idle.empty())
      reading_->note("no initiating event leads to these event trees: " + cited_list(idle, 5));
    reading_->throw_faults();
  }

 private:
  struct Initiator {
    std::string_view name;
    /// The definition, its own or its group's, that names its event tree.
    std::optional<Element> tree;
    std::optional<model::StatedChance> frequency;
    /// The basic event that it is, or else the gate, among what is collected.
    std::optional<NodeId> event;
    Collected collected;
  };

  template <class Visit>
  void for_each(std::string_view tag, Visit visit) {
    for (const Element& definition : definitions_) {
      if (definition.tag() == tag) visit(definition);
    }
  }

  void read_initiators() {
    for_each("define-initiating-event", [&](const Element& definition) {
      Initiator initiator = {definition.required("name")};
      if (!initiator_numbers_.emplace(initiator.name, initiators_.size()).second)
        return definition.fault(cited(initiator.name) + " is defined twice; rename one");
      if (!definition.attribute("event-tree").empty()) initiator.tree = definition;
      const std::vector<Element> content = definition.content();
      if (definition.check_count(content.size(), 0, 1) && !content.empty())
        read_frequency(content[0], initiator);
      initiators_.push_back(std::move(initiator));
    });
    for_each("define-initiating-event-group", [&](const Element& group) {
      if (!groups_.emplace(group.required("name"), group).second)
        group.fault(cited(group.attribute("name")) + " is defined twice; rename one");
    });
    for (const auto& [name, group] : groups_) {
      if (!group.attribute("event-tree").empty()) give_tree_to_members(group);
    }
  }

  // An expression; or a basic event, whose value is the frequency; or a gate, whose probability is.
  void read_frequency(const Element& item, Initiator& initiator) {
    std::optional<LawBuilder::Id> value;
    if (is_one_of(item.tag(), {"basic-event", "gate", "event"})) {
      const Literal literal = Formulas(*graph_, *layer_.events, false, *reading_)
                                  .literal_in(item, {.tree = in_event_tree});
      const GraphNode& node = graph_->nodes[literal.node];
      if (node.kind != GraphNode::Kind::event)
        return initiator.collected.formulas.push_back(literal);
      if (!node.chance)
        return item.fault(cited(node.name) + " has no value; give it the frequency");
      initiator.event = literal.node;
      value = node.chance;
    } else {
      Expressions expressions(graph_->law, *layer_.parameters, {});
      value = item.tag() == "collect-expression" ? expressions.read_within(item)
                                                 : expressions.read(item);
    }
    initiator.frequency = frequency_of(*value, item.place(), initiator.name);
  }

  void give_tree_to_members(const Element& group) {
    std::set<Element> seen = {group};
    for (std::vector<Element> waiting = {group}; !waiting.empty();) {
      const std::vector<Element> members = waiting.back().content();
      waiting.pop_back();
      for (const Element& member : members) {
        const std::string_view name = member.attribute("name");
        if (member.tag() == "initiating-event-group" && groups_.contains(name)) {
          if (seen.insert(groups_.at(name)).second) waiting.push_back(groups_.at(name));
        } else if (member.tag() == "initiating-event" && initiator_numbers_.contains(name)) {
          std::optional<Element>& tree = initiators_[initiator_numbers_[name]].tree;
          if (tree && tree->attribute("event-tree") != group.attribute("event-tree"))
            member.fault(cited(name) + " is given two event trees; keep one");
          tree = group;
        } else {
          member.fault(fmt::format("{} {} is no initiating event or group; correct it",
                                   member.cited(), cited(name)));
        }
      }
    }
  }

  // A consequence names an initiator's sequence. Its end states are its groups, or else itself.
  void read_consequences() {
    std::multimap<std::string_view, std::string_view> groups_of;
    for_each("define-consequence-group", [&](const Element& group) {
      for (const Element& member : group.content()) {
        if (member.tag() == "consequence") {
          groups_of.emplace(member.required("name"), group.required("name"));
        } else if (member.tag() != "consequence-group") {
          member.refuse_as("a member of a group of consequences");
        }
      }
    });
    for_each("define-consequence", [&](const Element& consequence) {
      const std::string_view name = consequence.required("name");
      const std::vector<Element> parts = consequence.content();
      if (parts.size() != 2 || parts[0].tag() != "initiating-event" || parts[1].tag() != "sequence")
        return consequence.fault("give a consequence an <initiating-event> and then a <sequence>");
      std::string& state = end_states_[{parts[0].required("name"), parts[1].required("name")}];
      if (!groups_of.contains(name)) groups_of.emplace(name, name);
      for (auto [group, last] = groups_of.equal_range(name); group != last; ++group)
        state.append(state.empty() ? "" : " + ").append(group->second);
      if (state != groups_of.find(name)->second)
        consequence.note(
            "a sequence with several end states is listed once, as under 'A + B'; asking for "
            "either "
            "end state includes it");
    });
  }

  // A slip in one of their names would leave a sequence out of its end state's total.
  void note_unreached_consequences() {
    std::vector<std::string> unreached;
    for (const auto& [names, state] : end_states_) {
      if (!reached_.contains(names))
        unreached.push_back(fmt::format("{}:{}", names.first, names.second));
    }
    if (unreached.empty()) return;
    reading_->note("consequences name sequences that no path reaches: " + cited_list(unreached, 5));
  }

  void add_sequence(const Initiator& initiator, Ending ending) {
    const std::string_view name = ending.sequence.attribute("name");
    reached_.emplace(initiator.name, name);
    const auto consequence = end_states_.find({initiator.name, name});
    const std::vector<SequencePart> parts = parts_of(std::move(ending.paths));
    for (std::size_t j = 0; j < parts.size(); ++j) {
      model::Sequence sequence = {
          .name = parts.size() == 1 ? std::string(name) : fmt::format("{}#{}", name, j + 1),
          .initiator = std::string(initiator.name),
          .end_state = consequence == end_states_.end() ? std::string(name) : consequence->second,
          .frequency = initiator.frequency,
          .event_tree = std::string(initiator.tree->attribute("event-tree"))};
      if (!names_.emplace(initiator.name, sequence.name).second)
        ending.sequence.fault(cited(sequence.name) + " is also a part of a sequence; rename it");
      std::vector<Literal> paths;
      for (const std::vector<Literal>& formulas : parts[j].conjunctions)
        paths.push_back({add_sequence_gate(*graph_, formulas.size(), formulas)});
      sequence.gate = paths.size() == 1 ? paths[0].node : add_sequence_gate(*graph_, 1, paths);
      if (!parts[j].factor.empty()) add_factor(parts[j].factor, ending.sequence.place(), sequence);
      if (!initiator.frequency && initiator.collected.formulas.empty())
        graph_->remarks.push_back(
            {sequence.gate, "an initiating event with no frequency counts as 1"});
      graph_->sequences.push_back(std::move(sequence));
    }
  }

  void add_factor(const FactorTerms& factor, const Place& place, model::Sequence& sequence) {
    LawBuilder& law = graph_->law;
    std::vector<LawBuilder::Id> terms;
    for (const std::vector<LawBuilder::Id>& term : factor)
      terms.push_back(term.empty() ? law.number(1) : law.apply(model::Operation::multiply, term));
    const LawBuilder::Id sum = law.apply(model::Operation::add, terms);
    sequence.factor = {sum, place.to_string() + ": the factor of " + cited(sequence.name)};

    if (event_names_.size() == 0) {
      for (const GraphNode& node : graph_->nodes) event_names_.insert(node.name);
    }
    const NodeId event = graph_->add(
        {.kind = GraphNode::Kind::event,
         .name = event_names_.insert_distinct(sequence.initiator + ':' + sequence.name + ":factor"),
         .place = place,
         .chance = sum});
    graph_->remarks.push_back(
        {event, "the branches that are given as numbers are one more event, named ...:factor"});
    sequence.gate_with_factor = add_sequence_gate(*graph_, 2, {{sequence.gate}, {event}});
  }

  FaultTreeLayer layer_;
  GateGraph* graph_;
  Reading* reading_;
  std::vector<Element> definitions_;
  std::vector<Initiator> initiators_;
  std::map<std::string_view, std::size_t> initiator_numbers_;
  std::map<std::string_view, Element> groups_;
  // By initiator and sequence.
  std::map<std::pair<std::string_view, std::string_view>, std::string> end_states_;
  std::set<std::pair<std::string_view, std::string_view>> reached_;
  std::set<std::pair<std::string_view, std::string>> names_;
  NameTable event_names_;
};

}  // namespace

void read_event_trees(const std::vector<Element>& definitions, const FaultTreeLayer& layer,
                      Reading& reading) {
  if (definitions.empty() || reading.has_faults()) return;
  GateGraph& graph = *layer.graph;
  const std::size_t nodes = graph.nodes.size();
  const std::size_t remarks = graph.remarks.size();
  Reading apart(reading.context());
  try {
    SequenceMaker(definitions, layer, apart).make();
    for (std::string& note : apart.take_notes()) reading.note(std::move(note));
  } catch (const InputError& error) {
    graph.nodes.resize(nodes);
    graph.remarks.resize(remarks);
    graph.sequences.clear();
    graph.why_no_sequences = error.what();
    std::string_view faults = graph.why_no_sequences;
    reading.note(fmt::format("event trees are skipped, for this fault: {}", take_line(faults)));
  }
}

}  // namespace multicut::formats::open_psa
