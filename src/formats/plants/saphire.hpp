// What SAPHIRE's two formats have in common: kinds of events and gates, and sequences as lists of
// fault trees that fail or succeed.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/name_table.hpp"
#include "formats/trees/conditioner.hpp"

namespace multicut::formats {

struct SaphireEvent {
  std::string_view name;
  Place place;
  /// The calculation type. T and F are constants.
  std::string_view type;
  /// Its probability, or an initiator's frequency.
  std::optional<LawBuilder::Id> value;
  bool is_initiator = false;
};

struct SaphireSequence {
  Place place;
  std::string name, event_tree, end_state;
  NodeId initiator;
  /// The trees, negated where they succeed.
  std::vector<Literal> path;
};

class SaphirePlant {
 public:
  explicit SaphirePlant(Reading& reading) : reading_(&reading) {}

  GateGraph& graph() { return graph_; }

  /// SAPHIRE keeps an event for each tree and initiator too, so an event becomes a component only
  /// when used_event() is called for it.
  NodeId add_event(const SaphireEvent& event);
  Literal used_event(NodeId event, bool negated);

  /// A gate with no inputs yet, under this name or, if that is taken, one like it.
  NodeId add_gate(std::string_view name, const Place& place, std::uint32_t tree);
  /// `type` is and, or, nand, nor or k/n, in any letter case. Records a fault for any other.
  void define_gate(NodeId gate, std::string_view type, std::vector<Literal> inputs);

  void add_sequence(SaphireSequence sequence) { sequences_.push_back(std::move(sequence)); }

  model::Logic finish(const std::string& file) &&;

 private:
  void make_sequences();

  Reading* reading_;
  GateGraph graph_;
  NameTable event_names_, gate_names_;
  std::set<NodeId> constants_, initiators_;
  std::vector<SaphireSequence> sequences_;
};

}  // namespace multicut::formats
