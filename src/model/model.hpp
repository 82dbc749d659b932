// One system of a model file, with its probabilities, as a plain value.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "model/expression.hpp"
#include "model/ring.hpp"
#include "model/system.hpp"

namespace multicut::model {

struct Logic;

struct TopEvent {
  /// As the option that chooses it takes it.
  std::string name;
  std::string label;
};

/// What there is to say about the file, beyond the system itself.
struct Inventory {
  /// "Open-PSA", "cut list", "family", ...
  std::string format;
  /// The system's top event; its name is empty unless the system is a fault tree.
  TopEvent top;
  /// Every top event of the file.
  std::vector<TopEvent> tops;
  /// The named gates that the top event reaches, itself included.
  std::uint64_t gates = 0;
  /// Of a network.
  std::uint64_t nodes = 0;
  /// The terminals of a network by name, unless all its nodes are terminals.
  std::vector<std::string> terminals;
  /// Basic events that are defined but that no gate uses.
  std::vector<std::string> unused_events;
  /// Basic events that the top event does not reach, the unused ones included.
  std::vector<std::string> other_events;
  /// Of a network: one for each node, or none in a system that an earlier release stored.
  std::vector<std::string> node_names;
};

struct Model {
  /// The components of a fault tree are the basic events that its top reaches, in order of
  /// definition, else of first appearance. Those of a cut list or an ideal are in the declared
  /// order, else in natural order (x2 before x10). Those of a network are its links, in file order.
  System system;
  StatedLaw law;
  /// One-line, terminal-safe remarks for the user: lines dropped, an encoding guessed, ...
  std::vector<std::string> notes;
  Inventory inventory;
  /// The whole file that a fault tree was taken from. Null for other systems, and for stored ones.
  std::shared_ptr<const Logic> logic;
  /// With `logic`: the index of each component among its events, ascending.
  std::vector<std::uint32_t> events;
  /// Of an ideal.
  Ring ring;
  /// With `logic`: the index of each gate among its gates.
  std::vector<std::uint32_t> gates;
};

}  // namespace multicut::model
