// Follows every path of an event tree, and does what its instructions say on the way.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/open_psa/expressions.hpp"
#include "formats/open_psa/formulas.hpp"
#include "formats/trees/conditioner.hpp"

namespace multicut::formats::open_psa {

/// What an event tree's formulas and expressions refer to.
struct FaultTreeLayer {
  GateGraph* graph;
  Symbols* events;
  const Symbols* parameters;
  /// As for Formulas.
  bool declare_events;
};

/// What one path has collected.
struct Collected {
  std::vector<Literal> formulas;
  std::vector<LawBuilder::Id> factors;
};

/// The paths that end in the sequence of this name.
struct Ending {
  Element sequence;
  std::vector<Collected> paths;
};

/// Throws InputError at the first fault, as a walk would meet each fault many times.
class EventTreeWalk {
 public:
  /// `definitions` has the event trees and the rules. `fixable` are the nodes that may get states.
  EventTreeWalk(const std::vector<Element>& definitions, const FaultTreeLayer& layer,
                const std::vector<NodeId>& fixable, Reading& reading);

  /// From the tree that `reference` names in its attribute event-tree, with these states and what
  /// has been collected already. The endings are in the order in which they are first reached.
  std::vector<Ending> walk(const Element& reference, std::string_view initiator,
                           Conditioner::States states, Collected collected);

  /// The trees that no walk has entered.
  [[nodiscard]] std::vector<std::string> trees_not_walked() const;

 private:
  using ByName = std::map<std::string_view, Element>;

  struct Tree {
    ByName functional_events, sequences, branches;
    std::optional<Element> initial_state;
    bool walked = false;
  };

  struct Position {
    const Tree* tree = nullptr;
    Collected collected;
    Conditioner::States house_states;
    std::map<std::string_view, std::string_view> functional_states;
    /// Whether the instructions are those of a sequence, and whether one has led to another tree.
    bool in_sequence = false, linked = false;
  };

  // Marks an element as being walked, to find cycles and limit the depth.
  class Visit;

  void add_tree(const Element& definition);
  void add_named(ByName& names, const Element& definition);
  const Element& named(const ByName& names, const Element& reference, std::string_view noun);

  void enter_tree(const Element& reference, const char* attribute, Position position);
  void follow_branch(const Element& branch, Position position);
  void follow_fork(const Element& fork, const Position& position);
  void end_in_sequence(const Element& reference, Position position);
  void run(const Element& instruction, Position& position);
  void collect(const Element& instruction, Position& position);
  void set_house_event(const Element& instruction, Position& position);
  LawBuilder::Id factor_of(const Element& expression, const Position& position);
  /// Nothing if it is neither a test of the path nor a constant.
  std::optional<bool> truth_of(const Element& condition, const Position& position);
  void count(const Element& element, std::size_t work);

  FaultTreeLayer layer_;
  Reading* reading_;
  Formulas formulas_;
  Conditioner conditioner_;
  std::map<std::string_view, Tree> trees_;
  ByName rules_, all_sequences_;
  std::set<std::string_view> initiators_, functional_events_;
  // Each formula and expression is read once, however many paths pass it.
  std::map<Element, Literal> formulas_read_;
  std::map<Element, LawBuilder::Id> factors_read_;
  std::set<Element> open_;
  std::size_t work_ = 0;

  // Of the walk in hand.
  std::string_view initiator_;
  std::vector<Ending> endings_;
  std::map<std::string_view, std::size_t> ending_numbers_;
};

}  // namespace multicut::formats::open_psa
