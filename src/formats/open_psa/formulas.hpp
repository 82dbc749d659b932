// Turns the Boolean formulas of Open-PSA into threshold gates.
#pragma once

#include <string>
#include <vector>

#include "formats/open_psa/symbols.hpp"
#include "formats/trees/gate_graph.hpp"

namespace multicut::formats::open_psa {

class Formulas {
 public:
  /// With `declare_events`, a name that nothing defines becomes a basic event.
  Formulas(GateGraph& graph, Symbols& events, bool declare_events, Reading& reading)
      : graph_(&graph), events_(&events), declare_events_(declare_events), reading_(&reading) {}

  /// Gives the node the formula within this <define-gate>.
  void define_gate(NodeId gate, const Element& definition, const Scope& scope);

  /// What stands for a formula that is in no gate.
  Literal literal_in(const Element& formula, const Scope& scope);

  /// The basic events that were declared by their use.
  [[nodiscard]] const std::vector<std::string>& undeclared() const { return undeclared_; }

 private:
  struct Threshold {
    std::size_t least = 0;
    std::vector<Literal> inputs;
  };

  Threshold threshold_of(const Element& formula);
  Threshold vote_of(const Element& formula, std::vector<Literal> inputs);
  Threshold parity_of(const std::vector<Literal>& inputs, bool odd);
  Literal literal_of(const Element& formula);
  Literal referenced_by(const Element& reference);
  Literal inner_gate(Threshold threshold);

  GateGraph* graph_;
  Symbols* events_;
  bool declare_events_;
  Reading* reading_;
  Scope scope_;
  std::vector<std::string> undeclared_;
};

}  // namespace multicut::formats::open_psa
